package dev.winnow.internal.paper;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Stream;

/**
 * The choice of a share for each action of each cell: least cost, or under a budget most matches.
 *
 * @param checkedMatches the rows that are already known to match
 * @param delta the chance of failure of each requirement
 * @param budget the calls left, which take the place of the recall requirement
 */
record Program(
    List<Cell> cells,
    double checkedMatches,
    double precision,
    double recall,
    double delta,
    Margin margin,
    OptionalLong budget) {
  private static final String INFEASIBLE = "The program was infeasible, so a safe plan was used: ";

  /**
   * The solution, or a cheaper or safer plan that does without a margin by taking no risk there.
   */
  Allocation solveSafely() {
    Optional<Allocation> full = Solver.solve(this, false, false);
    Optional<Allocation> callOnly = Solver.solve(this, true, false);
    Optional<Allocation> keepAll =
        budget.isPresent() ? Optional.empty() : Solver.solve(this, false, true);
    Optional<Allocation> callAll =
        budget.isPresent() ? Optional.empty() : Optional.of(Allocation.callingAll(this));
    return Stream.of(
            full,
            callOnly.map(
                plan ->
                    full.isPresent()
                        ? plan
                        : plan.noting(INFEASIBLE + "only checked rows are returned.")),
            keepAll.map(
                plan ->
                    full.isPresent() ? plan : plan.noting(INFEASIBLE + "no input is discarded.")),
            callAll.map(
                plan ->
                    full.isPresent() ? plan : plan.noting(INFEASIBLE + "every input is called.")))
        .flatMap(Optional::stream)
        .min(Comparator.comparingDouble(plan -> budget.isPresent() ? -plan.matches() : plan.cost()))
        .orElseGet(
            () ->
                new Allocation(
                    this,
                    new double[variables()],
                    List.of(INFEASIBLE + "only checked rows are returned.")));
  }

  /**
   * What is left once the cells from a class of weight on are called, and have given these matches.
   */
  Program lighterThan(int weightClass, double matches) {
    return new Program(
        cells.stream().filter(cell -> cell.weightClass() < weightClass).toList(),
        checkedMatches + matches,
        precision,
        recall,
        delta,
        margin,
        budget);
  }

  int variables() {
    return cells.stream().mapToInt(cell -> cell.actions().size()).sum();
  }

  double rows() {
    return cells.stream().mapToDouble(Cell::rows).sum();
  }

  /** A figure for each action of each cell, in the order of the shares. */
  double[] byVariable(ToDoubleBiFunction<Cell, Cell.Action> figure) {
    return cells.stream()
        .flatMapToDouble(
            cell ->
                cell.actions().stream().mapToDouble(action -> figure.applyAsDouble(cell, action)))
        .toArray();
  }
}
