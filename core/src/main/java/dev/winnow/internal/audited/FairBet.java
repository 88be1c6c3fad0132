package dev.winnow.internal.audited;

/**
 * A bet on one coin, which decides whether an input is called. Tails multiplies the wealth by
 * exp(gain), and heads by what makes the mean of the two 1. Every promise on any data rests on it.
 */
public final class FairBet {
  private FairBet() {}

  /** Of heads. */
  public static double chance(double hazard) {
    return -Math.expm1(-hazard);
  }

  /** The logarithm of the factor for heads. The hazard must be above the gain. */
  public static double onHeads(double gain, double hazard) {
    return Math.log(-Math.expm1(gain - hazard) / chance(hazard));
  }
}
