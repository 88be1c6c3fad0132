package dev.winnow.internal.ranking;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/** Logistic regression with a normal prior. Each fit starts where the last one ended. */
public final class LogisticModel {
  private static final int MOST_STEPS = 30;
  private static final double ENOUGH_GAIN = 0.03;

  private double[] parameters = new double[0];

  public static double chance(double logOdds) {
    return 1 / (1 + Math.exp(-logOdds));
  }

  double[] parameters() {
    return parameters;
  }

  void fit(Design design, BitSet matches, int[] rows, double[] priors) {
    parameters = Arrays.copyOf(parameters, design.parameters());
    double[] curvature = curvature(design, rows);
    Lbfgs.minimise(
        (point, gradient) -> loss(design, matches, rows, priors, point, gradient),
        parameters,
        IntStream.range(0, priors.length)
            .mapToDouble(j -> 1 / (priors[j] + curvature[j]))
            .toArray(),
        MOST_STEPS,
        ENOUGH_GAIN * Math.min(1, rows.length / 2000.0));
  }

  /** The negative log of the posterior. */
  private static double loss(
      Design design,
      BitSet matches,
      int[] rows,
      double[] priors,
      double[] point,
      double[] gradient) {
    double[] weights = design.columnWeights(point);
    double[] byColumn = new double[weights.length];
    double loss = 0;
    double likelihood = 1;
    for (int row : rows) {
      double chance = chance(Math.max(-30, Math.min(30, design.logOdds(row, weights))));
      boolean match = matches.get(row);
      likelihood *= match ? chance : 1 - chance;
      if (likelihood < 1e-200) { // a product saves a logarithm for each row
        loss -= Math.log(likelihood);
        likelihood = 1;
      }
      design.accumulate(row, match ? chance - 1 : chance, false, byColumn);
    }
    design.toParameters(byColumn, false, gradient);
    for (int j = 0; j < point.length; j++) {
      loss += priors[j] * point[j] * point[j] / 2;
      gradient[j] += priors[j] * point[j];
    }
    return loss - Math.log(likelihood);
  }

  /** The diagonal of the likelihood's Hessian. */
  double[] curvature(Design design, int[] rows) {
    double[] weights = design.columnWeights(parameters);
    double[] byColumn = new double[weights.length];
    for (int row : rows) {
      double chance = chance(design.logOdds(row, weights));
      design.accumulate(row, Math.max(0.02, chance * (1 - chance)), true, byColumn);
    }
    double[] curvature = new double[parameters.length];
    design.toParameters(byColumn, true, curvature);
    return curvature;
  }
}
