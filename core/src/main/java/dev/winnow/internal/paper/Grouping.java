package dev.winnow.internal.paper;

import static java.util.Objects.requireNonNull;

import dev.winnow.internal.decide.Accuracy;
import dev.winnow.internal.decide.Candidates;
import dev.winnow.internal.decide.Clues;
import dev.winnow.internal.decide.Groups;
import dev.winnow.internal.decide.Ledger;
import dev.winnow.internal.decide.Purpose;
import dev.winnow.internal.features.BinnedFeature;
import dev.winnow.internal.features.Feature;
import dev.winnow.internal.features.Features;
import dev.winnow.internal.ranking.Ranker;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Section 4.4: finds groups where the user named none. The calls made here are no evidence later.
 */
final class Grouping {
  private static final int BUCKETS = 10;
  private static final double TRAINING_SHARE = 0.01;
  private static final int FEWEST_LABELS = 30;
  private static final double MOST_TRAINING_SHARE = 0.04;

  private final Ledger ledger;
  private final Candidates candidates;
  private final Accuracy accuracy;
  private final PaperOptions options;
  private final int[] shuffled;
  private final List<String> notes;

  Grouping(
      Ledger ledger, Accuracy accuracy, PaperOptions options, int[] shuffled, List<String> notes) {
    this.ledger = ledger;
    this.candidates = ledger.candidates();
    this.accuracy = accuracy;
    this.options = options;
    this.shuffled = shuffled;
    this.notes = notes;
  }

  Groups find(long mostLabels) {
    if (candidates.clues() instanceof Clues.Grouped grouped) {
      return grouped.groups();
    }
    if (candidates.clues() instanceof Clues.Scored scored) {
      return buckets(
          input ->
              Double.isNaN(scored.scores()[input])
                  ? Double.NEGATIVE_INFINITY
                  : scored.scores()[input]);
    }
    Features features = ((Clues.Learned) candidates.clues()).features();
    long labels =
        Math.min(mostLabels, Math.max(FEWEST_LABELS, (long) (TRAINING_SHARE * shuffled.length)));
    // A column may have as many values as the root of the labels, so more labels admit more
    // columns.
    long most = Math.min(mostLabels, (long) (MOST_TRAINING_SHARE * shuffled.length));
    while (!options.logistic()
        && labels > 0
        && 2 * labels <= most
        && groupings(features, (int) Math.sqrt((double) labels)).isEmpty()) {
      labels *= 2;
    }
    Map<String, Groups> columns =
        options.logistic() ? Map.of() : groupings(features, (int) Math.sqrt((double) labels));
    BitSet remembered = ledger.answered();
    int[] training = Arrays.stream(shuffled).limit(labels).toArray();
    ledger.ask(Purpose.PILOT, training);
    if (columns.isEmpty()) {
      notes.add("The groups are ten buckets of a logistic model.");
      float[] chances = Ranker.logistic(candidates, remembered).chances(ledger, shuffled);
      return buckets(input -> chances[input]);
    }
    Map<String, Double> costs = new LinkedHashMap<>();
    columns.forEach((name, groups) -> costs.put(name, cost(groups, training)));
    String best = Collections.min(costs.entrySet(), Map.Entry.comparingByValue()).getKey();
    notes.add("The correlated column is " + best + ".");
    return requireNonNull(columns.get(best));
  }

  /** By column name, the columns with few enough distinct values to serve as groups. */
  private static Map<String, Groups> groupings(Features features, int mostGroups) {
    Map<String, Groups> groupings = new LinkedHashMap<>();
    for (Feature feature : features.list()) {
      if (feature instanceof BinnedFeature binned
          && binned.hasBinPerValue()
          && binned.slots() <= mostGroups + 1) {
        char[] bins = binned.bins();
        int[] groupOfInput = IntStream.range(0, bins.length).map(input -> bins[input]).toArray();
        groupings.putIfAbsent(feature.name(), new Groups(groupOfInput, binned.slots()));
      }
    }
    return groupings;
  }

  /** What the linear program would cost if the labels gave this column's true selectivities. */
  private double cost(Groups groups, int[] training) {
    double[] labels = new double[groups.count()];
    double[] matches = new double[groups.count()];
    for (int input : training) {
      labels[groups.of(input)]++;
      matches[groups.of(input)] += ledger.isMatch(input) ? 1 : 0;
    }
    double overall = (Arrays.stream(matches).sum() + 1) / (training.length + 2);
    List<Cell> cells = new ArrayList<>();
    for (int[] inputs : Weights.partition(IntStream.range(0, candidates.size()), groups::of)) {
      int group = groups.of(inputs[0]);
      Weights size = Weights.of(candidates, inputs);
      cells.add(
          Cell.of(
              cells.size(),
              size,
              size.rows() * (matches[group] + 2 * overall) / (labels[group] + 2),
              0,
              accuracy.precision(),
              options));
    }
    // Under a budget the hint has no recall, and any one in the middle tells columns apart.
    double recall = accuracy.recall() == 1 ? 0.8 : accuracy.recall();
    return new Program(
            cells,
            0,
            accuracy.precision(),
            recall,
            (1 - accuracy.rho()) / 2,
            Margin.HOEFFDING,
            OptionalLong.empty())
        .solveSafely()
        .cost();
  }

  private Groups buckets(IntToDoubleFunction score) {
    double[] sorted = IntStream.range(0, candidates.size()).mapToDouble(score).sorted().toArray();
    double[] bounds =
        IntStream.range(1, BUCKETS)
            .mapToDouble(bucket -> sorted[(int) ((long) bucket * sorted.length / BUCKETS)])
            .toArray();
    return new Groups(
        IntStream.range(0, sorted.length)
            .map(
                input ->
                    (int)
                        Arrays.stream(bounds)
                            .filter(bound -> bound <= score.applyAsDouble(input))
                            .count())
            .toArray(),
        BUCKETS);
  }
}
