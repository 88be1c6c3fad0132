package dev.winnow.cli.internal.table;

import java.sql.JDBCType;
import java.util.Locale;

/**
 * An SQL type. The precision and the scale count for DECIMAL, and the scale also for a time's
 * fraction.
 */
public record ColumnType(JDBCType kind, int precision, int scale) {
  public static ColumnType of(JDBCType kind) {
    return new ColumnType(kind, 0, 0);
  }

  String label() {
    return kind == JDBCType.VARCHAR
        ? "text"
        : kind.getName().toLowerCase(Locale.ROOT).replace("_with_timezone", " with time zone");
  }
}
