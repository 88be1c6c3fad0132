package dev.winnow.gateway.internal.statement;

import dev.winnow.calcite.internal.lex.Sql;
import dev.winnow.jdbc.internal.engine.OwnRows;
import java.sql.JDBCType;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Writes SQL for the server. Whatever came from a client or a function stays a constant. */
final class SqlText {
  private SqlText() {}

  /** With the client's parameters under their own numbers, and Winnow's values as constants. */
  static String of(Sql sql) {
    return sql.replacing(
            part ->
                part instanceof Sql.Parameter parameter
                    ? new Sql.Text(" $" + parameter.index() + " ")
                    : part instanceof Sql.Value value
                        ? new Sql.Text(" " + constant(value.value()))
                        : part)
        .toString();
  }

  /**
   * The server then gives Winnow's own rows any format, encoding and paging that the client asks
   * for.
   */
  static String of(OwnRows table) {
    List<OwnRows.Column> columns = table.columns();
    int count = columns.get(0).values().size();
    StringJoiner rows = new StringJoiner("), (", "(", ")");
    for (int row = 0; row < Math.max(1, count); row++) {
      int at = row;
      rows.add(
          columns.stream()
              .map(
                  column ->
                      cast(count == 0 ? null : column.values().get(at), typeOf(column.type())))
              .collect(Collectors.joining(", ")));
    }
    return "SELECT * FROM (VALUES %s) AS winnow (%s)%s"
        .formatted(
            rows,
            columns.stream().map(column -> name(column.name())).collect(Collectors.joining(", ")),
            count == 0 ? " LIMIT 0" : "");
  }

  static String cast(@Nullable Object value, String type) {
    return "CAST(" + (value == null ? "NULL" : text(value.toString())) + " AS " + type + ")";
  }

  static String name(String name) {
    return '"' + name.replace("\"", "\"\"") + '"';
  }

  /** An escape string reads alike whatever {@code standard_conforming_strings} says. */
  static String text(String text) {
    return "E'" + text.replace("\\", "\\\\").replace("'", "''") + "'";
  }

  /** Typed as the driver binds it, where a text takes the type of what it meets. */
  private static String constant(@Nullable Object value) {
    if (value == null || value instanceof String) {
      return value == null ? "NULL" : text((String) value);
    }
    if (value instanceof Boolean) {
      return value.toString();
    }
    if (value instanceof Number) {
      return cast(
          value, value instanceof Double ? "float8" : value instanceof Long ? "int8" : "numeric");
    }
    throw new IllegalArgumentException("An answer is no " + value.getClass().getName());
  }

  private static String typeOf(JDBCType type) {
    return type == JDBCType.BIGINT ? "int8" : type == JDBCType.DOUBLE ? "float8" : "text";
  }
}
