package dev.winnow.internal.estimate;

/**
 * The likeliest value of a figure. A ranking's own total is steady but may be biased, so it gives
 * way to the unbiased totals of the rounds as answers arrive. No bound depends on it.
 */
final class Guess {
  /** The ranking counts as much as this many answers. */
  private static final double TRUST = 50;

  /** A round that calls all inputs has none. */
  private static final double LEAST_VARIANCE = 1e-100;

  private double predicted;
  private double weightedSum;
  private double weights;
  private double answers;

  Guess(double first) {
    predicted = first;
  }

  void predict(double value) {
    predicted = value;
  }

  void observe(double value, double variance, int called) {
    if (called > 0) {
      double weight = 1 / Math.max(variance, LEAST_VARIANCE);
      weightedSum += weight * value;
      weights += weight;
      answers += called;
    }
  }

  double value() {
    return answers == 0
        ? predicted
        : (TRUST * predicted + answers * weightedSum / weights) / (TRUST + answers);
  }
}
