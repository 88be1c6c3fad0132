package dev.winnow.internal.estimate;

import dev.winnow.internal.audited.FairBet;

/**
 * A number that one share gives in each scenario. One instance serves share after share, since a
 * run looks at millions.
 */
final class Payoff {
  /** The chance of a scenario, or its weight, for an input. */
  @FunctionalInterface
  interface Weights {
    double of(int input, int scenario);
  }

  private final Listing listing;
  private final Scenarios scenarios;
  private final int possibleCount;
  private final double[] byScenario;
  private final boolean[] isUsed;
  private final int[] used;
  private int usedCount;
  private int input;

  /** What every scenario gets. */
  private double base;

  Payoff(Listing listing, Scenarios scenarios) {
    this.listing = listing;
    this.scenarios = scenarios;
    possibleCount = scenarios.possibleCount();
    byScenario = new double[scenarios.count()];
    isUsed = new boolean[scenarios.count()];
    used = new int[scenarios.count()];
  }

  /** The share's amount, with each row counted for all the rows that it stands for. */
  Payoff amount(int share, Form form) {
    clear(share);
    for (int entry = listing.firstEntry(share); entry < listing.firstEntry(share + 1); entry++) {
      add(listing.scenario(entry), form.of(listing, entry) / listing.chance(entry));
    }
    return this;
  }

  /**
   * What the logarithm of the wealth lost because the share's rows were listed: for each row, the
   * gain that tails would have brought, less what heads did bring. On a scale the true loss is at
   * most that between its ends, since it is convex.
   *
   * @param usual a chance for each scenario, which gives the guess at a row that is not listed
   */
  Payoff lossByListing(int share, Form form, double raise, double[] usual) {
    clear(share);
    int end = listing.firstEntry(share + 1);
    for (int from = listing.firstEntry(share), to; from < end; from = to) {
      double guess = 0;
      for (to = from; to < end && listing.row(to) == listing.row(from); to++) {
        guess += usual[listing.scenario(to)] * form.of(listing, to);
      }
      double ifAbsent = loss(-raise * guess, listing.chance(from));
      base += ifAbsent;
      for (int entry = from; entry < to; entry++) {
        add(
            listing.scenario(entry),
            loss(raise * (form.of(listing, entry) - guess), listing.chance(from)) - ifAbsent);
      }
    }
    return this;
  }

  double mean(Weights weights) {
    double mean = base;
    for (int i = 0; i < usedCount; i++) {
      mean += weights.of(input, used[i]) * byScenario[used[i]];
    }
    return mean;
  }

  Spread spread(Weights weights) {
    double mean = 0;
    double square = 0;
    double least = Double.POSITIVE_INFINITY;
    double most = Double.NEGATIVE_INFINITY;
    int possible = 0;
    for (int i = 0; i < usedCount; i++) {
      double value = byScenario[used[i]];
      double weight = weights.of(input, used[i]);
      mean += weight * value;
      square += weight * value * value;
      if (scenarios.isPossible(used[i])) {
        possible++;
        least = Math.min(least, value);
        most = Math.max(most, value);
      }
    }
    if (possible < possibleCount) {
      least = Math.min(least, 0);
      most = Math.max(most, 0);
    }
    double guess = Math.max(least, Math.min(most, mean));
    return new Spread(
        base + guess, Math.sqrt(Math.max(0, square - mean * mean)), most - guess, guess - least);
  }

  private static double loss(double gain, double chance) {
    return chance >= 1 ? gain : gain - FairBet.onHeads(gain, -Math.log1p(-chance));
  }

  private void clear(int share) {
    for (int i = 0; i < usedCount; i++) {
      byScenario[used[i]] = 0;
      isUsed[used[i]] = false;
    }
    usedCount = 0;
    base = 0;
    input = listing.input(share);
  }

  private void add(int scenario, double value) {
    if (!isUsed[scenario]) {
      isUsed[scenario] = true;
      used[usedCount++] = scenario;
    }
    byScenario[scenario] += value;
  }
}
