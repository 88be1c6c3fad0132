package dev.winnow.cli.internal.cell;

import static java.util.Objects.requireNonNullElse;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Dates and times as spreadsheets, trackers and APIs write them. */
final class Moments {
  /** A year of two digits lies in the hundred years from this one, as it does in Windows. */
  private static final int FIRST_SHORT_YEAR = 1950;

  private static final List<Reading> ORDERS =
      List.of(Reading.DAY_FIRST, Reading.MONTH_FIRST, Reading.YEAR_FIRST);
  private static final Pattern WEEKDAY = Pattern.compile("(\\p{L}[\\p{L}-]+)\\.?,? +");
  private static final Pattern CLOCK =
      Pattern.compile(
          "(?:^|(?<gap>,? +(?:at |um |- )?|T|(?<=\\d{4}):))"
              + "(?<hour>\\d\\d?):(?<minute>\\d\\d)(?::(?<second>\\d\\d)(?:[.,](?<part>\\d{1,9}))?)?(?:"
              + " ?(?<half>[AaPp])\\.?[Mm]\\.?)?(?:"
              + " ?(?:(?:GMT|UTC)?(?<offset>[-+]\\d\\d?(?::?\\d\\d)?)(?: [A-Z]{3,4}|"
              + " \\([^)]+\\)|\\[[\\w/]+])?|(?<zone>[A-Za-z]{1,4})))?(?<year> \\d{4})?$");
  private static final Pattern NUMBERS =
      Pattern.compile("(\\d\\d?|\\d{4})([-/.]) ?(\\d\\d?)\\2 ?(\\d\\d?|\\d{4})");
  private static final String ORDINAL = "(?:st|nd|rd|th|er|\\.)?";
  private static final List<Pattern> WORDED =
      Stream.of(
              "(?<day>\\d\\d?)"
                  + ORDINAL
                  + "[-/ ]?(?:of |de )?(?<month>\\p{L}{3,10})\\.?,?[-/ ]?(?:de"
                  + " |')?(?<year>\\d{4}|\\d\\d)",
              "(?<month>\\p{L}{3,10})\\.?[-/ ]? ?(?<day>\\d\\d?)"
                  + ORDINAL
                  + "(?:, ?|[-/ ])'?(?<year>\\d{4}|\\d\\d)",
              "(?<year>\\d{4})[-/ ](?<month>\\p{L}{3,10})\\.?[-/ ](?<day>\\d\\d?)",
              "(?<year>\\d{4}) ?[\u5E74\uB144] ?(?<month>\\d\\d?) ?[\u6708\uC6D4] ?(?<day>\\d\\d?)"
                  + " ?[\u65E5\uC77C]")
          .map(Pattern::compile)
          .toList();

  private Moments() {}

  static void read(String cell, Map<Reading, Value> into) {
    String text = cell.replace('\u00A0', ' ').replace('\u202F', ' ');
    Matcher weekday = WEEKDAY.matcher(text);
    if (weekday.lookingAt() && CalendarNames.isWeekday(weekday.group(1))) {
      text = text.substring(weekday.end());
    }
    Matcher clock = CLOCK.matcher(text);
    boolean isPlain = text.equals(cell);
    if (text.indexOf(':') < 0 || !clock.find()) {
      readDate(text, isPlain, date -> date, into);
      return;
    }
    LocalTime time = time(clock);
    Optional<ZoneOffset> zone = zone(clock);
    boolean isZoned = clock.group("offset") != null || clock.group("zone") != null;
    if (time == null || (isZoned && zone.isEmpty())) {
      return;
    }
    if (clock.group("gap") != null) {
      readDate(
          text.substring(0, clock.start()) + requireNonNullElse(clock.group("year"), ""),
          isPlain && !isZoned && time.toNanoOfDay() % 1000 == 0,
          date -> zone.isPresent() ? date.atTime(time).atOffset(zone.get()) : date.atTime(time),
          into);
    } else if (!isZoned && clock.group("year") == null && text.length() > "h:mm".length()) {
      // 3:45 alone is as likely to be minutes and seconds.
      into.put(Reading.TIME, new Value(time, Value.Form.DRESSED, ""));
    }
  }

