package dev.winnow.calcite.internal.enumerable;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.apache.calcite.avatica.util.ByteString;
import org.apache.calcite.rel.type.RelDataType;
import org.jspecify.annotations.Nullable;

/** Converts the values that Calcite's engine works with to the Java types of arguments. */
final class CalciteValues {
  private CalciteValues() {}

  static @Nullable Object toArgument(@Nullable Object value, RelDataType type) {
    if (value instanceof Number number) {
      return switch (type.getSqlTypeName()) {
        case DATE -> LocalDate.ofEpochDay(number.longValue());
        case TIME -> LocalTime.ofNanoOfDay(TimeUnit.MILLISECONDS.toNanos(number.longValue()));
        case TIMESTAMP -> utc(number).toLocalDateTime();
        case TIMESTAMP_WITH_LOCAL_TIME_ZONE -> utc(number);
        default -> plainNumber(number);
      };
    }
    if (value instanceof List<?> elements) {
      RelDataType elementType = Objects.requireNonNullElse(type.getComponentType(), type);
      List<@Nullable Object> list = new ArrayList<>();
      elements.forEach(element -> list.add(toArgument(element, elementType)));
      return list;
    }
    if (value instanceof Object[] fields) {
      return Arrays.deepToString(fields);
    }
    if (value instanceof ByteString bytes) {
      return bytes.getBytes();
    }
    return value == null || value instanceof Boolean ? value : value.toString();
  }

  private static Object plainNumber(Number number) {
    if (number instanceof BigDecimal) {
      return number;
    }
    if (number instanceof Double || number instanceof Float) {
      return number.doubleValue();
    }
    return number.longValue();
  }

  private static OffsetDateTime utc(Number millis) {
    return Instant.ofEpochMilli(millis.longValue()).atOffset(ZoneOffset.UTC);
  }
}
