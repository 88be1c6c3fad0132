package dev.winnow.internal.paper;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The paper's shortcut for known selectivities: keep the best groups until recall holds, then call
 * the worst of them until precision does. It can cost more than the linear program, or fail.
 */
final class BiGreedy {
  private BiGreedy() {}

  /** For a program with Hoeffding's margin, no budget, and cells that are accepted or called. */
  static Optional<Allocation> solve(Program program) {
    List<Cell> cells = program.cells();
    List<Integer> bestFirst =
        IntStream.range(0, cells.size())
            .boxed()
            .sorted(Comparator.comparingDouble(cell -> -cells.get(cell).selectivity()))
            .toList();
    double[] shares = new double[program.variables()];
    double missing = new Requirement(program, false).cutAt(shares).shortfall(shares);
    for (int cell : bestFirst) {
      shares[2 * cell] = shareFor(missing, cells.get(cell).matches(), 1);
      missing -= shares[2 * cell] * cells.get(cell).matches();
    }
    double impure =
        program.precision() == 0
            ? 0
            : new Requirement(program, true).cutAt(shares).shortfall(shares);
    for (int place = bestFirst.size() - 1; place >= 0; place--) {
      int cell = bestFirst.get(place);
      double gain = program.precision() * (cells.get(cell).rows() - cells.get(cell).matches());
      double called = shareFor(impure, gain, shares[2 * cell]);
      shares[2 * cell] -= called;
      shares[2 * cell + 1] = called;
      impure -= called * gain;
    }
    return Math.max(missing, impure) > 1e-7
        ? Optional.empty()
        : Optional.of(new Allocation(program, shares, List.of()));
  }

  private static double shareFor(double needed, double gain, double most) {
    return needed <= 0 || gain <= 0 ? 0 : Math.min(most, needed / gain);
  }
}
