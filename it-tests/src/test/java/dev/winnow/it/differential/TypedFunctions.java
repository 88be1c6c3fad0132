package dev.winnow.it.differential;

import dev.winnow.FunctionOptions;
import dev.winnow.ReturnType;
import dev.winnow.it.support.CountedFunction;
import dev.winnow.it.support.Engine;
import dev.winnow.it.support.TestDatabase;
import java.math.BigDecimal;
import java.sql.SQLException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.List;
import java.util.function.Function;

/**
 * Twins of native functions over text, floats, decimals and moments. Each notices a small change.
 */
public final class TypedFunctions implements AutoCloseable {
  private record Twin(
      String name,
      String method,
      String type,
      ReturnType returns,
      String sql,
      Function<Object, Object> java) {}

  private static final List<Twin> TWINS =
      List.of(
          new Twin(
              "odd_text",
              "oddText",
              "VARCHAR(4000)",
              ReturnType.BOOLEAN,
              "(ASCII(x) % 3 + CHAR_LENGTH(x)) % 2 = 1",
              x -> oddText((String) x)),
          new Twin(
              "last_bit",
              "lastBit",
              "DOUBLE PRECISION",
              ReturnType.INTEGER,
              "CAST(FLOOR(x * 1048576) AS INTEGER) % 2",
              x -> lastBit((Double) x)),
          new Twin(
              "cents",
              "cents",
              "DECIMAL(12, 2)",
              ReturnType.INTEGER,
              "CAST(x * 100 AS INTEGER) % 7",
              x -> cents((BigDecimal) x)),
          new Twin(
              "day_of",
              "dayOf",
              "DATE",
              ReturnType.INTEGER,
              "EXTRACT(DAY FROM x)",
              x -> dayOf((LocalDate) x)),
          new Twin(
              "hour_of",
              "hourOf",
              "TIMESTAMP",
              ReturnType.INTEGER,
              "EXTRACT(HOUR FROM x)",
              x -> hourOf((LocalDateTime) x)));

  private final List<CountedFunction> registered =
      TWINS.stream()
          .map(
              twin ->
                  new CountedFunction(
                      twin.name(),
                      FunctionOptions.defaults().withReturns(twin.returns()),
                      arguments -> twin.java().apply(arguments.get(0))))
          .toList();

  public static Boolean oddText(String x) {
    return x == null ? null : (x.charAt(0) % 3 + x.length()) % 2 == 1;
  }

  public static Long lastBit(Double x) {
    return x == null ? null : (long) Math.floor(x * (1 << 20)) % 2;
  }

  public static Long cents(BigDecimal x) {
    return x == null ? null : x.movePointRight(2).longValueExact() % 7;
  }

  public static Long dayOf(LocalDate x) {
    return x == null ? null : (long) x.getDayOfMonth();
  }

  public static Long hourOf(LocalDateTime x) {
    return x == null ? null : (long) x.getHour();
  }

  static void defineIn(Engine engine, TestDatabase database) throws SQLException {
    for (Twin twin : TWINS) {
      String returns = twin.returns() == ReturnType.BOOLEAN ? "BOOLEAN" : "BIGINT";
      String head =
          "CREATE FUNCTION %s(x %s) RETURNS %s".formatted(twin.name(), twin.type(), returns);
      database.with(
          switch (engine) {
            case H2 ->
                "CREATE ALIAS %s DETERMINISTIC FOR '%s.%s'"
                    .formatted(twin.name(), TypedFunctions.class.getName(), twin.method());
            case POSTGRESQL -> head + " LANGUAGE sql RETURN " + twin.sql();
            case MARIADB ->
                head.replace("TIMESTAMP", "DATETIME") + " DETERMINISTIC RETURN " + twin.sql();
            default ->
                "CREATE MACRO %s(x) AS CAST(%s AS %s)"
                    .formatted(twin.name(), twin.sql().replace("CHAR_LENGTH", "length"), returns);
          });
    }
  }

  @Override
  public void close() {
    registered.forEach(CountedFunction::close);
  }
}
