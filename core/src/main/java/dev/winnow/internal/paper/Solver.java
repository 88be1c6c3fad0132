package dev.winnow.internal.paper;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.Variable;
import org.ojalgo.optimisation.integer.IntegerStrategy;
import org.ojalgo.type.context.NumberContext;

/**
 * Solves a program with ojAlgo. That has no cone constraints, so they are met by cutting planes.
 */
final class Solver {
  private static final int MOST_ROUNDS = 150;

  /** A cut asks for this share of the rows too much, so that the rounds end at a feasible point. */
  private static final double TIGHTENING = 5e-5;

  private static final double ROUNDING = 1e-9;

  static {
    // Else ojAlgo prints a notice about the hardware into the user's standard output.
    System.getProperties().putIfAbsent("shut.up.ojAlgo", "true");
  }

  private final Program program;
  private final boolean callOnly;
  private final boolean keepAll;
  private final double scale;
  private final List<Requirement.Cut> cuts = new ArrayList<>();

  private Solver(Program program, boolean callOnly, boolean keepAll) {
    this.program = program;
    this.callOnly = callOnly;
    this.keepAll = keepAll;
    scale = Math.max(1, program.rows());
  }

  /**
   * Empty if the program is infeasible.
   *
   * @param callOnly accept nothing, and so need no margin for precision
   * @param keepAll discard nothing, and so need no margin for recall
   */
  static Optional<Allocation> solve(Program program, boolean callOnly, boolean keepAll) {
    return new Solver(program, callOnly, keepAll)
        .solve()
        .map(shares -> new Allocation(program, shares, List.of()));
  }

  private Optional<double[]> solve() {
    if (program.cells().isEmpty()) {
      return Optional.of(new double[0]);
    }
    List<Requirement> requirements = new ArrayList<>();
    if (!callOnly && program.precision() > 0) {
      requirements.add(new Requirement(program, true));
    }
    if (!keepAll && program.recall() > 0 && program.budget().isEmpty()) {
      requirements.add(new Requirement(program, false));
    }
    double[] start = Allocation.callingAll(program).shares();
    requirements.forEach(requirement -> cuts.add(requirement.cutAt(start)));
    for (int round = 0; round < MOST_ROUNDS; round++) {
      double[] shares = solveLinear().orElse(null);
      if (shares == null) {
        return Optional.empty();
      }
      List<Requirement.Cut> broken =
          requirements.stream()
              .map(requirement -> requirement.cutAt(shares))
              .filter(cut -> cut.shortfall(shares) > ROUNDING * scale)
              .toList();
      if (broken.isEmpty()) {
        return Optional.of(shares);
      }
      // Slow rounds are cut short by asking for more.
      double extra = TIGHTENING * scale * Math.max(1, Math.pow(1.2, round - 15));
      broken.forEach(cut -> cuts.add(new Requirement.Cut(cut.weights, cut.least + extra)));
    }
    return Optional.empty();
  }

  private Optional<double[]> solveLinear() {
    ExpressionsBasedModel model = new ExpressionsBasedModel();
    // One thread, so that a tie between plans falls the same way each time.
    model.options.integer(
        IntegerStrategy.newConfigurable()
            .withParallelism(() -> 1)
            .withGapTolerance(NumberContext.of(4)));
    boolean budgeted = program.budget().isPresent();
    for (Cell cell : program.cells()) {
      Expression whole = model.addExpression().lower(keepAll ? 1 : 0).upper(1);
      for (int i = 0; i < cell.actions().size(); i++) {
        double cost = cell.actions().get(i).cost();
        Variable share =
            model.addVariable().lower(0).upper(callOnly && i != cell.callAction() ? 0 : 1);
        share
            .integer(program.margin() == Margin.NONE)
            .weight((budgeted ? 1e-6 * cost - cell.matches() : cost) / scale);
        whole.set(share, 1);
      }
    }
    cuts.forEach(cut -> weigh(model, cut.weights).lower(cut.least / scale - ROUNDING / 2));
    program
        .budget()
        .ifPresent(
            calls ->
                weigh(model, program.byVariable((cell, action) -> action.mostCalls()))
                    .upper(calls / scale));
    Optimisation.Result result = model.minimise();
    if (!result.getState().isFeasible()) {
      return Optional.empty();
    }
    return Optional.of(
        IntStream.range(0, program.variables())
            .mapToDouble(result::doubleValue)
            .map(this::tidy)
            .toArray());
  }

  private double tidy(double share) {
    return program.margin() == Margin.NONE ? Math.rint(share) : Math.max(0, Math.min(1, share));
  }

  private Expression weigh(ExpressionsBasedModel model, double[] weights) {
    Expression sum = model.addExpression();
    IntStream.range(0, weights.length).forEach(i -> sum.set(i, weights[i] / scale));
    return sum;
  }
}
