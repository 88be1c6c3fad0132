package dev.winnow.internal.estimate;

import dev.winnow.internal.audited.FairBet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The inputs that a figure still depends on, in a few classes of like spread, so that many plans
 * can be tried on them.
 */
final class Profile {
  /** Some inputs, with their mean spread. */
  record Stripe(double count, Spread spread) {}

  private final List<Stripe> stripes;
  private final int seen;
  private final double drawVariance;

  private Profile(List<Stripe> stripes, int seen, double drawVariance) {
    this.stripes = stripes;
    this.seen = seen;
    this.drawVariance = drawVariance;
  }

  List<Stripe> stripes() {
    return stripes;
  }

  /** The listed shares that it was made from. */
  int seen() {
    return seen;
  }

  /**
   * What listing only some rows adds to the variance of the total, times the rows that are listed.
   */
  double drawVariance() {
    return drawVariance;
  }

  double inputs() {
    return stripes.stream().mapToDouble(Stripe::count).sum();
  }

  double calls(Aim aim, double part) {
    return stripes.stream()
        .mapToDouble(stripe -> stripe.count() * FairBet.chance(aim.hazard(stripe.spread(), part)))
        .sum();
  }

  /** Gathers spreads. */
  static final class Builder {
    /** A double's exponent and the first bit after it. */
    private static final int CLASS_SHIFT = 51;

    private final Map<Long, double[]> sums = new HashMap<>();
    private int seen;

    /** The count is the number of like inputs that one stands for. */
    void add(Spread spread, double count) {
      double range = spread.above() + spread.below();
      long key =
          classOf(range) >> 1 << 32
              | classOf(spread.deviation() / range) << 1
              | (spread.above() > spread.below() ? 1 : 0);
      double[] sum = sums.computeIfAbsent(key, unused -> new double[4]);
      sum[0] += count;
      sum[1] += count * spread.deviation();
      sum[2] += count * spread.above();
      sum[3] += count * spread.below();
      seen++;
    }

    Profile build(double drawVariance) {
      return new Profile(
          sums.values().stream()
              .map(
                  sum ->
                      new Stripe(sum[0], new Spread(0, sum[1], sum[2], sum[3]).dividedBy(sum[0])))
              .toList(),
          seen,
          drawVariance);
    }

    private static long classOf(double value) {
      return Double.doubleToLongBits(value) >> CLASS_SHIFT;
    }
  }
}
