package dev.winnow.internal.estimate;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One measure of one group, and what is proved of it so far. Besides {@link Bound}, {@link Payoff}
 * and {@link CoinRound}, only this class carries the promise.
 */
final class Figure {
  private static final double MOST_INFLATION = 1.25;

  private final int group;
  private final Measure measure;
  private final @Nullable Figure count;
  private final List<Bound> bounds;
  private double low;
  private double high;
  private final Guess likeliest;
  private double guess;
  private boolean isExact;

  /** The count is a mean's denominator. */
  Figure(
      int group,
      EstimatedRows.Group totals,
      Measure measure,
      @Nullable Figure count,
      double firstDebt) {
    this.group = group;
    this.measure = measure;
    this.count = count;
    bounds = List.of(new Bound(1, firstDebt), new Bound(-1, firstDebt));
    double rows = totals.sums().values().stream().mapToDouble(sums -> sums[Measure.ROWS]).sum();
    low =
        count != null
            ? totals.least()[measure.column()]
            : rows * Math.min(0, totals.least()[measure.column()]);
    high =
        count != null
            ? totals.most()[measure.column()]
            : rows * Math.max(0, totals.most()[measure.column()]);
    guess = (low + high) / 2;
    likeliest = new Guess(guess);
    isExact = count == null && low == high;
  }

  int group() {
    return group;
  }

  Measure measure() {
    return measure;
  }

  @Nullable Figure count() {
    return count;
  }

  /** The upper, and then the lower. */
  List<Bound> bounds() {
    return bounds;
  }

  double guess() {
    return guess;
  }

  /** The rows by which an error in the figure is multiplied in its bets. */
  double scale() {
    return count == null ? 1 : Math.max(1, count.guess);
  }

  /** How much wider a mean's bounds are for not knowing its count, once they are near their end. */
  double inflation() {
    if (count == null || bounds.stream().anyMatch(bound -> bound.stake() == 0)) {
      return 1;
    }
    double withKnownCount =
        bounds.stream()
                .mapToDouble(bound -> bound.debtAt(guess * scale(), scale()) / bound.stake())
                .sum()
            / scale();
    return Interval.clamp(
        (end(bounds.get(0), 0) - end(bounds.get(1), 0)) / withKnownCount, 1, MOST_INFLATION);
  }

  /** The form whose total is the guess's error. */
  Form centred() {
    return new Form(measure, 1, count == null ? 0 : guess);
  }

  /**
   * It holds at any time with {@link Closing#NONE}, and once, at the end, with one drawn at random.
   */
  Interval interval(Tolerance tolerance, Closing closing) {
    if (isExact) {
      return Interval.exactly(guess);
    }
    double to = Interval.clamp(end(bounds.get(0), closing.upper()), low, high);
    return Interval.of(
        Interval.clamp(end(bounds.get(1), closing.lower()), low, to),
        guess,
        to,
        measure,
        tolerance);
  }

  Interval interval(Tolerance tolerance) {
    return interval(tolerance, Closing.NONE);
  }

  /** Whatever the closing turns out to be. A mean must also be known to have a row. */
  boolean keeps(Tolerance tolerance) {
    return isExact
        || ((count == null || count.interval(tolerance).low() >= 1)
            && Closing.ALL.stream()
                .allMatch(closing -> interval(tolerance, closing).keeps(tolerance)));
  }

  /** Takes in the total of the centred form that the ranking predicts. */
  void predict(double total) {
    likeliest.predict(valueAt(total));
  }

  /** Takes in a round's unbiased total of the centred form. */
  void observe(double total, double variance, int called) {
    likeliest.observe(valueAt(total), variance / (scale() * scale()), called);
  }

  /**
   * Narrows the interval to what the bets have proved. A mean's count must have been narrowed
   * first.
   */
  void applyBounds() {
    if (!isExact) {
      high =
          Interval.clamp(
              end(bounds.get(0), 0), low, high); // the ends cross only if a bound has failed
      low = Interval.clamp(end(bounds.get(1), 0), low, high);
      guess = Interval.clamp(likeliest.value(), low, high);
    }
  }

  /**
   * Takes in the limits that a form's total has for certain. They prevail over a bet that has
   * failed.
   */
  void applyCertain(Form form, double least, double most) {
    if (count != null && count.isExact && count.guess == 0) {
      isExact = true;
      guess = Double.NaN;
      return;
    }
    double from = end(-1, form.pivot(), -least);
    double to = Math.max(from, end(1, form.pivot(), most));
    isExact = least == most && (count == null || count.isExact);
    low = Interval.clamp(low, from, to);
    high = Interval.clamp(high, from, to);
    guess = Interval.clamp(likeliest.value(), low, high);
  }

  private double valueAt(double centredTotal) {
    return count == null ? centredTotal : guess + centredTotal / scale();
  }

  private double end(Bound bound, double forgiven) {
    return end(bound.sign(), bound.pivot(), bound.limit(forgiven));
  }

  /** The figure's end, given that {@code sign * (sum - pivot * count)} is at most a limit. */
  private double end(int sign, double pivot, double limit) {
    return count == null
        ? sign * limit
        : pivot + sign * limit / Math.max(1, limit > 0 ? count.low : count.high);
  }
}
