package dev.winnow.internal.ranking;

import dev.winnow.internal.RandomStreams;
import dev.winnow.internal.decide.Candidates;
import dev.winnow.internal.decide.Clues;
import dev.winnow.internal.decide.Ledger;
import dev.winnow.internal.decide.Purpose;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Trains a ranking on the labels paid for. It orders inputs and predicts; no bound depends on it.
 */
public final class Learner {
  private static final double PILOT_FACTOR = 0.15;
  private static final double SCORE_PILOT = 0.08;
  private static final double STALE_GROWTH = 1.25;
  private static final int SMALLEST_PILOT = 16;

  private final Ledger ledger;
  private final UniformRandomProvider random;
  private Ranker ranker;
  private final int[] shuffled;
  private final int[] tieOrder;

  private float[] chances = new float[0];
  private int labelsAtFit;

  public Learner(Ledger ledger, UniformRandomProvider random) {
    this.ledger = ledger;
    this.random = random;
    Candidates candidates = ledger.candidates();
    ranker = new Ranker(candidates, ledger.answered());
    shuffled = RandomStreams.shuffled(random, candidates.size());
    tieOrder =
        candidates.clues() instanceof Clues.Scored scored
            ? byScore(shuffled, scored.scores())
            : shuffled;
  }

  public int pilotSize() {
    double factor =
        ledger.candidates().clues() instanceof Clues.Scored ? SCORE_PILOT : PILOT_FACTOR;
    return (int) Math.max(SMALLEST_PILOT, factor * Math.pow(ledger.uncheckedCount(), 2.0 / 3));
  }

  /**
   * Labels this many unchecked inputs. Known labels are no substitute, as they may be one-sided.
   */
  public void pilot(int size) {
    ledger.ask(Purpose.PILOT, sample(size, input -> !ledger.isChecked(input)));
  }

  /** Like {@link #pilot}, but the same seed takes the same inputs again, and then pays nothing. */
  public void repeatablePilot(int size) {
    int[] sample = sample(size, ledger.oracle()::needsAnswer);
    if (Arrays.stream(sample).allMatch(ledger::isChecked)) {
      BitSet others = ledger.answered();
      Arrays.stream(sample).forEach(others::clear);
      ranker = new Ranker(ledger.candidates(), others);
    }
    ledger.ask(Purpose.PILOT, sample);
  }

  /** At random, or over a score's ranks, densest at the top. */
  private int[] sample(int size, IntPredicate eligible) {
    int[] ranked = Arrays.stream(tieOrder).filter(eligible).toArray();
    int count = Math.min(size, ranked.length);
    IntStream byScore =
        IntStream.range(0, ledger.candidates().clues() instanceof Clues.Scored ? count : 0)
            .map(
                i ->
                    ranked[(int) (Math.pow((i + random.nextDouble()) / count, 4) * ranked.length)]);
    return IntStream.concat(byScore, Arrays.stream(shuffled).filter(eligible))
        .distinct()
        .limit(count)
        .toArray();
  }

  /** Refits to all labels so far. */
  public float[] refit() {
    labelsAtFit = ledger.askedCount();
    chances = ranker.chances(ledger, shuffled);
    return chances;
  }

  /** Whether enough labels have come since the last fit to be worth another. */
  public boolean isStale() {
    return ledger.askedCount() > STALE_GROWTH * labelsAtFit;
  }

  public float[] chances() {
    return chances;
  }

  public Ranker ranker() {
    return ranker;
  }

  public int[] tieOrder() {
    return tieOrder;
  }

  /** Those of the unchecked inputs that pass a test, by the matching rows that each may hold. */
  public int[] likeliestFirst(IntPredicate included) {
    return Order.descending(
        Arrays.stream(tieOrder)
            .filter(input -> !ledger.isChecked(input))
            .filter(included)
            .toArray(),
        input -> ledger.candidates().weight(input) * (double) chances[input]);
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
