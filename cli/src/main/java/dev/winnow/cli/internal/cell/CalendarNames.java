package dev.winnow.cli.internal.cell;

import java.time.DayOfWeek;
import java.time.Month;
import java.time.ZoneOffset;
import java.time.format.TextStyle;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The names of months, weekdays and zones, in the languages of Western Europe and the Americas. */
final class CalendarNames {
  private static final List<Locale> LANGUAGES =
      Stream.of("en", "de", "fr", "es", "it", "pt", "nl").map(Locale::forLanguageTag).toList();

  /** CST, IST and BST are left out, since each stands for several zones. */
  private static final Map<String, Integer> ZONE_HOURS =
      Map.ofEntries(
          Map.entry("Z", 0),
          Map.entry("UT", 0),
          Map.entry("UTC", 0),
          Map.entry("GMT", 0),
          Map.entry("CET", 1),
          Map.entry("CEST", 2),
          Map.entry("JST", 9),
          Map.entry("EST", -5),
          Map.entry("EDT", -4),
          Map.entry("CDT", -5),
          Map.entry("MST", -7),
          Map.entry("MDT", -6),
          Map.entry("PST", -8),
          Map.entry("PDT", -7));

  private static final Map<String, Integer> MONTHS =
      new HashMap<>(Map.of("sept", 9, "mrz", 3, "m\u00E4r", 3));
  private static final Set<String> WEEKDAYS = new HashSet<>(Set.of("tues", "thur", "thurs"));

  static {
    for (Locale language : LANGUAGES) {
      for (TextStyle style : List.of(TextStyle.FULL, TextStyle.SHORT)) {
        for (Month month : Month.values()) {
          MONTHS.putIfAbsent(key(month.getDisplayName(style, language)), month.getValue());
        }
        for (DayOfWeek day : DayOfWeek.values()) {
          WEEKDAYS.add(key(day.getDisplayName(style, language)));
        }
      }
    }
    WEEKDAYS.removeAll(MONTHS.keySet());
  }

  private CalendarNames() {}

  /** From 1; 0 if the word is no month. */
  static int month(String word) {
    return MONTHS.getOrDefault(key(word), 0);
  }

  static boolean isWeekday(String word) {
    return WEEKDAYS.contains(key(word));
  }

  static Optional<ZoneOffset> zone(String name) {
    return Optional.ofNullable(ZONE_HOURS.get(name.toUpperCase(Locale.ROOT)))
        .map(ZoneOffset::ofHours);
  }

  private static String key(String name) {
    return name.replace(".", "").toLowerCase(Locale.ROOT);
  }
}
