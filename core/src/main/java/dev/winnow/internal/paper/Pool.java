package dev.winnow.internal.paper;

import dev.winnow.internal.decide.Oracle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** One or more groups, sampled as one. Its estimates are the posterior of a uniform prior. */
final class Pool {
  private final int[] shuffled;
  private final double firstSample;
  private final int predicates;

  /** For each set of predicates, as bits, the sampled inputs on which just those hold. */
  private final int[] outcomes;

  private int sampled;

  Pool(int[] shuffled, double firstSample, int predicates) {
    this.shuffled = shuffled;
    this.firstSample = firstSample;
    this.predicates = predicates;
    outcomes = new int[1 << predicates];
  }

  double firstSample() {
    return firstSample;
  }

  int[] next(double count) {
    return Arrays.copyOfRange(
        shuffled, sampled, (int) Math.min(shuffled.length, sampled + Math.max(0, count)));
  }

  /** Takes the outcome of the next input. */
  void observe(int holding) {
    outcomes[holding]++;
    sampled++;
  }

  /**
   * With several predicates, each subset of them is an action: call those, and assume the others.
   */
  Cell cell(int number, Weights size, double precision, PaperOptions costs, List<Oracle> oracles) {
    int all = outcomes.length - 1;

    double meanPrice = oracles.stream().mapToDouble(Oracle::price).average().orElseThrow();
    List<Cell.Action> actions = new ArrayList<>();
    for (int asked = 0; asked <= all; asked++) {
      List<Integer> order = cheapestOrder(asked, oracles);
      double price = 0;
      int passed = 0;
      for (int predicate : order) {
        price += chance(passed) * oracles.get(predicate).price() / meanPrice;
        passed |= 1 << predicate;
      }
      actions.add(
          new Cell.Action(
              order,
              size.inputs() * (costs.retrieveCost() + price * costs.evaluateCost()),
              asked == 0 ? 0 : size.inputs(),
              size.rows() * chance(asked),
              size.rows() * deviation(asked, precision)));
    }
    return new Cell(
        number,
        size.inputs(),
        size.rows(),
        size.squares(),
        size.rows() * chance(all),
        size.rows() * deviation(0, 0),
        actions);
  }

  private List<Integer> cheapestOrder(int asked, List<Oracle> oracles) {
    return IntStream.range(0, predicates)
        .filter(predicate -> (asked >> predicate & 1) == 1)
        .boxed()
        .sorted(
            Comparator.comparingDouble(
                predicate -> oracles.get(predicate).price() / (1 - chance(1 << predicate))))
        .toList();
  }

  /** The chance that all of these predicates hold. */
  private double chance(int set) {
    int holding =
        IntStream.range(0, outcomes.length)
            .filter(outcome -> (outcome & set) == set)
            .map(outcome -> outcomes[outcome])
            .sum();
    return set == 0 ? 1 : (holding + 1.0) / (sampled + 2.0);
  }

  /**
   * Of the mean of a gain that is 1 - precision for a match, and -precision for another input that
   * passes.
   */
  private double deviation(int asked, double precision) {
    double match = chance(outcomes.length - 1);
    double mean = match - precision * chance(asked);
    double square =
        match * (1 - precision) * (1 - precision) + (chance(asked) - match) * precision * precision;
    return Math.sqrt(Math.max(0, square - mean * mean) / (sampled + 3.0));
  }
}
