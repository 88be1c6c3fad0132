package dev.winnow.internal.audited;

import org.apache.commons.statistics.distribution.NormalDistribution;

/** Quick approximations for planning. They choose rates and lists; no proof depends on them. */
final class Forecast {
  /** Nodes and weights that average a function over a standard normal. */
  static final double[] LUCK = {-2.37, -1.15, 0, 1.15, 2.37};

  static final double[] LIKELIHOOD = {0.031, 0.24, 0.458, 0.24, 0.031};

  private static final double LEAST_DOUBT = 0.14;
  private static final double DOUBT_PER_LABEL = 3;

  private Forecast() {}

  static double deviations(double delta) {
    return NormalDistribution.of(0, 1).inverseSurvivalProbability(delta);
  }

  /** A quantile of the gamma distribution, by Wilson and Hilferty's cube. */
  static double gamma(double shape, double deviations) {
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

  /** Close to {@link HiddenErrors#rateFor}. */
  static double rateFor(double seen, double allowed, double deviations) {
    return -Math.expm1(-gamma(seen + 1, deviations) / (allowed + 1 + seen / 2));
  }

  /** The relative error to expect in a predicted number of errors. */
  static double doubt(Outlook outlook) {
    return Math.sqrt(
        LEAST_DOUBT * LEAST_DOUBT + DOUBT_PER_LABEL * DOUBT_PER_LABEL / (outlook.labels() + 10));
  }
}
