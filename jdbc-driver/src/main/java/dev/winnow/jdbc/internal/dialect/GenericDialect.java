package dev.winnow.jdbc.internal.dialect;

import dev.winnow.ReturnType;
import dev.winnow.calcite.internal.lex.Sql;
import dev.winnow.calcite.internal.lex.Syntax;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Any other database: plain SQL, and a key column from the user in place of a fingerprint. */
final class GenericDialect extends Dialect {
  /** Oracle's limit, and the lowest in common use. */
  private static final int LONGEST_IN_LIST = 1000;

  private final String quote;
  private final int longestStatement;

  GenericDialect(DatabaseMetaData backend) throws SQLException {
    super(
        syntaxOf(backend.getDatabaseProductName().toLowerCase(Locale.ROOT)), Trait.UNKNOWN_LIMITS);
    quote = Objects.requireNonNullElse(backend.getIdentifierQuoteString(), "").strip();
    longestStatement = backend.getMaxStatementLength();
  }

  private static Syntax syntaxOf(String product) {
    return Syntax.of(Syntax.Trait.BACKTICK_NAMES)
        .with(Syntax.Trait.BRACKET_NAMES, product.contains("sql server"))
        .with(Syntax.Trait.DELIMITED_STRINGS, product.contains("oracle"))
        .with(Syntax.Trait.DOLLAR_QUOTES, product.matches(".*(snowflake|redshift).*"))
        .with(
            Syntax.Trait.BACKSLASH_ESCAPES,
            product.matches(".*(snowflake|redshift|bigquery|clickhouse|spark|hive).*"));
  }

  @Override
  public String quote(String name) {
    return quote.isEmpty() ? name : quote + name.replace(quote, quote + quote) + quote;
  }

  /** Oracle, for one, reports every integer as a number with no decimal places. */
  @Override
  public ValueKind kindOf(ResultSetMetaData columns, int column) throws SQLException {
    ValueKind kind = super.kindOf(columns, column);
    boolean isSmallWhole =
        columns.getScale(column) == 0
            && columns.getPrecision(column) > 0
            && columns.getPrecision(column) < 19;
    return kind == ValueKind.DECIMAL && isSmallWhole ? ValueKind.INTEGER : kind;
  }

  @Override
  public Expression feature(Expression value) {
    return value;
  }

  /** Older drivers know no {@code java.time}. */
  @Override
  public @Nullable Object read(ResultSet rows, int column, ValueKind kind) throws SQLException {
    return switch (kind) {
      case DATE -> JavaValues.of(rows.getDate(column));
      case TIME -> JavaValues.of(rows.getTime(column));
      case TIMESTAMP -> JavaValues.of(rows.getTimestamp(column));
      case DECIMAL -> rows.getBigDecimal(column);
      default -> super.read(rows, column, kind);
    };
  }

  @Override
  public Optional<Expression> fingerprint(List<Expression> values, int salt) {
    return Optional.empty();
  }

  @Override
  public Sql membership(Sql key, Keys keys) {
    List<Sql> lists = new ArrayList<>();
    for (int from = 0; from < keys.size(); from += LONGEST_IN_LIST) {
      Keys some = keys.slice(from, from + LONGEST_IN_LIST);
      List<Sql> items = IntStream.range(0, some.size()).mapToObj(some::sql).toList();
      lists.add(Sql.fill("{} IN ({})", key, Sql.join(",", items)));
    }
    return Sql.fill("({})", Sql.join(" OR ", lists));
  }

  @Override
  public long longestStatement(Connection connection) throws SQLException {
    return longestStatement > 0 ? longestStatement : super.longestStatement(connection);
  }

  /** An integer key is compared as it is, since not every database knows BIGINT. */
  @Override
  public Sql cast(Sql value, ReturnType type) {
    return type == ReturnType.INTEGER ? value : super.cast(value, type);
  }

  @Override
  public Sql answer(@Nullable Object value, ReturnType type) {
    return Sql.fill(
        "CAST({} AS {})", value == null ? Sql.of("NULL") : Sql.value(value), typeName(type));
  }

  @Override
  String typeName(ReturnType type) {
    return switch (type) {
      case INTEGER -> "NUMERIC(19)";
      case TEXT -> "VARCHAR(4000)";
      case BOOLEAN, DOUBLE -> super.typeName(type);
    };
  }
}
