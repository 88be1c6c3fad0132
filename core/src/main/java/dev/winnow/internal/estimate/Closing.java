package dev.winnow.internal.estimate;

import java.util.List;
import java.util.stream.IntStream;

/**
 * The last bet on a figure's two bounds: all or nothing, as in {@code Wager.close}. With u uniform,
 * it takes ln(1 / u) off one debt, and ln(1 / (1 - u)) off the other. Each is fair by itself, and
 * together they take off about ln 4 whatever u is, so a run can count on them before it draws u.
 *
 * @param upper what comes off the upper bound's debt
 */
record Closing(double upper, double lower) {
  static final Closing NONE = new Closing(0, 0);

  /** Taking off less is always safe, and keeps the interval round the guess. */
  private static final double MOST = 1.6;

  private static final int CELLS = 256;

  /** Equally likely. Each takes the least that any u in its cell would. */
  static final List<Closing> ALL =
      IntStream.range(0, CELLS)
          .mapToObj(
              cell -> new Closing(gain((cell + 1.0) / CELLS), gain(1 - (double) cell / CELLS)))
          .toList();

  /** What a bound gets from the closing that narrows the interval least. */
  static double leastGain(double stake, double otherStake) {
    return otherStake == 0 ? 0 : gain(Math.min(1, otherStake / (stake + otherStake) + 0.5 / CELLS));
  }

  private static double gain(double chance) {
    return Math.min(MOST, -Math.log(chance));
  }
}
