package dev.winnow.internal.budget;

import org.apache.commons.statistics.distribution.NormalDistribution;

/** Quick approximations for planning. They choose rates and lists; no proof depends on them. */
final class Forecast {

  private Forecast() {}

  static double deviations(double delta) {
    return NormalDistribution.of(0, 1).inverseSurvivalProbability(delta);
  }

  /** A quantile of the gamma distribution, by Wilson and Hilferty's cube. */
  private static double gamma(double shape, double deviations) {
    double root = Math.max(0.05, 1 - 1 / (9 * shape) + deviations / (3 * Math.sqrt(shape)));
    return shape * root * root * root;
  }

  /** Close to {@link HiddenErrors#atMost}, by way of the Poisson limit. */
  static double hiddenAtMost(double seen, double rate, double deviations) {
    return Math.max(
        0,
        gamma(seen + 1, deviations * Math.sqrt(1 - rate * rate / 4)) / -Math.log1p(-rate)
            - seen / 2
            - 0.5
            - seen * rate / 12);
  }
}
