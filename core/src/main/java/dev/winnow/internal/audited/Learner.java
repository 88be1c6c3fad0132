package dev.winnow.internal.audited;

import dev.winnow.internal.decide.Accuracy;
import dev.winnow.internal.decide.Candidates;
import dev.winnow.internal.decide.Clues;
import dev.winnow.internal.decide.Ledger;
import dev.winnow.internal.decide.Purpose;
import dev.winnow.internal.decide.RandomStreams;
import dev.winnow.internal.ranking.Ranker;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Trains a ranking on the labels paid for. It orders inputs and predicts; no bound depends on it.
 */
final class Learner {
  private static final double PILOT_FACTOR = 0.15;
  private static final double SCORE_PILOT = 0.08;
  private static final double STALE_GROWTH = 1.25;
  private static final int SMALLEST_PILOT = 16;
  private static final double[] PIVOTS = {0.5, 0.05, 0.25, 0.75, 1.1};

  private final Ledger ledger;
  private final UniformRandomProvider random;
  private final Ranker ranker;
  private final int[] shuffled;
  private final int[] tieOrder;
  private final boolean weighted;
  private float[] chances = new float[0];
  private int labelsAtFit;

  Learner(Ledger ledger, UniformRandomProvider random) {
    this.ledger = ledger;
    this.random = random;
    Candidates candidates = ledger.candidates();
    ranker = new Ranker(candidates);
    shuffled = RandomStreams.shuffled(random, candidates.size());
    tieOrder =
        candidates.clues() instanceof Clues.Scored scored
            ? byScore(shuffled, scored.scores())
            : shuffled;
    weighted =
        IntStream.range(0, candidates.size())
            .anyMatch(input -> candidates.weight(input) != candidates.weight(0));
  }

  int pilotSize() {
    double factor =
        ledger.candidates().clues() instanceof Clues.Scored ? SCORE_PILOT : PILOT_FACTOR;
    return (int) Math.max(SMALLEST_PILOT, factor * Math.pow(shuffled.length, 2.0 / 3));
  }

  /** Brings the labels up to this many: at random, or over a score's ranks, densest at the top. */
  void pilot(int size) {
    int missing = Math.max(0, Math.min(size, shuffled.length) - ledger.checkedCount());
    IntStream inputs =
        ledger.candidates().clues() instanceof Clues.Scored
            ? IntStream.concat(
                    IntStream.range(0, missing)
                        .map(
                            i ->
                                tieOrder[
                                    (int)
                                        (Math.pow((i + random.nextDouble()) / missing, 4)
                                            * tieOrder.length)]),
                    Arrays.stream(shuffled))
                .distinct()
            : Arrays.stream(shuffled);
    ledger.ask(
        Purpose.PILOT, inputs.filter(input -> !ledger.isChecked(input)).limit(missing).toArray());
  }

  /** Refits to all labels so far. */
  float[] refit() {
    labelsAtFit = ledger.checkedCount();
    chances = ranker.chances(ledger, shuffled);
    return chances;
  }

  /** Whether enough labels have come since the last fit to be worth another. */
  boolean isStale() {
    return ledger.checkedCount() > STALE_GROWTH * labelsAtFit;
  }

  /** Plans as if the ranking had become this much more decided, as further labels would make it. */
  void sharpen(double factor) {
    chances = Sharpening.of(chances, factor);
  }

  float[] chances() {
    return chances;
  }

  Ranker ranker() {
    return ranker;
  }

  int[] tieOrder() {
    return tieOrder;
  }

  /** The ways to order the unchecked inputs. With equal weights they are all the same. */
  Stream<Outlook> outlooks() {
    return Arrays.stream(PIVOTS)
        .limit(weighted ? PIVOTS.length : 1)
        .mapToObj(pivot -> new Outlook(ledger, chances, pivot, tieOrder));
  }

  /** The other unchecked inputs, by the matching rows that each is expected to hold. */
  Outlook outlookWithout(IntStream inputs) {
    BitSet excluded = new BitSet();
    inputs.forEach(excluded::set);
    return new Outlook(
        ledger,
        chances,
        Outlook.NONE_ACCEPTED,
        Arrays.stream(tieOrder).filter(input -> !excluded.get(input)).toArray());
  }

  Plan plan(Accuracy accuracy) {
    return outlooks()
        .map(outlook -> Planner.plan(outlook, accuracy))
        .min(Comparator.comparingDouble(Plan::calls))
        .orElseThrow();
  }

  private static int[] byScore(int[] shuffled, double[] scores) {
    double[] sorted = Arrays.stream(scores).map(Learner::descending).sorted().toArray();
    return IntStream.range(0, shuffled.length)
        .mapToLong(
            i -> (long) Arrays.binarySearch(sorted, descending(scores[shuffled[i]])) << 32 | i)
        .sorted()
        .mapToInt(key -> shuffled[(int) key])
        .toArray();
  }

  private static double descending(double score) {
    return Double.isNaN(score) ? Double.POSITIVE_INFINITY : -score;
  }
}
