package dev.winnow.internal.estimate;

/**
 * One end of an interval, proved by betting as a {@code Wager} does. The logarithm of the wealth is
 * {@code sign * (stake * sum - pivots * count) - debt + ln(1 / delta)}, with the group's true sum
 * and count. It ever reaches ln(1 / delta) with a chance of at most delta.
 */
final class Bound {
  private final int sign;
  private double stake;
  private double pivots;
  private double debt;

  /** The sign is 1 for the upper end, and -1 for the lower. */
  Bound(int sign, double firstDebt) {
    this.sign = sign;
    debt = firstDebt;
  }

  int sign() {
    return sign;
  }

  double stake() {
    return stake;
  }

  /** Takes in a round, in which every row of the group met the raise. */
  void settle(double raise, Form form, double furtherDebt) {
    stake += raise;
    pivots += raise * form.pivot();
    if (Double.isNaN(furtherDebt)) {
      throw new IllegalStateException("A bet risked more than its wealth");
    }
    debt += furtherDebt;
  }

  /** The mean of the rounds' pivots. */
  double pivot() {
    return stake == 0 ? 0 : pivots / stake;
  }

  /**
   * What {@code sign * (sum - pivot * count)} stays below, with some debt forgiven by a {@link
   * Closing}.
   */
  double limit(double forgiven) {
    return stake == 0 ? Double.POSITIVE_INFINITY : (debt - forgiven) / stake;
  }

  /** The stake times the limit's distance from a guess at the truth. */
  double debtAt(double sum, double count) {
    return debt - sign * (stake * sum - pivots * count);
  }
}
