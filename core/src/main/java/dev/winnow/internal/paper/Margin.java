package dev.winnow.internal.paper;

/**
 * How far above zero a requirement's expected value must be, for it to hold but for a chance delta.
 */
enum Margin {
  /** The counts are known and each group is treated as a whole: the integer program. */
  NONE,
  /** The selectivities are known: Hoeffding's inequality, and a linear program. */
  HOEFFDING,
  /** They are estimated independently: Chebyshev's inequality, and a cone program. */
  INDEPENDENT,
  /** Their errors may be correlated in any way, so deviations add up. */
  CORRELATED;

  /** Each input moves a requirement within a range as wide as its weight. */
  static double hoeffding(double squares, double delta) {
    return Math.sqrt(squares * Math.log(1 / delta) / 2);
  }
}
