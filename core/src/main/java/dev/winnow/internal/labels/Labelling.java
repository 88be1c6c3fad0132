package dev.winnow.internal.labels;

import dev.winnow.internal.RandomStreams;
import dev.winnow.internal.audited.ErrorAudit;
import dev.winnow.internal.decide.Candidates;
import dev.winnow.internal.decide.Clues;
import dev.winnow.internal.decide.Ledger;
import dev.winnow.internal.decide.Prospect;
import dev.winnow.internal.decide.Purpose;
import dev.winnow.internal.ranking.Classifier;
import dev.winnow.internal.ranking.Order;
import dev.winnow.internal.ranking.Preview;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/**
 * {@code accuracy=}: learns to predict the labels by calling the least certain inputs, then fixes
 * the predictions, and proves that few of those which stay unchecked are wrong.
 */
public final class Labelling {
  private static final int MOST_LABELS = 500;

  /** Among so many answers, too many that came once show that there is no end to them. */
  private static final int ANSWERS_TO_JUDGE = 300;

  private static final double MOST_SINGLE = 0.6;
  private static final double PILOT_FACTOR = 0.15;
  private static final int SMALLEST_ROUND = 16;

  /** Of a forecast. */
  private static final double PILOT_SHARE = 0.03;

  private static final int LARGEST_PILOT = 2000;

  /**
   * A round adds at most this share of the labels so far; one under the least is not worth a fit.
   */
  private static final double MOST_GROWTH = 0.4;

  private static final double LEAST_GROWTH = 0.04;

  /** A round takes this part of the calls that the audit would make outright. */
  private static final double PART = 0.3;

  /** Training goes on until it has cost this share of what the audit would. */
  private static final double TRAINING_SHARE = 0.5;

  /** This share of a round is random, to find new labels and to test the sure predictions too. */
  private static final double SPREAD = 0.1;

  /**
   * The most that chance adds to the logarithm of an input's doubt. That holds while this many
   * times the calls so far are to come.
   */
  private static final double MOST_BLUR = 0.5;

  private static final double EARLY = 4;

  private final LabelOracle oracle;
  private final Marking marking;
  private final Ledger ledger;
  private final UniformRandomProvider random;
  private final int[] shuffled;
  private final List<Integer> labelled = new ArrayList<>();
  private Candidates candidates;
  private Classifier classifier;
  private int learnt;

  private Labelling(Candidates all, LabelOracle oracle, long seed) {
    this.oracle = oracle;
    marking = new Marking(oracle);
    candidates = all.inLowestTerms();
    ledger = Ledger.withKnown(candidates, marking);
    random = ledger.randomStream(seed);
    shuffled = RandomStreams.shuffled(random, candidates.size());
    classifier = new Classifier(candidates);
    Arrays.stream(shuffled).filter(ledger::isChecked).forEach(labelled::add);
  }

  /**
   * With a chance of rho or more, at least that share of the rows get the function's own label.
   * Empty, after some calls, if there are too many different labels to predict.
   */
  public static Optional<Labels> run(
      Candidates candidates, LabelOracle oracle, double accuracy, double rho, long seed) {
    return new Labelling(candidates, oracle, seed).label(accuracy, rho);
  }

  /**
   * Pays for a pilot, unless so many labels are known, and predicts the further calls for each
   * accuracy. The first is the query's own.
   */
  public static List<Long> forecast(
      Candidates candidates, LabelOracle oracle, List<Double> accuracies, double rho, long seed) {
    return new Labelling(candidates, oracle, seed).forecast(accuracies, rho, seed);
  }

  private List<Long> forecast(List<Double> accuracies, double rho, long seed) {
    int pilot =
        (int)
            Math.max(2 * SMALLEST_ROUND, Math.min(LARGEST_PILOT, PILOT_SHARE * candidates.size()));
    ledger.ask(Purpose.PILOT, atRandom(Math.max(0, pilot - labelled.size())));
    learn();
    if (ledger.uncheckedCount() == 0 || hasTooManyLabels()) {
      return Collections.nCopies(accuracies.size(), (long) ledger.uncheckedCount());
    }
    Preview preview = new Preview(ledger::isChecked, candidates.size(), seed);
    float[] chances;
    do {
      chances =
          preview.spread(
              LearningCurve.chancesAtLength(
                  candidates, labelled, oracle::labelOf, preview.sample()));
    } while (buyClues(audit(accuracies.get(0), rho).forecast(chances).calls(), preview.sample()));
    float[] last = chances;
    return accuracies.stream()
        .map(accuracy -> Math.round(audit(accuracy, rho).forecast(last).calls()))
        .toList();
  }

