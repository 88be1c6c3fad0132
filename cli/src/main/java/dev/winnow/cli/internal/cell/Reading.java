package dev.winnow.cli.internal.cell;

import java.text.Normalizer;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.EnumMap;
import java.util.Map;
import java.util.Set;

/** One way to read a cell. A column gets the way that fits all of its cells. */
public enum Reading {
  WHOLE,
  DECIMAL_POINT,
  DECIMAL_COMMA,
  BOOLEAN,
  DAY_FIRST,
  MONTH_FIRST,
  YEAR_FIRST,
  TIME;

  /** No number or date is longer. */
  static final int LONGEST = 90;

  /** As Excel writes them in other languages. */
  private static final Set<String> TRUE_WORDS =
      Set.of("WAHR", "VRAI", "VERDADERO", "VERO", "VERDADEIRO", "WAAR");

  private static final Set<String> FALSE_WORDS = Set.of("FALSCH", "FAUX", "FALSO", "ONWAAR");

  public boolean isNumber() {
    return this == WHOLE || this == DECIMAL_POINT || this == DECIMAL_COMMA;
  }

  public boolean isDate() {
    return this == DAY_FIRST || this == MONTH_FIRST || this == YEAR_FIRST;
  }

  /**
   * What a cell means in each of the wanted ways that fits it.
   *
   * @param cell a text with no space at its ends, or a value that its file has typed
   */
  public static Map<Reading, Value> of(Object cell, Set<Reading> wanted) {
    Map<Reading, Value> values = new EnumMap<>(Reading.class);
    if (!(cell instanceof String text)) {
      Value typed = new Value(cell, Value.Form.TYPED, "");
      wanted.stream().filter(way -> way.holds(cell)).forEach(way -> values.put(way, typed));
    } else if (text.equalsIgnoreCase("true") || text.equalsIgnoreCase("false")) {
      values.put(BOOLEAN, Value.plain(Boolean.valueOf(text)));
    } else if (TRUE_WORDS.contains(text) || FALSE_WORDS.contains(text)) {
      values.put(BOOLEAN, new Value(TRUE_WORDS.contains(text), Value.Form.DRESSED, ""));
    } else if (text.length() <= LONGEST
        && text.chars().anyMatch(c -> c >= '\uFF10' && c <= '\uFF19')) {
      of(
              Normalizer.normalize(text, Normalizer.Form.NFKC),
              wanted) // East Asian digits of full width
          .forEach(
              (way, value) ->
                  values.put(way, new Value(value.object(), Value.Form.DRESSED, value.unit())));
    } else if (text.length() <= LONGEST) {
      if (wanted.stream().anyMatch(Reading::isNumber)) {
        WrittenNumbers.read(text, values);
      }
      if (values.isEmpty() && wanted.stream().anyMatch(way -> way.isDate() || way == TIME)) {
        Moments.read(text, values);
      }
    }
    values.keySet().retainAll(wanted);
    return values;
  }

  private boolean holds(Object value) {
    return switch (this) {
      case WHOLE -> value instanceof Long;
      case DECIMAL_POINT, DECIMAL_COMMA -> value instanceof Number;
      case BOOLEAN -> value instanceof Boolean;
      case DAY_FIRST, MONTH_FIRST, YEAR_FIRST ->
          value instanceof LocalDate || value instanceof LocalDateTime;
      case TIME -> value instanceof LocalTime;
    };
  }
}
