package dev.winnow.jdbc.internal.dialect;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.sql.Blob;
import java.sql.Clob;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.sql.Timestamp;
import java.sql.Types;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gives values the same Java types whichever driver they come from. */
public final class JavaValues {
  private JavaValues() {}

  static @Nullable Object read(ResultSet rows, int column, ValueKind kind) throws SQLException {
    Object value =
        switch (kind) {
          case INTEGER -> rows.getLong(column);
          case WIDE_INTEGER -> wideInteger(rows.getString(column));
          case REAL -> (double) rows.getFloat(column);
          case DOUBLE -> rows.getDouble(column);
          case BOOLEAN -> rows.getBoolean(column);
          case DOUBLE_BITS -> fromBits(rows.getBytes(column));
          case TEXT, OTHER, ROUNDED -> rows.getString(column);
          case BINARY -> rows.getBytes(column);
          case DATE -> rows.getObject(column, LocalDate.class);
          case TIME -> rows.getObject(column, LocalTime.class);
          case TIME_WITH_ZONE -> rows.getObject(column, OffsetTime.class);
          case TIMESTAMP -> rows.getObject(column, LocalDateTime.class);
          case TIMESTAMP_WITH_ZONE -> rows.getObject(column, OffsetDateTime.class);
          case ARRAY_OF_TIMESTAMPS -> parsedTimestamps(of(rows.getObject(column)));
          case DECIMAL, ARRAY, ARRAY_OF_OTHER, DYNAMIC -> of(rows.getObject(column));
        };
    return value == null || rows.wasNull() ? null : value;
  }

  /** The argument that stands for any object that JDBC may hand over. */
  public static @Nullable Object of(@Nullable Object value) throws SQLException {
    if (value == null
        || value instanceof String
        || value instanceof Boolean
        || value instanceof byte[]) {
      return value;
    }
    if (value instanceof Number number) {
      return number(number);
    }
    if (value instanceof java.sql.Array array) {
      return of(array.getBaseType() == Types.TIMESTAMP ? timestamps(array) : array.getArray());
    }
    if (value instanceof Collection<?> elements) {
      return of(elements.toArray());
    }
    if (value.getClass().isArray()) {
      List<@Nullable Object> elements = new ArrayList<>();
      for (int i = 0; i < java.lang.reflect.Array.getLength(value); i++) {
        elements.add(of(java.lang.reflect.Array.get(value, i)));
      }
      return elements;
    }
    if (value instanceof Clob text) {
      return text.getSubString(1, Math.toIntExact(text.length()));
    }
    if (value instanceof Blob bytes) {
      return bytes.getBytes(1, Math.toIntExact(bytes.length()));
    }
    return momentOrText(value);
  }

  private static @Nullable Object parsedTimestamps(@Nullable Object texts) {
    if (texts instanceof List<?> elements) {
      List<@Nullable Object> parsed = new ArrayList<>();
      elements.forEach(element -> parsed.add(parsedTimestamps(element)));
      return parsed;
    }
    return texts instanceof String text ? IsoText.parse(text, ValueKind.TIMESTAMP) : texts;
  }

  private static @Nullable Double fromBits(byte @Nullable [] bits) {
    return bits == null ? null : ByteBuffer.wrap(bits).getDouble();
  }

  /** One by one, since an array of {@code Timestamp} has passed through the JVM's time zone. */
  private static Object timestamps(java.sql.Array array) throws SQLException {
    if (array.getBaseTypeName().equalsIgnoreCase("timestamptz")) {
      return array.getArray();
    }
    List<@Nullable Object> elements = new ArrayList<>();
    try (ResultSet rows = array.getResultSet()) {
      while (rows.next()) {
        elements.add(
            rows.getObject(2) instanceof java.sql.Array inner
                ? inner
                : rows.getObject(2, LocalDateTime.class));
      }
    } catch (SQLFeatureNotSupportedException e) {
      return array.getArray();
    }
    return elements;
  }

  private static Object number(Number number) {
    if (number instanceof BigDecimal) {
      return number;
    }
    if (number instanceof BigInteger integer) {
      return narrowed(integer);
    }
    if (number instanceof Double || number instanceof Float) {
      return number.doubleValue();
    }
    return number.longValue();
  }

  private static @Nullable Object wideInteger(@Nullable String digits) {
    return digits == null ? null : narrowed(new BigInteger(digits));
  }

  private static Object narrowed(BigInteger integer) {
    return integer.bitLength() < Long.SIZE ? (Object) integer.longValue() : new BigDecimal(integer);
  }

  private static Object momentOrText(Object value) {
    if (value instanceof Timestamp timestamp) {
      return timestamp.toLocalDateTime();
    }
    if (value instanceof java.sql.Date date) {
      return date.toLocalDate();
    }
    if (value instanceof java.sql.Time time) {
      return time.toLocalTime();
    }
    if (value instanceof Instant instant) {
      return instant.atOffset(ZoneOffset.UTC);
    }
    if (value instanceof ZonedDateTime zoned) {
      return zoned.toOffsetDateTime();
    }
    boolean isStandard =
        value instanceof LocalDate
            || value instanceof LocalTime
            || value instanceof LocalDateTime
            || value instanceof OffsetTime
            || value instanceof OffsetDateTime;
    return isStandard ? value : value.toString();
  }
}
