package dev.winnow.internal.estimate;

/**
 * The promise: with probability at least {@code rho}, every number is within the error or the
 * margin of its true value.
 */
public record Tolerance(double error, double margin, double rho) {
  public Tolerance {
    if (!(error > 0
        && error <= 1
        && margin >= 0
        && rho > 0
        && rho < 1)) { // negated so that NaN fails too
      throw new IllegalArgumentException(
          "No promise has the error %s, the margin %s and rho %s".formatted(error, margin, rho));
    }
  }

  /** How far a number may be from this true value. */
  public double allowance(double truth) {
    return Math.max(error * Math.abs(truth), margin);
  }
}
