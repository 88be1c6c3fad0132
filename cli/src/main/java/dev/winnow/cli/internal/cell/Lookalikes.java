package dev.winnow.cli.internal.cell;

import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Tells texts that a person would take for a number or a date, whether or not they can be read. */
public final class Lookalikes {
  private static final Pattern NUMBER =
      Pattern.compile(
          "[-+(<>~\u2212' ]*(?:(?:"
              + WrittenNumbers.SYMBOL
              + "|(?<code>[A-Z]{3}) )[-( ]*)?\\d[\\d.,'\u2019\\p{Zs}]*"
              + "(?:[eE][-+]?\\d+|\\p{Sc}|%|\\p{L}{1,3})?[)-]?");
  private static final Pattern NUMERIC_DATE =
      Pattern.compile(
          "(\\d{1,4}[-/.]\\d\\d?[-/.]\\d\\d?|\\d\\d?[-/.]\\d\\d?[-/.]\\d{4}|\\d\\d?/\\d\\d?|\\d\\d?/\\d{4})(["
              + " T,].{0,4}\\d:\\d\\d.*)?|\\d+:\\d\\d(:\\d\\d)?.{0,10}");
  private static final Pattern WORD = Pattern.compile("\\p{L}{3,}");
  private static final Pattern ADDRESS = Pattern.compile("(\\d{1,3}\\.){3}\\d{1,3}");

  private Lookalikes() {}

  public static boolean isNumberOrDate(String text) {
    if (text.length() > Reading.LONGEST / 2 || text.chars().noneMatch(Character::isDigit)) {
      return false;
    }
    Matcher number = NUMBER.matcher(text);
    if (number.matches()) {
      String code = number.group("code");
      return (code == null || WrittenNumbers.isCurrencyCode(code))
          && !ADDRESS.matcher(text).matches();
    }
    return NUMERIC_DATE.matcher(text).matches() || namesAMonth(text);
  }

  /** One further word may be a zone. */
  private static boolean namesAMonth(String text) {
    List<String> words =
        WORD.matcher(text)
            .results()
            .map(MatchResult::group)
            .filter(word -> !CalendarNames.isWeekday(word))
            .toList();
    return words.size() <= (text.contains(":") ? 2 : 1)
        && words.stream().anyMatch(word -> CalendarNames.month(word) > 0);
  }
}
