package dev.winnow.internal.paper;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Precision or recall, as "expected gain is at least the margin", over the shares of all actions of
 * all cells. The margin is a convex function of each pool's exposure to the error of its estimate.
 */
final class Requirement {
  /** A linear bound that every feasible point obeys: {@code weights . shares >= least}. */
  static final class Cut {
    final double[] weights;
    final double least;

    Cut(double[] weights, double least) {
      this.weights = weights;
      this.least = least;
    }

    double shortfall(double[] shares) {
      return least
          - IntStream.range(0, shares.length).mapToDouble(i -> weights[i] * shares[i]).sum();
    }
  }

  private final Program program;
  private final double[] gains;
  private final double[] exposures;
  private final int[] pools;
  private final double[] fixedExposures;
  private final double[] squares;
  private double fixedGain;

  /**
   * Precision is {@code matches - precision * returned}; recall is {@code matches - recall * all
   * matches}.
   */
  Requirement(Program program, boolean ofPrecision) {
    this.program = program;
    int variables = program.variables();
    gains = new double[variables];
    exposures = new double[variables];
    pools = new int[variables];
    fixedExposures = new double[program.cells().stream().mapToInt(Cell::pool).max().orElse(0) + 1];
    squares = new double[fixedExposures.length];
    double target = ofPrecision ? program.precision() : program.recall();
    fixedGain = (1 - target) * program.checkedMatches();
    int variable = 0;
    for (Cell cell : program.cells()) {
      squares[cell.pool()] += cell.squares();
      fixedGain -= ofPrecision ? 0 : target * cell.matches();
      fixedExposures[cell.pool()] -= ofPrecision ? 0 : target * cell.spread();
      for (Cell.Action action : cell.actions()) {
        gains[variable] = cell.matches() - (ofPrecision ? target * action.returned() : 0);
        exposures[variable] = ofPrecision ? action.spread() : cell.spread();
        pools[variable++] = cell.pool();
      }
    }
  }

  /** The tangent at these shares, whose shortfall there is the requirement's own. */
  Cut cutAt(double[] shares) {
    double[] exposure = fixedExposures.clone();
    IntStream.range(0, shares.length).forEach(i -> exposure[pools[i]] += exposures[i] * shares[i]);
    double chebyshev = 1 / Math.sqrt(program.delta());
    double allSquares = Arrays.stream(squares).sum();
    double[] slopes = new double[exposure.length];
    double margin =
        switch (program.margin()) {
          case NONE -> 0;
          case HOEFFDING -> Margin.hoeffding(allSquares, program.delta());
          case INDEPENDENT -> {
            double norm = Math.sqrt(Arrays.stream(exposure).map(x -> x * x).sum() + allSquares / 4);
            Arrays.setAll(slopes, pool -> chebyshev * exposure[pool] / norm);
            yield chebyshev * allSquares / 4 / norm;
          }
          case CORRELATED -> {
            Arrays.setAll(slopes, pool -> exposure[pool] < 0 ? -chebyshev : chebyshev);
            yield chebyshev * Arrays.stream(squares).map(Math::sqrt).sum() / 2;
          }
        };
    double fixed =
        IntStream.range(0, slopes.length)
            .mapToDouble(pool -> slopes[pool] * fixedExposures[pool])
            .sum();
    return new Cut(
        IntStream.range(0, gains.length)
            .mapToDouble(i -> gains[i] - slopes[pools[i]] * exposures[i])
            .toArray(),
        margin + fixed - fixedGain);
  }
}
