package dev.winnow.cli.internal.cell;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.util.Currency;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Numbers with signs, symbols and groups. A leading zero marks a code, which is none. */
final class WrittenNumbers {
  private static final int MOST_WHOLE_DIGITS = 18;
  private static final int LONGEST_SIGNED_WHOLE = 6;
  private static final String SPACE = "[ \\u00A0\\u202F\\u2009]";
  private static final String MINUS = "\\-\\u2212\\u2013";
  static final String SYMBOL =
      "[A-Z]{0,2}\\p{Sc}|kr\\.?|z\u0142|K\u010D|Ft|lei|Fr\\.|Rs\\.?|[\u5186\u5143\uC6D0]";
  private static final String UNIT = SYMBOL + "|[A-Z]{3}";

  private static final Pattern AMOUNT =
      Pattern.compile(
          ("(?<signs>[(+{minus}]?_*(?:(?<before>{unit})_*[(+{minus}]?_*)?)"
                  + "(?<digits>[\\d.,](?:[\\d.,'\u2019_]*\\d)?(?:[eE][-+]?\\d{1,3})?)"
                  + "(?<trail>\\)?_*(?<after>{unit}|%)?_*[)-]?)")
              .replace("{minus}", MINUS)
              .replace("_", SPACE)
              .replace("{unit}", UNIT));

  /** How accounting formats show a zero. */
  private static final Pattern DASH =
      Pattern.compile(
          "(?<before>" + SYMBOL + ")" + SPACE + "*-|-" + SPACE + "+(?<after>" + SYMBOL + ")");

  private static final Pattern MARKS = Pattern.compile("[-\u2212]?|(?<other>[+\u2013]|\\(\\))");
  private static final Pattern WITH_POINT = digits("\\.", ",");
  private static final Pattern WITH_COMMA = digits(",", "\\.");
  private static final Set<String> CURRENCIES =
      Currency.getAvailableCurrencies().stream()
          .map(Currency::getCurrencyCode)
          .collect(Collectors.toSet());

  private WrittenNumbers() {}

  static void read(String cell, Map<Reading, Value> into) {
    if (isWhole(cell)) {
      Value whole = Value.plain(Long.valueOf(cell));
      into.put(Reading.WHOLE, whole);
      into.put(Reading.DECIMAL_POINT, whole);
      into.put(Reading.DECIMAL_COMMA, whole);
      return;
    }
    Matcher amount = AMOUNT.matcher(cell);
    if (amount.matches()) {
      read(amount, WITH_POINT, '.').ifPresent(value -> into.put(Reading.DECIMAL_POINT, value));
      read(amount, WITH_COMMA, ',').ifPresent(value -> into.put(Reading.DECIMAL_COMMA, value));
    } else if (amount.usePattern(DASH).matches()) {
      Value zero = new Value(BigDecimal.ZERO, Value.Form.DRESSED, unitOf(amount));
      into.put(Reading.DECIMAL_POINT, zero);
      into.put(Reading.DECIMAL_COMMA, zero);
    }
  }

  static boolean isCurrencyCode(String letters) {
    return CURRENCIES.contains(letters);
  }

  private static Optional<Value> read(Matcher amount, Pattern notation, char mark) {
    Matcher digits = notation.matcher(amount.group("digits"));
    String unit = unitOf(amount);
    String marks = marksOf(amount.group("signs") + amount.group("trail"));
    Matcher sign = MARKS.matcher(marks);
    boolean isCode = unit.length() == 3 && unit.chars().allMatch(Character::isUpperCase);
    if (!digits.matches()
        || !sign.matches()
        || (isCode && !isCurrencyCode(unit))
        || (amount.group("before") != null && amount.group("after") != null)) {
      return Optional.empty();
    }
    BigDecimal number = number(digits.group(), mark);
    boolean isBare = digits.group("fraction") == null && (unit.isEmpty() || isCode);
    boolean isSpaced = digits.group().contains(" ");
    if (!Double.isFinite(number.doubleValue())
        || (isBare
            && marks.equals("+")
            && digits.group().length() > LONGEST_SIGNED_WHOLE
            && (isSpaced || digits.group("groups") == null))) { // a phone number
      return Optional.empty();
    }
    boolean isDressed =
        !unit.isEmpty()
            || sign.group("other") != null
            || !amount.group("trail").isEmpty()
            || digits.group("lakhs") != null;
    return Optional.of(
        new Value(
            (marks.isEmpty() || marks.equals("+") ? number : number.negate())
                .movePointLeft(unit.equals("%") ? 2 : 0),
            isBare
                    && (isSpaced
                        || (isDressed
                            && digits.group("groups") == null
                            && digits.group("lakhs") == null))
                ? Value.Form.DOUBTFUL
                : isDressed ? Value.Form.DRESSED : Value.Form.PLAIN,
            unit));
  }

  /** 1E5 may be a code, so a capital needs a fraction before it or a sign after it. */
  private static Pattern digits(String mark, String grouping) {
    return Pattern.compile(
        ("(?=.*\\d)(?![eE])(?:0|[1-9]\\d{0,17}"
                + "|(?<groups>[1-9]\\d{0,2}(?:[{group}'\u2019_]\\d{3})+)"
                + "|(?<lakhs>[1-9]\\d?(?:{group}\\d\\d)+{group}\\d{3}))?(?<fraction>{mark}\\d+)?"
                + "(?:[eE][-+]\\d+|e\\d\\d?|(?<={mark}\\d{1,20})E\\d\\d?)?")
            .replace("{group}", grouping)
            .replace("{mark}", mark)
            .replace("_", SPACE));
  }

  private static boolean isWhole(String cell) {
    int first = cell.startsWith("-") ? 1 : 0;
    int digits = cell.length() - first;
    for (int i = first; i < cell.length(); i++) {
      if (cell.charAt(i) < '0' || cell.charAt(i) > '9') {
        return false;
      }
    }
    return digits == 1 || (digits > 1 && digits <= MOST_WHOLE_DIGITS && cell.charAt(first) != '0');
  }

  private static String unitOf(Matcher amount) {
    return requireNonNullElse(
        amount.group("before"), requireNonNullElse(amount.group("after"), ""));
  }

  private static String marksOf(String text) {
    StringBuilder marks = new StringBuilder();
    text.chars().filter(c -> "()+-\u2212\u2013".indexOf(c) >= 0).forEach(marks::appendCodePoint);
    return marks.toString();
  }

  private static BigDecimal number(String digits, char mark) {
    StringBuilder plain = new StringBuilder();
    digits
        .chars()
        .filter(c -> c == mark || "0123456789eE+-".indexOf(c) >= 0)
        .forEach(c -> plain.appendCodePoint(c == mark ? '.' : c));
    return new BigDecimal(plain.toString());
  }
}
