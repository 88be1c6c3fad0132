package dev.winnow.internal.paper;

import java.util.List;

/**
 * Inputs that a program treats alike: those of one pool of groups and of about one weight.
 *
 * @param pool cells of one pool share the error of their estimate
 * @param squares the sum of the squared weights
 * @param matches the rows expected to match
 * @param spread the standard deviation of that expectation
 * @param actions what can be done with an input besides discarding it: first accept, last call
 */
record Cell(
    int pool,
    double inputs,
    double rows,
    double squares,
    double matches,
    double spread,
    List<Action> actions) {
  /**
   * One way to treat the cell, with figures for all of its inputs.
   *
   * @param asks the predicates to call, in order; the others are taken to hold
   * @param returned the rows expected to pass
   * @param spread the standard deviation of {@code matches - precision * returned}
   */
  record Action(
      List<Integer> asks, double cost, double mostCalls, double returned, double spread) {}

  /** A cell under one predicate, whose inputs are accepted or called. */
  static Cell of(
      int pool, Weights size, double matches, double spread, double precision, PaperOptions costs) {
    double retrieval = size.inputs() * costs.retrieveCost();
    return new Cell(
        pool,
        size.inputs(),
        size.rows(),
        size.squares(),
        matches,
        spread,
        List.of(
            new Action(List.of(), retrieval, 0, size.rows(), spread),
            new Action(
                List.of(0),
                retrieval + size.inputs() * costs.evaluateCost(),
                size.inputs(),
                matches,
                (1 - precision) * spread)));
  }

  double selectivity() {
    return matches / rows;
  }

  int weightClass() {
    return Weights.classOf((long) (rows / inputs));
  }

  int callAction() {
    return actions.size() - 1;
  }
}
