package dev.winnow.internal.features;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeParseException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Reads cells as numbers, with NaN for one that is missing. */
public final class Cells {
  private static final double SECONDS_A_DAY = 86_400;

  private Cells() {}

  public static float[] grown(float[] values, int length) {
    float[] grown = Arrays.copyOf(values, length);
    Arrays.fill(grown, Math.min(values.length, length), length, Float.NaN);
    return grown;
  }

  /** Dates count as days, also where they come as text. NaN for all that is no number. */
  public static double asNumber(@Nullable Object value) {
    if (value instanceof Number number) {
      return number.doubleValue();
    }
    if (value instanceof String text) {
      return text.length() >= 10
              && text.length() < 40
              && text.charAt(4) == '-'
              && text.charAt(7) == '-'
          ? dayOf(text)
          : Double.NaN;
    }
    if (value instanceof Boolean truth) {
      return truth ? 1 : 0;
    }
    if (value instanceof LocalDate date) {
      return (double) date.toEpochDay();
    }
    if (value instanceof LocalDateTime moment) {
      return moment.toEpochSecond(ZoneOffset.UTC) / SECONDS_A_DAY;
    }
    if (value instanceof OffsetDateTime moment) {
      return moment.toEpochSecond() / SECONDS_A_DAY;
    }
    return value instanceof LocalTime time ? time.toSecondOfDay() : Double.NaN;
  }

  private static double dayOf(String text) {
    try {
      return (double) LocalDate.parse(text.substring(0, 10)).toEpochDay();
    } catch (DateTimeParseException e) {
      return Double.NaN;
    }
  }
}
