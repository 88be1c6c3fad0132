package dev.winnow.internal.estimate;

/**
 * A guess at a number, with its expected distance from the truth. The truth is surely no further
 * above or below it than this says.
 */
record Spread(double guess, double deviation, double above, double below) {
  /** No ranking is trusted to be surer than this share of the range. */
  private static final double LEAST_DEVIATION = 0.003;

  Spread {
    deviation = Math.min(above + below, Math.max(deviation, LEAST_DEVIATION * (above + below)));
  }

  boolean isSure() {
    return above + below == 0;
  }

  Spread dividedBy(double count) {
    return new Spread(guess / count, deviation / count, above / count, below / count);
  }
}
