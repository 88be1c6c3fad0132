package dev.winnow.it.support;

import dev.winnow.FunctionOptions;
import dev.winnow.ReturnType;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.LongFunction;
import java.util.regex.Pattern;

/** Functions that exist twice: in the database, and registered with Winnow. */
public final class NativeFunctions implements AutoCloseable {
  private record Twin(String name, ReturnType returns, String sql, LongFunction<Object> java) {}

  private static final List<Twin> TWINS =
      List.of(
          new Twin(
              "third",
              ReturnType.BOOLEAN,
              "CASE WHEN x % 10 = 7 THEN NULL ELSE x % 3 = 0 END",
              NativeFunctions::third),
          new Twin(
              "label_of",
              ReturnType.TEXT,
              "CASE WHEN x IS NULL OR x % 13 = 5 THEN NULL WHEN x % 4 = 0 THEN 'a?' WHEN x % 4 = 1"
                  + " THEN 'b''s' ELSE 'c $1' END",
              NativeFunctions::labelOf),
          new Twin("is_wanted", ReturnType.BOOLEAN, "x % 7 < 3", NativeFunctions::isWanted),
          new Twin("is_even", ReturnType.BOOLEAN, "x % 2 = 0", NativeFunctions::isEven),
          new Twin("fifth", ReturnType.INTEGER, "x % 5", NativeFunctions::fifth),
          new Twin("share_of", ReturnType.DOUBLE, "(x % 8) * 0.125", NativeFunctions::shareOf),
          new Twin(
              "tag_of",
              ReturnType.TEXT,
              "CASE x % 3 WHEN 0 THEN 'ab' WHEN 1 THEN 'AB' WHEN 2 THEN 'it''s' END",
              NativeFunctions::tagOf));

  private final List<CountedFunction> registered =
      TWINS.stream()
          .map(
              twin ->
                  new CountedFunction(
                      twin.name(),
                      FunctionOptions.defaults()
                          .withReturns(twin.returns())
                          .withKeepAnswers(Duration.ZERO),
                      arguments ->
                          arguments.get(0) == null
                              ? null
                              : twin.java().apply(((Number) arguments.get(0)).longValue())))
          .toList();

  public static Boolean third(Long x) {
    return (x == null || x % 10 == 7) ? null : x % 3 == 0;
  }

  public static Boolean isEven(Long x) {
    return x == null ? null : x % 2 == 0;
  }

  public static Long fifth(Long x) {
    return x == null ? null : x % 5;
  }

  public static Double shareOf(Long x) {
    return x == null ? null : (x % 8) * 0.125;
  }

  public static String tagOf(Long x) {
    return x == null ? null : List.of("ab", "AB", "it's").get((int) (x % 3));
  }

  public static String labelOf(Long x) {
    return (x == null || x % 13 == 5) ? null : x % 4 == 0 ? "a?" : x % 4 == 1 ? "b's" : "c $1";
  }

  public static Boolean isWanted(Long x) {
    return x == null ? null : x % 7 < 3;
  }

  public static void defineIn(Engine engine, TestDatabase database) throws SQLException {

    for (Twin twin : TWINS) {
      String type =
          List.of("BOOLEAN", "BIGINT", "DOUBLE PRECISION", "VARCHAR(10)")
              .get(List.of(ReturnType.values()).indexOf(twin.returns()));
      String method =
          Pattern.compile("_(.)")
              .matcher(twin.name())
              .replaceAll(found -> found.group(1).toUpperCase(Locale.ROOT));
      String head = "CREATE FUNCTION %s(x BIGINT) RETURNS %s".formatted(twin.name(), type);
      switch (engine) {
        case H2 ->
            database.with(
                "CREATE ALIAS %s DETERMINISTIC FOR '%s.%s'"
                    .formatted(twin.name(), NativeFunctions.class.getName(), method));
        case POSTGRESQL -> database.with(head + " LANGUAGE sql RETURN " + twin.sql());
        case MARIADB -> database.with(head + " DETERMINISTIC RETURN " + twin.sql());
        case TRINO ->
            database.with(
                head.replace("FUNCTION ", "OR REPLACE FUNCTION memory.default.")
                    + " RETURN ("
                    + twin.sql()
                    + ")");
        case DUCKDB ->
            database.with(
                "CREATE MACRO %s(x) AS CAST(%s AS %s)".formatted(twin.name(), twin.sql(), type));
        case SQLITE ->
            org.sqlite.Function.create(database.bare(), twin.name(), new SqliteFunction(twin));
      }
    }
  }

  public int calls() {
    return registered.stream().mapToInt(CountedFunction::calls).sum();
  }

  /** The arguments of each function's calls since this was last asked. */
  public Map<String, List<String>> takeCalls() {
    Map<String, List<String>> calls = new TreeMap<>();
    for (int i = 0; i < TWINS.size(); i++) {
      calls.put(
          TWINS.get(i).name(),
          registered.get(i).arguments().stream()
              .map(tuple -> tuple.get(0) == null ? "-1" : tuple.get(0).toString())
              .toList());
      registered.get(i).reset();
    }
    return calls;
  }

  @Override
  public void close() {
    registered.forEach(CountedFunction::close);
  }

  private static final class SqliteFunction extends org.sqlite.Function {
    private final Twin twin;

    SqliteFunction(Twin twin) {
      this.twin = twin;
    }

    @Override
    protected void xFunc() throws SQLException {
      Object answer = value_text(0) == null ? null : twin.java().apply(value_long(0));
      if (answer == null) {
        result();
      } else if (answer instanceof Boolean truth) {
        result(truth ? 1 : 0);
      } else if (answer instanceof Long number) {
        result(number);
      } else if (answer instanceof Number number) {
        result(number.doubleValue());
      } else {
        result(answer.toString());
      }
    }
  }
}
