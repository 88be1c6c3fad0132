package dev.winnow.jdbc.internal.scan;

import static dev.winnow.internal.WinnowException.Kind.BAD_HINT;
import static dev.winnow.internal.WinnowException.Kind.UNSUPPORTED;

import dev.winnow.ReturnType;
import dev.winnow.calcite.internal.lex.Sql;
import dev.winnow.internal.WinnowException;
import dev.winnow.jdbc.internal.dialect.Dialect;
import dev.winnow.jdbc.internal.dialect.Expression;
import dev.winnow.jdbc.internal.dialect.KeyType;
import dev.winnow.jdbc.internal.dialect.ValueKind;
import java.math.BigDecimal;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The SQL by which the backend tells one input from another.
 *
 * @param sql never NULL
 * @param scanned the same key in the form that an index can serve, with NULL for {@link #OF_NULL}
 */
public record InputKey(Sql sql, Sql scanned, Origin origin, KeyType type) {
  /** Stands for NULL where an integer is its own key. A row that really holds it is a collision. */
  static final long OF_NULL = Long.MIN_VALUE + 4099;

  /** Where a key comes from. */
  public enum Origin {
    /** The input is one whole number, or nothing at all, and is its own key. */
    VALUE,
    FINGERPRINT,
    /** The hint's {@code key=}. */
    COLUMN
  }

  /** Each attempt after a collision has a higher salt. */
  public static InputKey of(
      Dialect dialect, List<Expression> values, @Nullable Expression column, int salt) {
    if (values.isEmpty()) {
      return new InputKey(Sql.of("(0 + 0)"), Sql.of("(0 + 0)"), Origin.VALUE, KeyType.INTEGER);
    }
    Expression only = salt == 0 && values.size() == 1 ? values.get(0) : null;
    if (only != null && only.kind() == ValueKind.INTEGER) {
      return number(dialect, only, Origin.VALUE);
    }
    Expression fingerprint = dialect.fingerprint(values, salt).orElse(null);
    if (fingerprint != null) {
      return new InputKey(
          fingerprint.sql(),
          fingerprint.sql(),
          Origin.FINGERPRINT,
          fingerprint.kind() == ValueKind.INTEGER ? KeyType.INTEGER : KeyType.TEXT);
    }
    if (column != null) {
      return switch (column.kind()) {
        case INTEGER, WIDE_INTEGER, DECIMAL -> number(dialect, column, Origin.COLUMN);
        case TEXT -> new InputKey(column.sql(), column.sql(), Origin.COLUMN, KeyType.TEXT);
        default -> throw notUnique();
      };
    }
    if (only != null
        && (only.kind() == ValueKind.DECIMAL || only.kind() == ValueKind.WIDE_INTEGER)) {
      return number(dialect, only, Origin.VALUE);
    }
    throw new WinnowException(
        UNSUPPORTED,
        "Winnow cannot fingerprint values on this database. Name a unique integer or text column in"
            + " the hint, as in /*+ APPROX(precision=0.9, recall=0.9, key=id) */ or /*+"
            + " EXACT(key=id) */.");
  }

  static WinnowException notUnique() {
    return new WinnowException(
        BAD_HINT,
        "key must name an integer or text column that is unique and never NULL. Unique means as the"
            + " database compares, which may ignore letter case and trailing spaces.");
  }

  public boolean isNumber() {
    return type == KeyType.INTEGER;
  }

  /** The key in a column that holds {@link #sql} or {@link #scanned}, as {@code Keys} gives it. */
  public @Nullable Object read(ResultSet row, int column) throws SQLException {
    if (type == KeyType.INTEGER) {
      long number = row.getLong(column);
      return row.wasNull() ? null : number;
    }
    String text = row.getString(column);
    return text == null || type == KeyType.TEXT
        ? text
        : new BigDecimal(text.strip()).stripTrailingZeros().toPlainString();
  }

  /** What {@link #read} gives for {@link #sql} where {@link #scanned} is NULL; null if both are. */
  @Nullable Object ofNull() {
    if (origin == Origin.FINGERPRINT || sql.equals(scanned)) {
      return null;
    }
    return isNumber() ? (Object) OF_NULL : Long.toString(OF_NULL);
  }

  /** An unsigned type has no room for {@link #OF_NULL}. */
  private static InputKey number(Dialect dialect, Expression value, Origin origin) {
    boolean fits = value.kind() == ValueKind.INTEGER;
    Sql sql =
        value.kind() == ValueKind.WIDE_INTEGER
            ? value.sql()
            : Sql.fill(
                "COALESCE({}, {})",
                fits ? dialect.cast(value.sql(), ReturnType.INTEGER) : value.sql(),
                OF_NULL);
    return new InputKey(sql, value.sql(), origin, fits ? KeyType.INTEGER : KeyType.DIGITS);
  }
}
