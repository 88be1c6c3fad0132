package dev.winnow.internal.ranking;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * Platt's correction of log-odds with one bend, fitted on predictions for labels that the model had
 * not seen. It keeps their order.
 */
record Calibration(double knot, double slopeBelow, double slopeAbove, double shift) {
  static final Calibration NONE = new Calibration(0, 1, 1, 0);
  private static final double SLOPE_DEVIATION = 0.4;
  private static final double BEND_DEVIATION = 0.07;
  private static final double LEAST_SLOPE = 0.05;

  static Calibration fit(double[] logOdds, BitSet matches) {
    double knot = Arrays.stream(logOdds).average().orElse(0);
    double[] point = {0, 0, 0};
    double[] deviations = {1, SLOPE_DEVIATION, BEND_DEVIATION};
    double squares = Arrays.stream(logOdds).map(x -> (x - knot) * (x - knot)).sum();
    Lbfgs.minimise(
        (at, gradient) -> {
          System.arraycopy(at, 0, gradient, 0, at.length);
          double loss = Arrays.stream(at).map(x -> x * x).sum() / 2;
          Calibration tried = of(knot, at, deviations);
          for (int row = 0; row < logOdds.length; row++) {
            double chance =
                LogisticModel.chance(Math.max(-30, Math.min(30, tried.apply(logOdds[row]))));
            double residual = matches.get(row) ? chance - 1 : chance;
            loss -= Math.log(1 - Math.abs(residual));
            gradient[0] += residual * deviations[0];
            gradient[1] += residual * deviations[1] * (logOdds[row] - knot);
            gradient[2] += residual * deviations[2] * Math.abs(logOdds[row] - knot);
          }
          return loss;
        },
        point,
        IntStream.range(0, 3)
            .mapToDouble(
                i ->
                    1
                        / (1
                            + deviations[i]
                                * deviations[i]
                                * (i == 0 ? logOdds.length : squares)
                                / 5))
            .toArray(),
        12,
        0.01);
    Calibration fitted = of(knot, point, deviations);
    return new Calibration(
        knot,
        Math.max(LEAST_SLOPE, fitted.slopeBelow),
        Math.max(LEAST_SLOPE, fitted.slopeAbove),
        fitted.shift);
  }

  /** The point is the shift, the slope and the bend, each in deviations of its prior. */
  private static Calibration of(double knot, double[] point, double[] deviations) {
    double slope = 1 + point[1] * deviations[1];
    return new Calibration(
        knot,
        slope - point[2] * deviations[2],
        slope + point[2] * deviations[2],
        knot + point[0] * deviations[0]);
  }

  double apply(double logOdds) {
    return shift + (logOdds - knot) * (logOdds < knot ? slopeBelow : slopeAbove);
  }
}
