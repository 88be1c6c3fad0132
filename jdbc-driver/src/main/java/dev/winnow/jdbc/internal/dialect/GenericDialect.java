package dev.winnow.jdbc.internal.dialect;

import dev.winnow.ReturnType;
import dev.winnow.calcite.internal.lex.Sql;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Types;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Any other database: plain SQL, and a key column from the user in place of a fingerprint. */
final class GenericDialect extends Dialect {
  private static final Pattern WIDE_TYPE =
      Pattern.compile(".*\\b(uint64|u?int(128|256)|bigint unsigned)\\b.*");

  private final Product product;

  private final String quote;
  private final int longestStatement;

  GenericDialect(Product product, DatabaseMetaData backend) throws SQLException {
    super(product.syntax(), Trait.UNKNOWN_LIMITS);
    this.product = product;
    quote = Objects.requireNonNullElse(backend.getIdentifierQuoteString(), "").strip();
    // Oracle states 65,535 characters, and takes far more.
    longestStatement = product == Product.ORACLE ? 0 : backend.getMaxStatementLength();
  }

  @Override
  public String quote(String name) {
    return quote.isEmpty() ? name : quote + name.replace(quote, quote + quote) + quote;
  }

  /** Oracle, for one, reports every integer as a number with no decimal places. */
  @Override
  public ValueKind kindOf(ResultSetMetaData columns, int column) throws SQLException {
    if (WIDE_TYPE.matcher(typeNameOf(columns, column)).matches()
        && columns.getColumnType(column) != Types.ARRAY) {
      return ValueKind.WIDE_INTEGER;
    }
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
      case TIMESTAMP -> timestamp(rows, column);
      case DECIMAL -> rows.getBigDecimal(column);
      default -> super.read(rows, column, kind);
    };
  }

  /** A {@code Timestamp} passes through the JVM's time zone, which may lack that very hour. */
  private static @Nullable Object timestamp(ResultSet rows, int column) throws SQLException {
    try {
      return rows.getObject(column, LocalDateTime.class);
    } catch (SQLException | AbstractMethodError olderDriver) {
      return JavaValues.of(rows.getTimestamp(column));
    }
  }

  @Override
  public Optional<Expression> fingerprint(List<Expression> values, int salt) {
    return Optional.empty();
  }

  @Override
  Sql amongIntegers(Sql key, Keys keys) {
    return inShortLists(key, keys);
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
  public String scratchDefinition(KeyType type) {
    return product == Product.GENERIC || type == KeyType.DIGITS
        ? super.scratchDefinition(type)
        : "(k " + typeName(type == KeyType.TEXT ? ReturnType.TEXT : ReturnType.INTEGER) + ")";
  }

  @Override
  String typeName(ReturnType type) {
    return product.typeName(type);
  }

  @Override
  public Sql page(long offset, long count) {
    return Set.of(Product.ORACLE, Product.SQLSERVER, Product.GENERIC).contains(product)
        ? Sql.fill("OFFSET {} ROWS FETCH NEXT {} ROWS ONLY", offset, count)
        : super.page(offset, count);
  }
}
