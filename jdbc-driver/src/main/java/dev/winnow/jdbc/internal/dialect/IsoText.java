package dev.winnow.jdbc.internal.dialect;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.format.DateTimeParseException;

/**
 * Reads dates and times from text, for drivers that round them or pass them through a time zone.
 */
final class IsoText {
  private IsoText() {}

  /** A value that {@code java.time} has no room for, such as 0000-00-00, stays text. */
  static Object parse(String text, ValueKind kind) {
    // java.time ends at nanoseconds
    String iso = text.replace(' ', 'T').replaceFirst("(\\.\\d{9})0+", "$1");
    try {
      return switch (kind) {
        case DATE -> LocalDate.parse(iso);
        case TIME -> LocalTime.parse(iso);
        case TIME_WITH_ZONE -> OffsetTime.parse(iso);
        case TIMESTAMP -> LocalDateTime.parse(iso);
        default -> OffsetDateTime.parse(iso);
      };
    } catch (DateTimeParseException e) {
      return text;
    }
  }
}
