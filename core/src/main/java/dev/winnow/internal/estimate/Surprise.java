package dev.winnow.internal.estimate;

/**
 * How the variance that answers show compares with the predicted one. A scale's is mostly far
 * lower, and a poor ranking's higher.
 */
final class Surprise {
  /** The predictions are trusted as far as this many answers. */
  private static final double TRUST = 200;

  /** What is left of the comparisons after each round, since the ranking changes. */
  private static final double MEMORY = 0.7;

  private double seen;
  private double predicted;

  void add(double residual, double deviation) {
    seen += residual * residual;
    predicted += deviation * deviation;
  }

  void fade() {
    seen *= MEMORY;
    predicted *= MEMORY;
  }

  double factor() {
    return (seen + TRUST) / (predicted + TRUST);
  }
}
