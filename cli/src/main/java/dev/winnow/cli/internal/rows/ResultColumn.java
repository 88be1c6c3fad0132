package dev.winnow.cli.internal.rows;

import java.math.BigDecimal;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A column of a result. The precision is 0 for a decimal whose digits are not fixed. */
public record ResultColumn(String name, Kind kind, int precision, int scale) {
  /** What the formats tell apart. */
  public enum Kind {
    TEXT,
    BOOLEAN,
    WHOLE,
    DECIMAL,
    DOUBLE,
    DATE,
    TIME,
    TIMESTAMP,
    ZONED_TIMESTAMP
  }

  public static List<ResultColumn> of(ResultSet rows) throws SQLException {
    ResultSetMetaData metadata = rows.getMetaData();
    List<ResultColumn> columns = new ArrayList<>();
    for (int column = 1; column <= metadata.getColumnCount(); column++) {
      String type = String.valueOf(metadata.getColumnTypeName(column)).toLowerCase(Locale.ROOT);
      Kind kind = kindOf(type, String.valueOf(metadata.getColumnClassName(column)));
      boolean hasDigits = kind == Kind.DECIMAL && !type.equals("decfloat");
      columns.add(
          new ResultColumn(
              metadata.getColumnLabel(column),
              kind,
              hasDigits ? metadata.getPrecision(column) : 0,
              hasDigits ? metadata.getScale(column) : 0));
    }
    return columns;
  }

  /** For formats in which a name is a key. */
  public static List<String> distinctNames(List<ResultColumn> columns) {
    Set<String> names = new LinkedHashSet<>();
    for (ResultColumn column : columns) {
      String name = column.name();
      while (!names.add(name)) {
        name += "_" + (names.size() + 1);
      }
    }
    return List.copyOf(names);
  }

  public static String textOf(Object cell) {
    return cell instanceof BigDecimal number ? number.toPlainString() : cell.toString();
  }

  public boolean isNumber() {
    return kind == Kind.WHOLE || kind == Kind.DECIMAL || kind == Kind.DOUBLE;
  }

  /**
   * Numbers and booleans as such, and moments if they are wanted; all else as the database's text.
   */
  public @Nullable Object read(ResultSet row, int position, boolean wantsMoments)
      throws SQLException {
    Class<?> moment =
        switch (wantsMoments ? kind : Kind.TEXT) {
          case DATE -> LocalDate.class;
          case TIME -> LocalTime.class;
          case TIMESTAMP -> LocalDateTime.class;
          case ZONED_TIMESTAMP -> OffsetDateTime.class;
          default -> null;
        };
    if (moment != null) {
      return row.getObject(position, moment);
    }
    Object value = row.getObject(position);
    if (value instanceof byte[] bytes) {
      return HexFormat.of().formatHex(bytes);
    }
    return value == null || value instanceof Number || value instanceof Boolean
        ? value
        : row.getString(position);
  }

  /** Drivers differ more in their codes for types than in their classes. */
  private static Kind kindOf(String type, String className) {
    return switch (className.replaceFirst("^java\\.\\w+\\.", "")) {
      case "Boolean" -> Kind.BOOLEAN;
      case "Long", "Integer", "Short", "Byte" -> Kind.WHOLE;
      case "BigDecimal", "BigInteger" -> Kind.DECIMAL;
      case "Double", "Float" -> Kind.DOUBLE;
      case "Date", "LocalDate" -> type.equals("date") ? Kind.DATE : Kind.TEXT;
      case "Time", "LocalTime" -> type.equals("time") ? Kind.TIME : Kind.TEXT;
      case "Timestamp", "LocalDateTime", "OffsetDateTime" ->
          type.matches("timestamptz|.*with time zone") ? Kind.ZONED_TIMESTAMP : Kind.TIMESTAMP;
      default -> Kind.TEXT;
    };
  }
}
