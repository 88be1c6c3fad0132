package dev.winnow.internal.audited;

import dev.winnow.internal.decide.Accuracy;
import dev.winnow.internal.decide.Ledger;
import dev.winnow.internal.decide.Verdict;
import dev.winnow.internal.ranking.ExpectedMatches;
import dev.winnow.internal.ranking.Learner;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;

/** Plays rounds on both sides of a split, until their bounds prove the targets. */
final class Proof {
  private final Ledger ledger;
  private final Learner learner;
  private final Accuracy accuracy;
  private final Horizon horizon;
  private final Wager top;
  private final Wager bottom;

  Proof(
      Ledger ledger,
      Learner learner,
      Accuracy accuracy,
      Split split,
      DoubleUnaryOperator firstDebt) {
    this.ledger = ledger;
    this.learner = learner;
    this.accuracy = accuracy;
    horizon = split.horizon();
    top =
        new Wager(
            ledger, split.top(), Verdict.NON_MATCH, firstDebt.applyAsDouble(split.topDelta()));
    bottom =
        new Wager(
            ledger, split.bottom(), Verdict.MATCH, firstDebt.applyAsDouble(split.bottomDelta()));
  }

  /** False if it gave up, which it does only where the stretch before a horizon is not dry. */
  boolean play(UniformRandomProvider random) {
    while (!isProved()) {
      if (horizon.isAssumed() && isHopeless()) {
        return false;
      }
      Plan plan = replan();
      ledger.oracle().forecast(Math.round(plan.calls()));
      if (plan.top().isReadyToClose(plan.onTop())) {
        top.close(random); // never the bottom, where calling outright can cost most of the table
      } else {
        new Round(ledger, plan, random).play(top, bottom);
      }
    }
    return true;
  }

  /** The inputs that are accepted unchecked. */
  IntStream accepted() {
    return Arrays.stream(top.inputs());
  }

  /** If both bounds hold, so do both targets. Nothing that a ranking predicts enters here. */
  private boolean isProved() {
    long returned = ledger.matchedRows() + top.rows();
    long sure = returned - top.bound();
    long missed = bottom.bound() + horizon.mostBeyond(ledger, bottom.bound());
    return sure >= accuracy.precision() * returned - 1e-9
        && sure >= accuracy.recall() * (sure + missed) - 1e-9;
  }

  private boolean isHopeless() {
    double matches = ExpectedMatches.of(ledger, learner.chances()).rows();
    return top.rows() + bottom.rows() == 0
        || matches < accuracy.recall() * (matches + horizon.mostBeyond(ledger, 0));
  }

  private Plan replan() {
    boolean isStale = learner.isStale();
    Prediction prediction = new Prediction(ledger, isStale ? learner.refit() : learner.chances());
    if (isStale) {
      top.reorder(prediction);
      bottom.reorder(prediction);
    }
    return Plan.of(
        WagerForecast.of(top, prediction),
        WagerForecast.of(bottom, prediction),
        (double) ledger.matchedRows(),
        horizon.forecast(ledger, prediction),
        accuracy);
  }
}
