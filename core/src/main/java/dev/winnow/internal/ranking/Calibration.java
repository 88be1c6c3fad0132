package dev.winnow.internal.ranking;

import java.util.Arrays;
import java.util.BitSet;

/** Platt's correction of log-odds, fitted on predictions for labels that the model had not seen. */
record Calibration(double slope, double shift) {
  static final Calibration NONE = new Calibration(1, 0);

  private static final double SLOPE_DEVIATION = Tune.of("slopesd", 0.3);

  static Calibration fit(double[] logOdds, BitSet matches) {
    double[] point = {1, 0};
    double precision = 1 / (SLOPE_DEVIATION * SLOPE_DEVIATION);
    double squares = Arrays.stream(logOdds).map(x -> x * x).sum();
    Lbfgs.minimise(
        (at, gradient) -> {
          gradient[0] = precision * (at[0] - 1);
          gradient[1] = at[1];
          double loss = (gradient[0] * (at[0] - 1) + at[1] * at[1]) / 2;
          for (int row = 0; row < logOdds.length; row++) {
            double chance =
                LogisticModel.chance(Math.max(-30, Math.min(30, at[0] * logOdds[row] + at[1])));
            double residual = matches.get(row) ? chance - 1 : chance;
            loss -= Math.log(1 - Math.abs(residual));
            gradient[0] += residual * logOdds[row];
            gradient[1] += residual;
          }
          return loss;
        },
        point,
        new double[] {1 / (precision + squares / 5), 1 / (1 + logOdds.length / 5.0)},
        12,
        0.01);
    return point[0] > 0.05 ? new Calibration(point[0], point[1]) : flat(logOdds, matches);
  }

  /** Keeps the order, but takes it to say next to nothing. */
  private static Calibration flat(double[] logOdds, BitSet matches) {
    double rate = (matches.cardinality() + 0.5) / (logOdds.length + 1);
    return new Calibration(
        0.05, Math.log(rate / (1 - rate)) - 0.05 * Arrays.stream(logOdds).average().orElse(0));
  }

  double apply(double logOdds) {
    return slope * logOdds + shift;
  }
}
