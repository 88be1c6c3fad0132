package dev.winnow.cli.internal.output;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.Locale;

/** Numbers for people to read. */
public final class Figures {
  private Figures() {}

  public static String count(long count) {
    return String.format(Locale.ROOT, "%,d", count);
  }

  /** With a noun, whose plural ends in s. */
  public static String count(long count, String noun) {
    return count(count) + " " + noun + (count == 1 ? "" : "s");
  }

  /** Grouped, with four digits or all its whole ones. */
  public static String plain(double value) {
    BigDecimal rounded =
        Math.abs(value) >= 1000
            ? BigDecimal.valueOf(Math.rint(value))
            : BigDecimal.valueOf(value).round(new MathContext(4));
    return new DecimalFormat("#,##0.##########", DecimalFormatSymbols.getInstance(Locale.ROOT))
        .format(rounded);
  }

  public static String percent(double share) {
    return new BigDecimal(100 * share, new MathContext(9))
            .round(new MathContext(3, RoundingMode.UP))
            .stripTrailingZeros()
            .toPlainString()
        + "%";
  }

  /** Two decimals, or two digits of an amount that would show as 0.0x. */
  public static String money(double amount) {
    return amount == 0 || amount >= 0.1
        ? String.format(Locale.ROOT, "%,.2f", amount)
        : BigDecimal.valueOf(amount).round(new MathContext(2)).stripTrailingZeros().toPlainString();
  }

  public static String time(double seconds) {
    long whole = Math.round(seconds);
    if (whole < 60) {
      return String.format(Locale.ROOT, "%.1fs", seconds);
    }
    return whole < 3600
        ? String.format(Locale.ROOT, "%dm%02ds", whole / 60, whole % 60)
        : String.format(Locale.ROOT, "%dh%02dm", whole / 3600, whole / 60 % 60);
  }
}
