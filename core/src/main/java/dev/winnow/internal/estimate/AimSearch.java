package dev.winnow.internal.estimate;

import dev.winnow.internal.audited.FairBet;

/**
 * Finds the {@link Aim} that is expected to narrow a figure's interval enough with the fewest
 * calls.
 */
final class AimSearch {
  private static final double[] STEPS = {3, 1.7, 1.3, 1.12};
  private static final int MOST_MOVES = 8;
  private static final int HALVINGS = 16;

  /**
   * How much faster than its square the cost of a bet grows with the share of the wealth at risk.
   */
  private static final double SKEW = 0.75;

  private static final double[] ROUND_RAISES = {0.1, 0.2, 0.3, 0.42, 0.55, 0.7, 0.85, 1, 1.15, 1.3};

  private final Figure figure;
  private final Profile profile;
  private final double surprise;
  private final double rowsPerCall;

  /**
   * Plans from the figure's bounds as they stand.
   *
   * @param surprise the variance that answers have shown, as a multiple of that predicted
   * @param rowsPerCall that draws will list
   */
  AimSearch(Figure figure, Profile profile, double surprise, double rowsPerCall) {
    this.figure = figure;
    this.profile = profile;
    this.surprise = surprise;
    this.rowsPerCall = rowsPerCall;
  }

  /** Of the total that the figure's bets are on. */
  double widthNow() {
    return width(new Aim(0, 0, 0));
  }

  Aim cheapest(double width) {
    Aim best =
        meeting(
            width,
            firstRaise(figure.bounds().get(0), width),
            firstRaise(figure.bounds().get(1), width));
    for (double step : STEPS) {
      for (int move = 0; move < MOST_MOVES; move++) {
        Aim start = best;
        for (double[] by : new double[][] {{step, 1}, {1 / step, 1}, {1, step}, {1, 1 / step}}) {
          Aim tried = meeting(width, best.upperRaise() * by[0], best.lowerRaise() * by[1]);
          best = calls(tried) < 0.999 * calls(best) ? tried : best;
        }
        if (best.equals(start)) {
          break;
        }
      }
    }
    return best;
  }

  /** The distance at which a plan is expected to leave a bound from the guess. */
  double distance(Aim aim, Bound bound) {
    double raise = aim.raise(bound.sign());
    double cost = 0;
    double certain = 0;
    double calls = 0;
    for (Profile.Stripe stripe : profile.stripes()) {
      double chance = Math.min(1, aim.chance(stripe.spread()));
      cost += stripe.count() * cost(stripe.spread(), chance, raise, bound.sign());
      certain +=
          stripe.count()
              * (1 - chance)
              * (bound.sign() > 0 ? stripe.spread().above() : stripe.spread().below());
      calls += stripe.count() * chance;
    }
    double stake = bound.stake() + raise;
    Bound other = figure.bounds().get(bound.sign() > 0 ? 1 : 0);
    double forgiven = Closing.leastGain(stake, other.stake() + aim.raise(other.sign()));
    return stake == 0
        ? certain
        : Math.min(certain, (debt(bound) - forgiven + cost + costOfDraw(raise, calls)) / stake);
  }

  /**
   * Early rounds have more inputs open, and so a higher variance: the best raise is not just its
   * part of the plan's.
   */
  double roundRaise(Aim aim, double part, Bound bound) {
    double planned = part * aim.raise(bound.sign());
    if (part >= 1) {
      return planned;
    }
    double distance = distance(aim, bound);
    double calls = profile.calls(aim, part);
    double best = 0;
    double bestGain = 0;
    for (double factor : ROUND_RAISES) {
      double raise = factor * planned;
      double gain = raise * distance - costOfDraw(raise, calls);
      for (Profile.Stripe stripe : profile.stripes()) {
        double hazard = aim.hazard(stripe.spread(), part);
        double exposure =
            raise * (bound.sign() > 0 ? stripe.spread().above() : stripe.spread().below());
        gain -=
            exposure > 1.0001 * Aim.MOST_RISK * hazard
                ? Double.POSITIVE_INFINITY
                : stripe.count()
                    * cost(stripe.spread(), FairBet.chance(hazard), raise, bound.sign());
      }
      if (gain > bestGain) {
        best = raise;
        bestGain = gain;
      }
    }
    return best;
  }

  double calls(Aim aim) {
    double calls = 0;
    for (Profile.Stripe stripe : profile.stripes()) {
      calls += stripe.count() * Math.min(1, aim.chance(stripe.spread()));
    }
    return calls;
  }

  /** With these raises, the lowest chances that give the width. Calling all inputs always does. */
  private Aim meeting(double width, double upper, double lower) {
    if (width(new Aim(0, upper, lower)) <= width) {
      return new Aim(0, upper, lower);
    }
    double enough =
        1.01
            / profile.stripes().stream()
                .mapToDouble(stripe -> stripe.spread().deviation())
                .min()
                .orElseThrow();
    double tooLow =
        0.1
            / profile.stripes().stream()
                .mapToDouble(stripe -> stripe.count() * stripe.spread().deviation())
                .sum();
    for (int i = 0; i < HALVINGS; i++) {
      double middle = Math.sqrt(enough * tooLow);
      if (width(new Aim(middle, upper, lower)) <= width) {
        enough = middle;
      } else {
        tooLow = middle;
      }
    }
    return new Aim(enough, upper, lower);
  }

  private double width(Aim aim) {
    return distance(aim, figure.bounds().get(0)) + distance(aim, figure.bounds().get(1));
  }

  private double firstRaise(Bound bound, double width) {
    double wanted = 2 * Math.max(debt(bound), 1) / width;
    return Math.max(2 * (wanted - bound.stake()), 0.02 * wanted);
  }

  private double debt(Bound bound) {
    return bound.debtAt(
        figure.guess() * figure.scale(), figure.count() == null ? 0 : figure.scale());
  }

  /** What one coin is expected to take from the logarithm of the wealth. */
  private double cost(Spread spread, double chance, double raise, int sign) {
    if (raise == 0 || chance >= 1) {
      return 0;
    }
    double odds = (1 - chance) / chance;
    double risk = Math.min(Aim.MOST_RISK, raise * odds * sign * (spread.above() - spread.below()));
    return surprise
        * raise
        * raise
        * spread.deviation()
        * spread.deviation()
        * odds
        / (2 * (1 - SKEW * risk));
  }

  private double costOfDraw(double raise, double calls) {
    return raise == 0
        ? 0
        : raise * raise * profile.drawVariance() / (2 * rowsPerCall * Math.max(1, calls));
  }
}
