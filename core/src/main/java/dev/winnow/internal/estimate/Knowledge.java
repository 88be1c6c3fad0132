package dev.winnow.internal.estimate;

import dev.winnow.internal.decide.Purpose;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * The answers that a run holds for the inputs of one draw. An input is <em>settled</em> once no
 * further answer could change what it adds.
 */
final class Knowledge {
  private final Draw draw;
  private final Listing listing;
  private final Scenarios scenarios;
  private final double[][] positions;
  private final BitSet settled = new BitSet();
  private final BitSet pilot = new BitSet();

  private Knowledge(Draw draw, Scenarios scenarios) {
    this.draw = draw;
    this.listing = draw.listing();
    this.scenarios = scenarios;
    positions = new double[scenarios.questions().size()][listing.inputs()];
  }

  static Knowledge first(EstimatedRows table) {
    return of(table.draw(new Rates(table).first()), table.scenarios());
  }

  /** Starts from the answers that are at hand. */
  static Knowledge of(Draw draw, Scenarios scenarios) {
    Knowledge knowledge = new Knowledge(draw, scenarios);
    for (int question = 0; question < knowledge.positions.length; question++) {
      int asked = question;
      Arrays.setAll(knowledge.positions[question], input -> draw.known(asked, input));
    }
    IntStream.range(0, draw.listing().inputs())
        .filter(
            input ->
                IntStream.range(0, knowledge.positions.length)
                    .noneMatch(question -> knowledge.needs(question, input)))
        .forEach(knowledge.settled::set);
    return knowledge;
  }

  Draw draw() {
    return draw;
  }

  Listing listing() {
    return listing;
  }

  Scenarios scenarios() {
    return scenarios;
  }

  boolean isSettled(int input) {
    return settled.get(input);
  }

  BitSet settled() {
    return (BitSet) settled.clone();
  }

  boolean isOwn(int input) {
    return pilot.get(input) || draw.isOwn(input);
  }

  /** For a random sample, which counts as this run's own even where its answers were at hand. */
  void settlePilot(int[] inputs) {
    Arrays.stream(inputs).forEach(pilot::set);
    settle(Purpose.PILOT, inputs);
  }

  /** NaN if the question was not asked. */
  double position(int question, int input) {
    return positions[question][input];
  }

  /** Asks the questions in their order, each only where it still matters. */
  void settle(Purpose purpose, int[] inputs) {
    for (int question = 0; question < positions.length; question++) {
      int asked = question;
      int[] open = Arrays.stream(inputs).filter(input -> needs(asked, input)).toArray();
      double[] answers = open.length == 0 ? new double[0] : draw.ask(purpose, question, open);
      for (int i = 0; i < open.length; i++) {
        positions[question][open[i]] = answers[i];
      }
    }
    Arrays.stream(inputs).forEach(settled::set);
  }

  /** A scenario's part in what a settled input adds: 0 or 1, or anything between on a scale. */
  double weight(int input, int scenario) {
    double weight = 1;
    for (int question = 0; question < positions.length; question++) {
      double position = positions[question][input];
      weight *=
          nearness(
              Double.isNaN(position) ? scenarios.questions().get(question).last() : position,
              scenarios.outcome(scenario, question));
    }
    return weight;
  }

  /** Whether a share is known to hold a row. */
  boolean hasRow(int share) {
    int input = listing.input(share);
    return isSettled(input)
        && IntStream.range(listing.firstEntry(share), listing.firstEntry(share + 1))
            .anyMatch(entry -> weight(input, listing.scenario(entry)) > 0);
  }

  static double nearness(double position, int outcome) {
    return Math.max(0, 1 - Math.abs(position - outcome));
  }

  private boolean needs(int question, int input) {
    if (!Double.isNaN(positions[question][input])) {
      return false;
    }
    for (int share = listing.firstShare(input); share < listing.firstShare(input + 1); share++) {
      for (int entry = listing.firstEntry(share); entry < listing.firstEntry(share + 1); entry++) {
        if (mayCome(input, listing.scenario(entry))
            && (scenarios.questions().get(question).isAlwaysAsked()
                || dependsOn(question, share, entry))) {
          return true;
        }
      }
    }
    return false;
  }

  private boolean mayCome(int input, int scenario) {
    return IntStream.range(0, positions.length)
        .allMatch(
            question ->
                Double.isNaN(positions[question][input])
                    || nearness(positions[question][input], scenarios.outcome(scenario, question))
                        > 0);
  }

  /** False if the entry's row adds the same for every outcome of the question. */
  private boolean dependsOn(int question, int share, int entry) {
    int first = scenarios.with(listing.scenario(entry), question, 0);
    int from = entry;
    while (from > listing.firstEntry(share) && listing.row(from - 1) == listing.row(entry)) {
      from--;
    }
    int alike = 0;
    for (int other = from;
        other < listing.firstEntry(share + 1) && listing.row(other) == listing.row(entry);
        other++) {
      alike +=
          scenarios.with(listing.scenario(other), question, 0) == first
                  && listing.haveSameAmounts(entry, other)
              ? 1
              : 0;
    }
    return alike < scenarios.questions().get(question).outcomes();
  }
}
