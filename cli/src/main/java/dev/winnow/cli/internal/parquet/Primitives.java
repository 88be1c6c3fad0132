package dev.winnow.cli.internal.parquet;

import dev.winnow.cli.internal.table.ColumnType;
import dev.winnow.cli.internal.table.Source;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.sql.JDBCType;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.time.temporal.JulianFields;
import java.util.HexFormat;
import java.util.UUID;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DateLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DecimalLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.Float16LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.IntLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimeLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimestampLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.UUIDLogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.jspecify.annotations.Nullable;

/** Parquet's simple types, as those of SQL and Java. */
final class Primitives {
  private static final int DIGITS_OF_UNSIGNED_LONG = 20;
  private static final int NANOSECOND_DIGITS = 9;

  private Primitives() {}

  /** Null for a text, which may turn out to hold dates or amounts. */
  static @Nullable ColumnType typeOf(PrimitiveType type) {
    LogicalTypeAnnotation meaning = type.getLogicalTypeAnnotation();
    if (meaning instanceof DecimalLogicalTypeAnnotation decimal) {
      return new ColumnType(JDBCType.DECIMAL, decimal.getPrecision(), decimal.getScale());
    }
    if (meaning instanceof TimestampLogicalTypeAnnotation moment) {
      return new ColumnType(
          moment.isAdjustedToUTC() ? JDBCType.TIMESTAMP_WITH_TIMEZONE : JDBCType.TIMESTAMP,
          0,
          moment.getUnit() == LogicalTypeAnnotation.TimeUnit.NANOS ? NANOSECOND_DIGITS : 0);
    }
    if (meaning instanceof DateLogicalTypeAnnotation
        || meaning instanceof TimeLogicalTypeAnnotation) {
      return ColumnType.of(
          meaning instanceof DateLogicalTypeAnnotation ? JDBCType.DATE : JDBCType.TIME);
    }
    return switch (type.getPrimitiveTypeName()) {
      case BOOLEAN -> ColumnType.of(JDBCType.BOOLEAN);
      case INT32 -> ColumnType.of(JDBCType.BIGINT);
      case INT64 ->
          isUnsigned(meaning)
              ? new ColumnType(JDBCType.DECIMAL, DIGITS_OF_UNSIGNED_LONG, 0)
              : ColumnType.of(JDBCType.BIGINT);
      case INT96 -> new ColumnType(JDBCType.TIMESTAMP, 0, NANOSECOND_DIGITS);
      case FLOAT, DOUBLE -> ColumnType.of(JDBCType.DOUBLE);
      case BINARY -> null;
      case FIXED_LEN_BYTE_ARRAY ->
          ColumnType.of(
              meaning instanceof Float16LogicalTypeAnnotation ? JDBCType.DOUBLE : JDBCType.VARCHAR);
    };
  }

  static Object valueOf(Group group, int field, int index) {
    PrimitiveType type = group.getType().getType(field).asPrimitiveType();
    LogicalTypeAnnotation meaning = type.getLogicalTypeAnnotation();
    return switch (type.getPrimitiveTypeName()) {
      case BOOLEAN -> group.getBoolean(field, index);
      case INT32 ->
          whole(
              isUnsigned(meaning)
                  ? Integer.toUnsignedLong(group.getInteger(field, index))
                  : group.getInteger(field, index),
              meaning);
      case INT64 ->
          isUnsigned(meaning)
              ? new BigDecimal(Long.toUnsignedString(group.getLong(field, index)))
              : whole(group.getLong(field, index), meaning);
      case INT96 -> sparkTimestamp(group.getInt96(field, index));
      case FLOAT -> Double.valueOf(Float.toString(group.getFloat(field, index)));
      case DOUBLE -> group.getDouble(field, index);
      case BINARY, FIXED_LEN_BYTE_ARRAY -> bytes(group.getBinary(field, index), type);
    };
  }

  private static boolean isUnsigned(@Nullable LogicalTypeAnnotation meaning) {
    return meaning instanceof IntLogicalTypeAnnotation whole && !whole.isSigned();
  }

  private static Object whole(long number, @Nullable LogicalTypeAnnotation meaning) {
    if (meaning instanceof DecimalLogicalTypeAnnotation decimal) {
      return BigDecimal.valueOf(number, decimal.getScale());
    }
    if (meaning instanceof TimestampLogicalTypeAnnotation moment) {
      OffsetDateTime utc =
          Instant.EPOCH.plus(number, unitOf(moment.getUnit())).atOffset(ZoneOffset.UTC);
      return moment.isAdjustedToUTC() ? utc : utc.toLocalDateTime();
    }
    if (meaning instanceof TimeLogicalTypeAnnotation time) {
      return LocalTime.MIDNIGHT.plus(number, unitOf(time.getUnit()));
    }
    return meaning instanceof DateLogicalTypeAnnotation
        ? LocalDate.ofEpochDay(number)
        : (Object) number;
  }

  private static ChronoUnit unitOf(LogicalTypeAnnotation.TimeUnit unit) {
    return switch (unit) {
      case MILLIS -> ChronoUnit.MILLIS;
      case MICROS -> ChronoUnit.MICROS;
      case NANOS -> ChronoUnit.NANOS;
    };
  }

  /** The nanoseconds of the day, and then the Julian day. */
  private static LocalDateTime sparkTimestamp(Binary stored) {
    ByteBuffer bytes = stored.toByteBuffer().order(ByteOrder.LITTLE_ENDIAN);
    long nanos = bytes.getLong();
    return LocalDate.EPOCH
        .with(JulianFields.JULIAN_DAY, bytes.getInt())
        .atStartOfDay()
        .plusNanos(nanos);
  }

  /** Older writers do not mark a text as one. What is none is shown in hexadecimal. */
  private static Object bytes(Binary stored, PrimitiveType type) {
    LogicalTypeAnnotation meaning = type.getLogicalTypeAnnotation();
    if (meaning instanceof DecimalLogicalTypeAnnotation decimal) {
      return new BigDecimal(new BigInteger(stored.getBytes()), decimal.getScale());
    }
    if (meaning instanceof UUIDLogicalTypeAnnotation) {
      ByteBuffer halves = stored.toByteBuffer();
      return new UUID(halves.getLong(), halves.getLong()).toString();
    }
    if (meaning instanceof Float16LogicalTypeAnnotation) {
      return Double.valueOf(type.stringifier().stringify(stored));
    }
    String text = stored.toStringUsingUTF8();
    return type.getPrimitiveTypeName() == PrimitiveTypeName.BINARY
            && (meaning != null || text.indexOf('\uFFFD') < 0)
        ? text
        : new Source.Verbatim(HexFormat.of().formatHex(stored.getBytes()));
  }
}
