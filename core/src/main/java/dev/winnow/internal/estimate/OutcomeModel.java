package dev.winnow.internal.estimate;

import dev.winnow.internal.decide.Candidates;
import dev.winnow.internal.ranking.Order;
import dev.winnow.internal.ranking.Ranker;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Predicts one question's outcome, with a ranking for each of the common ones. A scale's outcomes
 * are learnt as its lower and its upper half.
 */
final class OutcomeModel {
  private static final int LEAST_LABELS = 3;
  private static final int MOST_RANKINGS = 12;
  private static final int LABELS_FOR_MIDDLE = 20;

  private final Knowledge knowledge;
  private final int number;
  private final Question question;
  private final Candidates candidates;
  private final BitSet remembered = new BitSet();
  private final Map<Integer, Ranker> rankers = new TreeMap<>();

  private final double[] rates;

  /** Null for an outcome with no ranking, which has its rate for every input. */
  private final float[] @Nullable [] ranked;

  private final double[] meanOfHalf = {0.25, 0.75};
  private float[] scaling = new float[0];
  private double middle = Double.NaN;

  OutcomeModel(Knowledge knowledge, int number) {
    this.knowledge = knowledge;
    this.number = number;
    question = knowledge.scenarios().questions().get(number);
    candidates = new Candidates(new long[knowledge.listing().inputs()], knowledge.draw().clues());
    labelled().filter(input -> !knowledge.isOwn(input)).forEach(remembered::set);
    rates = new double[question.outcomes()];
    ranked = new float[question.outcomes()][];
  }

  long ownLabels() {
    return labelled().count() - remembered.cardinality();
  }

  void fit(int[] order) {
    if (question.isScale()) {
      partScale();
    }
    int[] counts = new int[question.outcomes()];
    double[] own = new double[question.outcomes()];
    Arrays.setAll(own, outcome -> outcome == question.last() && counts.length > 2 ? 0.05 : 1);
    labelled()
        .forEach(
            input -> {
              counts[outcomeOf(input)]++;
              own[outcomeOf(input)] += remembered.get(input) ? 0 : 1;
            });
    double all = Arrays.stream(own).sum();
    Arrays.setAll(rates, outcome -> own[outcome] / all);
    int[] common =
        Arrays.stream(
                Order.descending(
                    IntStream.range(0, counts.length)
                        .filter(outcome -> counts[outcome] >= LEAST_LABELS)
                        .toArray(),
                    outcome -> counts[outcome]))
            .limit(MOST_RANKINGS)
            .sorted()
            .toArray();
    Arrays.fill(ranked, null);
    if (common.length > 1 && ownLabels() > 0 && !(question.isScale() && Double.isNaN(middle))) {
      rank(common, order);
    }
  }

  double chance(int input, int outcome) {
    if (!question.isScale() || outcome == question.last()) {
      return chanceOfClass(input, outcome);
    }
    double upper =
        chanceOfClass(input, 0) * meanOfHalf[0] + chanceOfClass(input, 1) * meanOfHalf[1];
    return outcome == 1 ? upper : chanceOfClass(input, 0) + chanceOfClass(input, 1) - upper;
  }

  List<String> bestColumns(int count) {
    return rankers.values().stream()
        .findFirst()
        .map(ranker -> ranker.bestColumns(count))
        .orElse(List.of());
  }

  private double chanceOfClass(int input, int outcome) {
    float[] chances = ranked[outcome];
    return chances == null ? rates[outcome] : chances[input] * scaling[input];
  }

  /** Of two outcomes, one is the other's complement. */
  private void rank(int[] common, int[] order) {
    scaling = new float[candidates.size()];
    float[] chances = scaling;
    for (int outcome : common) {
      if (common.length == 2 && outcome == common[1]) {
        float[] first = chances;
        chances = new float[first.length];
        for (int input = 0; input < first.length; input++) {
          chances[input] = 1 - first[input];
        }
      } else {
        chances =
            rankers
                .computeIfAbsent(outcome, unused -> new Ranker(candidates, remembered))
                .chances(this::isLabelled, input -> outcomeOf(input) == outcome, order);
      }
      ranked[outcome] = chances;
      for (int input = 0; input < scaling.length; input++) {
        scaling[input] += chances[input];
      }
    }
    double together = Arrays.stream(common).mapToDouble(outcome -> rates[outcome]).sum();
    for (int input = 0; input < scaling.length; input++) {
      scaling[input] = (float) (together / scaling[input]);
    }
  }

  /** The middle is fixed once, since a ranking keeps the labels that it has learnt. */
  private void partScale() {
    double[] positions =
        labelled()
            .mapToDouble(input -> knowledge.position(number, input))
            .filter(position -> position <= 1)
            .toArray();
    if (Double.isNaN(middle) && positions.length >= LABELS_FOR_MIDDLE) {
      middle = Arrays.stream(positions).average().orElseThrow();
    }
    Arrays.setAll(
        meanOfHalf,
        half ->
            Arrays.stream(positions)
                .filter(position -> halfOf(position) == half)
                .average()
                .orElse(meanOfHalf[half]));
  }

  private int halfOf(double position) {
    return position > (Double.isNaN(middle) ? 0.5 : middle) ? 1 : 0;
  }

  private int outcomeOf(int input) {
    double position = knowledge.position(number, input);
    return question.isScale() && position <= 1 ? halfOf(position) : (int) position;
  }

  private boolean isLabelled(int input) {
    return !Double.isNaN(knowledge.position(number, input));
  }

  private IntStream labelled() {
    return IntStream.range(0, candidates.size()).filter(this::isLabelled);
  }
}
