package dev.winnow.cli.internal.csv;

import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One way to read a cell. A column gets the way that fits all of its cells. */
enum Reading {
  WHOLE("-?(0|[1-9]\\d{0,17})"),
  DECIMAL_POINT(decimal("\\.", ",")),
  DECIMAL_COMMA(decimal(",", "\\.")),
  BOOLEAN("(?i)true|false"),
  YEAR_FIRST("(?<year>\\d{4})([-/.])(?<month>\\d\\d?)\\2(?<day>\\d\\d?)" + time()),
  DAY_FIRST("(?<day>\\d\\d?)([-/.]) ?(?<month>\\d\\d?)\\2 ?(?<year>\\d{4})" + time()),
  MONTH_FIRST("(?<month>\\d\\d?)([-/])(?<day>\\d\\d?)\\2(?<year>\\d{4})" + time());

  @SuppressWarnings("ImmutableEnumChecker") // a Pattern is immutable
  private final Pattern pattern;

  Reading(String pattern) {
    this.pattern = Pattern.compile(pattern);
  }

  /**
   * Null if the cell cannot be read this way. A leading zero or plus marks a code, which stays
   * text.
   */
  @Nullable Object read(String cell) {
    Matcher parts = pattern.matcher(cell);
    if (cell.length() > 60 || !parts.matches()) {
      return null;
    }
    return switch (this) {
      case WHOLE -> Long.valueOf(cell);
      case DECIMAL_POINT -> number(cell, '.');
      case DECIMAL_COMMA -> number(cell, ',');
      case BOOLEAN -> Boolean.valueOf(cell);
      case YEAR_FIRST, DAY_FIRST, MONTH_FIRST -> moment(parts);
    };
  }

  /**
   * Plain spaces group digits only before a fraction, since 555 123 456 may be a phone number. So
   * may 1E5 be a code.
   */
  private static String decimal(String mark, String grouping) {
    String whole =
        "0|[1-9]\\d{0,17}|[1-9]\\d{0,2}(["
            + grouping
            + "'\u2019\u00A0\u202F]\\d{3})+|[1-9]\\d{0,2}( \\d{3})+(?="
            + mark
            + ")";
    return "[-\u2212]?(("
        + whole
        + ")("
        + mark
        + "\\d+)?|"
        + mark
        + "\\d+)([eE][-+]\\d\\d?|e\\d\\d?|(?<="
        + mark
        + "\\d{1,20})[eE]\\d\\d?)?";
  }

  private static String time() {
    return "(,?[ T](?<hour>\\d\\d?)(?<rest>:\\d\\d(:\\d\\d(\\.\\d{1,6})?)?)("
        + " ?(?<half>[AaPp])[Mm])?)?";
  }

  private static BigDecimal number(String cell, char mark) {
    StringBuilder plain = new StringBuilder();
    for (int i = 0; i < cell.length(); i++) {
      char c = cell.charAt(i) == '\u2212' ? '-' : cell.charAt(i);
      if (c == mark || "0123456789eE+-".indexOf(c) >= 0) {
        plain.append(c == mark ? '.' : c);
      }
    }
    return new BigDecimal(plain.toString());
  }

  private static @Nullable Object moment(Matcher parts) {
    try {
      LocalDate date =
          LocalDate.of(
              Integer.parseInt(parts.group("year")),
              Integer.parseInt(parts.group("month")),
              Integer.parseInt(parts.group("day")));
      if (parts.group("hour") == null) {
        return date;
      }
      int hour = Integer.parseInt(parts.group("hour"));
      String half = parts.group("half");
      return date.atTime(
          LocalTime.parse("00" + parts.group("rest"))
              .withHour(half == null ? hour : hour % 12 + (half.equalsIgnoreCase("p") ? 12 : 0)));
    } catch (DateTimeException e) {
      return null;
    }
  }
}
