package dev.winnow.internal.budget;

import java.util.stream.DoubleStream;
import org.apache.commons.statistics.distribution.NormalDistribution;

/** Finds the walk that should prove the most matches. Nothing here can harm the promise. */
final class WalkSearch {
  /** Of the calls that are left, the share that a whole list takes. */
  private static final double[] SHARES = {0.1, 0.25, 0.4, 0.55, 0.7, 0.85, 1};

  /** A ranking may be this far off about its errors, each way with the same chance. */
  private static final double[] MISJUDGED = {0.7, 1, 1.4};

  /** The coins of a whole list should hardly ever ask for more calls than are left. */
  private static final double SPARE_DEVIATIONS = 3;

  private static final double END_STEP = 0.87;
  private static final double PLACE_STEP = 0.94;
  private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);

  private final RankedInputs ranked;
  private final double precision;
  private final double deviations;
  private final double calls;
  private final WalkPlan noCoins;

  private WalkSearch(RankedInputs ranked, double precision, double delta, long calls) {
    this.ranked = ranked;
    this.precision = precision;
    this.deviations = Forecast.deviations(delta);
    this.calls = (double) calls;
    double harmless =
        ranked.placeWithRowsAbove((1 - precision) / precision * ranked.knownMatches());
    noCoins = new WalkPlan(ranked, 0, harmless, harmless, 0, matches(harmless, 0));
  }

  static WalkPlan best(RankedInputs ranked, double precision, double delta, long calls) {
    WalkSearch search = new WalkSearch(ranked, precision, delta, calls);
    WalkPlan best = search.noCoins;
    double most = calls - SPARE_DEVIATIONS * Math.sqrt((double) calls);
    for (double share : precision < 1 && most > 0 ? SHARES : new double[0]) {
      for (double end = ranked.size(); end > Math.max(1, 1.2 * share * most); end *= END_STEP) {
        WalkPlan plan = search.walk(end, share * most / ranked.rowsAbove(end));
        best = plan.worth() > best.worth() ? plan : best;
      }
    }
    return best;
  }

  /** Roots are averaged, since a run that returns next to nothing is worse than its share. */
  private WalkPlan walk(double end, double rate) {
    double[] places =
        DoubleStream.iterate(end, place -> place >= Math.max(1, end / 30), p -> p * PLACE_STEP)
            .toArray();
    double[] quotas = DoubleStream.of(places).map(place -> quota(place, rate)).toArray();
    int start = 0;
    double safest = 0;
    for (int i = 0; i < places.length; i++) {
      double chance = 0;
      for (double factor : MISJUDGED) {
        chance += chanceWithin(quotas[i], seen(places[i], rate, factor));
      }
      if (chance > safest) {
        safest = chance;
        start = i;
      }
    }
    double roots = 0;
    double expectedTop = places[start];
    for (double factor : MISJUDGED) {
      int last = start;
      while (last > 0 && seen(places[last - 1], rate, factor) <= quotas[last - 1]) {
        last--;
      }
      double chance = chanceWithin(quotas[start], seen(places[start], rate, factor));
      roots +=
          chance * Math.sqrt(matches(places[last], rate))
              + (1 - chance) * Math.sqrt(ranked.matchesAbove(calls));
      expectedTop = factor == 1 ? places[last] : expectedTop;
    }
    return new WalkPlan(
        ranked, places[start], expectedTop, end, rate, Math.pow(roots / MISJUDGED.length, 2));
  }

  /** The calls that a walk leaves go to the inputs just below it. */
  private double matches(double top, double rate) {
    return ranked.matchesAbove(top + Math.max(0, calls - rate * ranked.rowsAbove(top)));
  }

  private double seen(double place, double rate, double factor) {
    return factor * rate * ranked.errorsAbove(place);
  }

  /** Close to {@link Quota#at}; negative if even a walk that sees no error proves too little. */
  private double quota(double place, double rate) {
    double rows = ranked.knownMatches() + ranked.rowsAbove(place);
    double low = -1;
    double high = Math.min(calls, (1 - precision) * rows * rate) + 1;
    for (int step = 0; step < 10; step++) {
      double seen = Math.max(0, (low + high) / 2);
      if (Forecast.hiddenAtMost(seen, rate, deviations) <= (1 - precision) * (rows - seen)) {
        low = (low + high) / 2;
      } else {
        high = (low + high) / 2;
      }
    }
    return low;
  }

  /** The root of a Poisson count is nearly normal, with a deviation of a half. */
  private static double chanceWithin(double quota, double expected) {
    return quota < 0
        ? 0
        : NORMAL.cumulativeProbability(2 * (Math.sqrt(quota + 0.25) - Math.sqrt(expected)));
  }
}
