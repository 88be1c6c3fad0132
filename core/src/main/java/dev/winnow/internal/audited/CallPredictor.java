package dev.winnow.internal.audited;

import dev.winnow.internal.RandomStreams;
import dev.winnow.internal.decide.Accuracy;
import dev.winnow.internal.decide.Candidates;
import dev.winnow.internal.decide.Ledger;
import dev.winnow.internal.decide.Oracle;
import dev.winnow.internal.ranking.Learner;
import java.util.BitSet;
import java.util.List;

/** Predicts the audited strategy's calls from a small pilot. */
public final class CallPredictor {
  private static final double PILOT_SHARE = 0.03;
  private static final int SMALLEST_PILOT = 30;

  /** On a large table this many labels predict as well as more, and keep the pilot cheap. */
  private static final int LARGEST_PILOT = 2000;

  /**
   * The query will learn a better ranking, the more so the fewer labels of the rarer kind the pilot
   * has.
   */
  private static final double SHARPENING = 8;

  private static final double LEAST_SHARPENING = 1.18;

  private static final double MOST_SHARPENING = 1.5;

  private CallPredictor() {}

  public static PredictedCalls estimate(
      Candidates candidates, Oracle oracle, List<Accuracy> targets, long seed) {
    Ledger ledger = Ledger.withKnown(candidates.inLowestTerms(), oracle);
    Learner learner = new Learner(ledger, RandomStreams.of(seed));
    int pilot = pilotSize(candidates);
    oracle.forecast(pilot);
    learner.repeatablePilot(pilot);
    float[] chances = learner.refit();
    BitSet answered = ledger.answered();
    long matches = answered.stream().filter(ledger::isMatch).count();
    long rarer = Math.min(matches, answered.cardinality() - matches);
    double sharpening = Math.min(MOST_SHARPENING, LEAST_SHARPENING + SHARPENING / (rarer + 1));
    Prediction prediction = new Prediction(ledger, SharpenedChances.of(chances, sharpening));
    List<Long> calls =
        targets.stream()
            .map(target -> calls(ledger, prediction, learner.tieOrder(), target))
            .toList();
    return new PredictedCalls(calls, learner.ranker().bestColumns(3));
  }

  static int pilotSize(Candidates candidates) {
    return (int) Math.max(SMALLEST_PILOT, Math.min(LARGEST_PILOT, PILOT_SHARE * candidates.size()));
  }

  private static long calls(Ledger ledger, Prediction prediction, int[] tieOrder, Accuracy target) {
    if (target.recall() == 0 || target.precision() == 0) {
      return 0;
    }
    return target.isExact()
        ? ledger.uncheckedCount()
        : Math.round(
            SplitSearch.of(ledger, prediction, tieOrder, target, Reliance.NONE).cheapest().plan().calls());
  }
}
