package dev.winnow.internal.ranking;

import dev.winnow.internal.RandomStreams;
import dev.winnow.internal.decide.Candidates;
import dev.winnow.internal.decide.Clues;
import dev.winnow.internal.decide.Ledger;
import dev.winnow.internal.decide.Prospect;
import dev.winnow.internal.decide.Purpose;
import dev.winnow.internal.features.Features;
import dev.winnow.internal.features.NumberBins;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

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
  private Candidates candidates;
  private BitSet remembered;
  private Ranker ranker;
  private final int[] shuffled;
  private final int[] tieOrder;

  private float[] chances = new float[0];
  private int labelsAtFit;

  public Learner(Ledger ledger, UniformRandomProvider random) {
    this.ledger = ledger;
    this.random = random;
    candidates = ledger.candidates();
    remembered = ledger.answered();
    ranker = new Ranker(candidates, remembered);
    shuffled = RandomStreams.shuffled(random, candidates.size());
    double[] lead = candidates.clues().lead();
    tieOrder = lead == null ? shuffled : byScore(shuffled, lead);
  }

  public int pilotSize() {
    double factor = candidates.clues().lead() != null ? SCORE_PILOT : PILOT_FACTOR;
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
      remembered = ledger.answered();
      Arrays.stream(sample).forEach(remembered::clear);
      ranker = new Ranker(candidates, remembered);
    }
    ledger.ask(Purpose.PILOT, sample);
  }

  /** At random, or over a score's ranks, densest at the top. */
  private int[] sample(int size, IntPredicate eligible) {
    int[] ranked = Arrays.stream(tieOrder).filter(eligible).toArray();
    int count = Math.min(size, ranked.length);
    IntStream byScore =
        IntStream.range(0, candidates.clues().lead() != null ? count : 0)
            .map(
                i ->
                    ranked[(int) (Math.pow((i + random.nextDouble()) / count, 4) * ranked.length)]);
    return IntStream.concat(byScore, Arrays.stream(shuffled).filter(eligible))
        .distinct()
        .limit(count)
        .toArray();
  }

  /**
   * Buys a clue that is worth its price, and returns whether there was one. The next fit uses it.
   *
   * @param furtherCalls those expected without it
   * @param sample see {@link Prospect}
   */
  public boolean buyClues(double furtherCalls, int @Nullable [] sample) {
    if (candidates.clues().offers().isEmpty()) {
      return false;
    }
    int[] labelled =
        Arrays.stream(shuffled)
            .filter(input -> ledger.isChecked(input) && ledger.oracle().needsAnswer(input))
            .toArray();
    Optional<Clues> bought =
        candidates
            .clues()
            .afterBuying(
                new Prospect(
                    labelled,
                    Arrays.stream(labelled).map(input -> ledger.isMatch(input) ? 1 : 0).toArray(),
                    furtherCalls,
                    sample));
    bought.ifPresent(this::use);
    return bought.isPresent();
  }

  /** For a run whose calls do not fall with a better ranking, or that cannot tell by how much. */
  public void buyAllClues(double furtherCalls) {
    for (int left = candidates.clues().offers().size(); left > 0; left--) {
      buyClues(furtherCalls, null);
    }
  }

  /** Refits to all labels so far. */
  public float[] refit() {
    labelsAtFit = ledger.askedCount();
    if (candidates.clues() instanceof Clues.Scored scored
        && ScoreCheck.isContradicted(
            Arrays.stream(tieOrder)
                .filter(
                    input ->
                        ledger.isChecked(input)
                            && ledger.oracle().needsAnswer(input)
                            && !remembered.get(input))
                .toArray(),
            ledger::isMatch)) {
      use(
          new Clues.Learned(
              Features.none().with(NumberBins.of("score", scored.scores()).stream().toList())));
    }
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

  /** Whether the ranking rests on a score alone, so that there is little to learn. */
  public boolean followsScore() {
    return candidates.clues() instanceof Clues.Scored;
  }

  /** Whether there was an order before the first label. */
  public boolean hasLead() {
    return ledger.candidates().clues().lead() != null;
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

  private void use(Clues clues) {
    candidates = candidates.with(clues);
    ranker = new Ranker(candidates, remembered);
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
