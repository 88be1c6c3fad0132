package dev.winnow.internal.estimate;

/**
 * A number to show, and the ends between which its true value lies.
 *
 * @param isExact whether it is the true value. That is NaN for the mean of no rows
 */
public record Interval(double low, double estimate, double high, boolean isExact) {
  /** Room for the rounding of long sums, as a share of a number and of a step. */
  private static final double RELATIVE_SLACK = 1e-12;

  private static final double STEP_SLACK = 1e-6;

  /** A number whose type has no step is shown to these further digits of its interval's width. */
  private static final int DIGITS_OF_WIDTH = 3;

  /** Takes the number nearest to a guess among those that keep the promise, if any does. */
  static Interval of(double low, double guess, double high, Measure measure, Tolerance tolerance) {
    double step =
        measure.step() > 0 || high <= low
            ? measure.step()
            : Math.pow(10, Math.floor(Math.log10(high - low)) - DIGITS_OF_WIDTH);
    boolean isOnSteps =
        measure.step() > 0
            && measure.kind() != Measure.Kind.MEAN; // else the ends are rounded outward
    double from = isOnSteps ? up(low, step) : down(low, step);
    double to = Math.max(from, isOnSteps ? down(high, step) : up(high, step));
    double least = Math.max(from, strictlyUp(to - tolerance.allowance(to), step));
    double most = Math.min(to, -strictlyUp(-from - tolerance.allowance(from), step));
    double near = step == 0 ? guess : Math.rint(guess / step) * step;
    return new Interval(
        from, least <= most ? clamp(near, least, most) : clamp(near, from, to), to, false);
  }

  public static Interval exactly(double value) {
    return new Interval(value, value, value, true);
  }

  /**
   * The furthest that the number may be from the truth, as a share of the truth. Distances within
   * the margin count as 0.
   */
  public double error(double margin) {
    if (isExact) {
      return 0;
    }
    boolean mayBeZero = low <= 0 && high >= 0;
    return Math.max(
        mayBeZero ? errorAt(0, margin) : 0, Math.max(errorAt(low, margin), errorAt(high, margin)));
  }

  public boolean keeps(Tolerance tolerance) {
    return error(tolerance.margin()) <= tolerance.error() * (1 + RELATIVE_SLACK);
  }

  static double clamp(double value, double least, double most) {
    return Math.max(least, Math.min(most, value));
  }

  private double errorAt(double truth, double margin) {
    double distance = Math.abs(estimate - truth);
    return distance <= margin * (1 + RELATIVE_SLACK) ? 0 : distance / Math.abs(truth);
  }

  private static double up(double value, double step) {
    return step == 0
        ? value
        : Math.ceil((value - RELATIVE_SLACK * Math.abs(value)) / step - STEP_SLACK) * step + 0.0;
  }

  private static double down(double value, double step) {
    return -up(-value, step) + 0.0;
  }

  private static double strictlyUp(double value, double step) {
    return step == 0 ? value : Math.ceil(value / step) * step;
  }
}
