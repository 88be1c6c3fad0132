package dev.winnow.internal.budget;

import org.apache.commons.numbers.gamma.RegularizedBeta;

/**
 * The bound that a budget's precision rests on. Each row of a list is checked with chance {@code
 * rate}. The errors skipped before the (k+1)-th is seen are then negative binomial, whatever the
 * data.
 */
final class HiddenErrors {
  private HiddenErrors() {}

  /**
   * The most errors that hide among the skipped rows, but for a chance of {@code delta}. Holds only
   * if the list, the rate and delta were fixed before the coins that they apply to.
   */
  static long atMost(long seen, double rate, double delta) {
    if (rate >= 1) {
      return 0;
    }
    long high = 1;
    while (chanceOfMore(high, seen, rate) > delta) {
      high *= 2;
    }
    long low = 0;
    while (low < high) {
      long middle = (low + high) >>> 1;
      if (chanceOfMore(middle, seen, rate) > delta) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private static double chanceOfMore(long hidden, long seen, double rate) {
    return RegularizedBeta.complement(rate, seen + 1.0, hidden + 1.0);
  }
}
