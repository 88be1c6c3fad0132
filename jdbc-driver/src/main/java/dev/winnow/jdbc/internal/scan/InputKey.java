package dev.winnow.jdbc.internal.scan;

import static dev.winnow.internal.WinnowException.Kind.BAD_HINT;
import static dev.winnow.internal.WinnowException.Kind.UNSUPPORTED;

import dev.winnow.ReturnType;
import dev.winnow.calcite.internal.lex.Sql;
import dev.winnow.internal.WinnowException;
import dev.winnow.jdbc.internal.dialect.Dialect;
import dev.winnow.jdbc.internal.dialect.Expression;
import dev.winnow.jdbc.internal.dialect.ValueKind;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The SQL by which the backend tells one input from another.
 *
 * @param sql never NULL
 * @param scanned the same key in the form that an index can serve, with NULL for {@link #OF_NULL}
 */
public record InputKey(Sql sql, Sql scanned, Origin origin, boolean isNumber) {
  /** Stands for NULL where an integer is its own key. A row that really holds it is a collision. */
  static final long OF_NULL = Long.MIN_VALUE + 4099;

  /** Where a key comes from. */
  public enum Origin {
    /** The input is one integer, or nothing at all, and is its own key. */
    VALUE,
    FINGERPRINT,
    /** The hint's {@code key=}. */
    COLUMN
  }

  /** Each attempt after a collision has a higher salt. */
  static InputKey of(
      Dialect dialect, List<Expression> values, @Nullable Expression column, int salt) {
    if (values.isEmpty()) {
      return new InputKey(Sql.of("(0 + 0)"), Sql.of("(0 + 0)"), Origin.VALUE, true);
    }
    if (salt == 0 && values.size() == 1 && values.get(0).kind() == ValueKind.INTEGER) {
      return integer(dialect, values.get(0).sql(), Origin.VALUE);
    }
    Expression fingerprint = dialect.fingerprint(values, salt).orElse(null);
    if (fingerprint != null) {
      return new InputKey(
          fingerprint.sql(),
          fingerprint.sql(),
          Origin.FINGERPRINT,
          fingerprint.kind() == ValueKind.INTEGER);
    }
    if (column == null) {
      throw new WinnowException(
          UNSUPPORTED,
          "Winnow cannot fingerprint values on this database. Name a unique integer or text column"
              + " in the hint, as in /*+ APPROX(precision=0.9, recall=0.9, key=id) */ or /*+"
              + " EXACT(key=id) */.");
    }
    return switch (column.kind()) {
      case INTEGER -> integer(dialect, column.sql(), Origin.COLUMN);
      case TEXT -> new InputKey(column.sql(), column.sql(), Origin.COLUMN, false);
      default -> throw notUnique();
    };
  }

  static WinnowException notUnique() {
    return new WinnowException(
        BAD_HINT, "key must name an integer or text column that is unique and never NULL.");
  }

  private static InputKey integer(Dialect dialect, Sql value, Origin origin) {
    return new InputKey(
        Sql.fill("COALESCE({}, {})", dialect.cast(value, ReturnType.INTEGER), OF_NULL),
        value,
        origin,
        true);
  }
}