  private ErrorAudit audit(double accuracy, double rho) {
    return new ErrorAudit(
        ledger, (long) Math.floor((1 - accuracy) * candidates.rows() + 1e-9), rho);
  }

  private Optional<Labels> label(double accuracy, double rho) {
    ErrorAudit audit = audit(accuracy, rho);
    if (!train(audit)) {
      return Optional.empty();
    }
    int[] predictions = IntStream.range(0, candidates.size()).map(classifier::prediction).toArray();
    marking.fix(predictions);
    audit.prove(
        () -> {
          learn();
          return classifier.chances();
        },
        random);
    BitSet predicted = new BitSet();
    ledger.unchecked().forEach(predicted::set);
    return Optional.of(
        new Labels(
            IntStream.range(0, predictions.length)
                .map(input -> predicted.get(input) ? predictions[input] : oracle.labelOf(input))
                .toArray(),
            predicted));
  }

  /** False if there are too many labels. */
  private boolean train(ErrorAudit audit) {
    ledger.ask(
        Purpose.PILOT,
        atRandom(
            Math.max(SMALLEST_ROUND, PILOT_FACTOR * Math.pow(ledger.uncheckedCount(), 2.0 / 3))));
    double wanted = 0;
    while (ledger.uncheckedCount() > 0) {
      learn();
      if (hasTooManyLabels()) {
        return false;
      }
      classifier.refit(ledger.unchecked());
      float[] chances = classifier.chances();
      ErrorAudit.Forecast forecast = audit.forecast(chances);
      oracle.forecast(Math.round(forecast.calls()));
      if (buyClues(forecast.calls(), null)) {
        continue;
      }
      int asked = ledger.askedCount();
      // One hopeful forecast must not end the training.
      wanted =
          Math.max(
              wanted / 3,
              Math.max(PART * forecast.outright(), TRAINING_SHARE * forecast.calls() - asked));
      double round = Math.min(Math.max(SMALLEST_ROUND, MOST_GROWTH * asked), wanted);
      wanted = Math.min(wanted, 2 * round);
      if (round < Math.max(1, LEAST_GROWTH * asked)) {
        break;
      }
      ledger.ask(
          Map.of(
              Purpose.PILOT,
              atRandom(SPREAD * round),
              Purpose.BAND,
              leastCertain(
                  chances,
                  (1 - SPREAD) * round,
                  MOST_BLUR * Math.min(1, forecast.calls() / (EARLY * asked)))));
    }
    return ledger.uncheckedCount() == 0 || !areMostLabelsSingle();
  }

  private void learn() {
    labelled.addAll(marking.asked());
    marking.asked().clear();
    for (; learnt < labelled.size(); learnt++) {
      classifier.learn(labelled.get(learnt), oracle.labelOf(labelled.get(learnt)));
    }
  }

  private boolean buyClues(double furtherCalls, int @Nullable [] sample) {
    int[] inputs = labelled.stream().mapToInt(input -> input).toArray();
    Optional<Clues> bought =
        candidates
            .clues()
            .afterBuying(
                new Prospect(
                    inputs,
                    Arrays.stream(inputs).map(oracle::labelOf).toArray(),
                    furtherCalls,
                    sample));
    if (bought.isPresent()) {
      candidates = candidates.with(bought.get());
      classifier = new Classifier(candidates);
      learnt = 0;
    }
    return bought.isPresent();
  }

  private boolean hasTooManyLabels() {
    return counts().size() > MOST_LABELS
        || (labelled.size() >= ANSWERS_TO_JUDGE && areMostLabelsSingle());
  }

  private boolean areMostLabelsSingle() {
    return Collections.frequency(counts(), 1L) > MOST_SINGLE * labelled.size();
  }

  private Collection<Long> counts() {
    return labelled.stream()
        .collect(Collectors.groupingBy(oracle::labelOf, Collectors.counting()))
        .values();
  }

  private int[] atRandom(double count) {
    return Arrays.stream(shuffled)
        .filter(input -> !ledger.isChecked(input))
        .limit(Math.round(count))
        .toArray();
  }

  /** The blur keeps a round from going to many inputs that are all alike. */
  private int[] leastCertain(float[] chances, double count, double blur) {
    return Arrays.stream(
            Order.descending(
                atRandom(shuffled.length),
                input ->
                    (1.0 - chances[input])
                        * candidates.weight(input)
                        * Math.exp(blur * random.nextDouble())))
        .limit((long) Math.ceil(count))
        .toArray();
  }
}
