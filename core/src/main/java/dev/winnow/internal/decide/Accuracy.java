package dev.winnow.internal.decide;

/** The promise: with probability at least {@code rho}, both targets are met, counted in rows. */
public record Accuracy(double precision, double recall, double rho) {
  public Accuracy {
    requireShare("precision", precision);
    requireShare("recall", recall);
    if (!(rho > 0 && rho < 1)) {
      throw new IllegalArgumentException("rho must lie strictly between 0 and 1, but is " + rho);
    }
  }

  /** Whether only the exact answer will do. */
  public boolean isExact() {
    return precision == 1 && recall == 1;
  }

  private static void requireShare(String name, double value) {
    if (!(value >= 0 && value <= 1)) { // negated so that NaN fails too
      throw new IllegalArgumentException(name + " must lie between 0 and 1, but is " + value);
    }
  }
}