  private static void readDate(
      String text,
      boolean isPlain,
      Function<LocalDate, Object> withTime,
      Map<Reading, Value> into) {
    Matcher numbers = NUMBERS.matcher(text);
    boolean isNumeric = numbers.matches();
    boolean hasFullYear =
        isNumeric && (numbers.group(1).length() == 4 || numbers.group(4).length() == 4);
    Value.Form form = isPlain && hasFullYear ? Value.Form.PLAIN : Value.Form.DRESSED;
    LocalDate certain =
        !isNumeric
            ? worded(text)
            : numbers.group(1).length() == 4
                ? date(numbers.group(1), numbers.group(3), numbers.group(4))
                : null;
    for (Reading order : ORDERS) {
      LocalDate date = certain != null || !isNumeric ? certain : inOrder(numbers, order);
      if (date != null) {
        into.put(order, new Value(withTime.apply(date), form, ""));
      }
    }
  }

  private static @Nullable LocalDate inOrder(Matcher numbers, Reading order) {
    String first = numbers.group(1);
    String middle = numbers.group(3);
    String last = numbers.group(4);
    boolean hasPoints = numbers.group(2).equals(".");
    if (hasPoints && numbers.group().length() < "dd.mm.yy".length()) { // a version, such as 1.2.10
      return null;
    }
    return switch (order) {
      case DAY_FIRST -> date(last, middle, first);
      case MONTH_FIRST -> hasPoints ? null : date(last, first, middle);
      default -> date(first, middle, last);
    };
  }

  private static @Nullable LocalDate worded(String text) {
    return WORDED.stream()
        .map(pattern -> pattern.matcher(text))
        .filter(Matcher::matches)
        .findFirst()
        .map(parts -> date(parts.group("year"), parts.group("month"), parts.group("day")))
        .orElse(null);
  }

  private static @Nullable LocalDate date(String yearText, String monthText, String dayText) {
    int written = Integer.parseInt(yearText);
    int year =
        yearText.length() == 4
            ? written
            : FIRST_SHORT_YEAR + Math.floorMod(written - FIRST_SHORT_YEAR, 100);
    int month =
        Character.isDigit(monthText.charAt(0))
            ? Integer.parseInt(monthText)
            : CalendarNames.month(monthText);
    int day = Integer.parseInt(dayText);
    return yearText.length() > 1
            && month >= 1
            && month <= 12
            && YearMonth.of(year, month).isValidDay(day)
        ? LocalDate.of(year, month, day)
        : null;
  }

  private static @Nullable LocalTime time(Matcher clock) {
    int hour = Integer.parseInt(clock.group("hour"));
    int minute = Integer.parseInt(clock.group("minute"));
    int second = Integer.parseInt(requireNonNullElse(clock.group("second"), "0"));
    int nanos =
        Integer.parseInt(
            (requireNonNullElse(clock.group("part"), "") + "000000000").substring(0, 9));
    String half = clock.group("half");
    return hour > 23 || minute > 59 || second > 59
        ? null
        : LocalTime.of(
            half == null ? hour : hour % 12 + (half.equalsIgnoreCase("p") ? 12 : 0),
            minute,
            second,
            nanos);
  }

  private static Optional<ZoneOffset> zone(Matcher clock) {
    String offset = clock.group("offset");
    try {
      return offset != null
          ? Optional.of(
              ZoneOffset.of(
                  offset.indexOf(':') == 2 ? offset.charAt(0) + "0" + offset.substring(1) : offset))
          : Optional.ofNullable(clock.group("zone")).flatMap(CalendarNames::zone);
    } catch (DateTimeException noSuchOffset) {
      return Optional.empty();
    }
  }
}
