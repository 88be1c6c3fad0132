package dev.winnow;

import java.math.BigDecimal;

/** The lowest and the highest answer of a function that returns a number. */
public record Range(double low, double high) {
  public Range {
    if (!(low < high && Double.isFinite(low) && Double.isFinite(high))) {
      throw new IllegalArgumentException("range needs two finite numbers, the lower one first");
    }
  }

  public boolean contains(double answer) {
    return answer >= low && answer <= high;
  }

  @Override
  public String toString() {
    return "[" + plain(low) + ", " + plain(high) + "]";
  }

  private static String plain(double number) {
    return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
  }
}
