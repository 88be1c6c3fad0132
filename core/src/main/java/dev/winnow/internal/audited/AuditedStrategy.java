package dev.winnow.internal.audited;

import dev.winnow.internal.decide.Accuracy;
import dev.winnow.internal.decide.Candidates;
import dev.winnow.internal.decide.Decision;
import dev.winnow.internal.decide.Guarantee;
import dev.winnow.internal.decide.Ledger;
import dev.winnow.internal.decide.Oracle;
import dev.winnow.internal.decide.Strategy;
import dev.winnow.internal.decide.Verdict;
import dev.winnow.internal.ranking.Learner;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.rng.UniformRandomProvider;

/** Samples, optimises and executes, and has its coin flips prove the result. */
public final class AuditedStrategy implements Strategy {
  private final Accuracy accuracy;
  private final DoubleUnaryOperator firstDebt;

  public AuditedStrategy(Accuracy accuracy) {
    this(accuracy, Wager::firstDebt);
  }

  /** For showing that the simulations catch a bound that is too small. */
  AuditedStrategy(Accuracy accuracy, DoubleUnaryOperator firstDebt) {
    this.accuracy = accuracy;
    this.firstDebt = firstDebt;
  }

  @Override
  public Decision decide(Candidates candidates, Oracle oracle, long seed) {
    Ledger ledger = Ledger.withKnown(candidates.inLowestTerms(), oracle);
    return ledger
        .decisionWithoutCalls(accuracy)
        .orElseGet(() -> decide(ledger, ledger.randomStream(seed)));
  }

  private Decision decide(Ledger ledger, UniformRandomProvider random) {
    Learner learner = new Learner(ledger, random);
    Split split = new Training(ledger, learner, accuracy, random).run();
    Wager top =
        new Wager(
            ledger, split.top(), Verdict.NON_MATCH, firstDebt.applyAsDouble(split.topDelta()));
    Wager bottom =
        new Wager(
            ledger, split.bottom(), Verdict.MATCH, firstDebt.applyAsDouble(split.bottomDelta()));
    while (!isProved(ledger, top, bottom)) {
      Plan plan = replan(ledger, learner, top, bottom);
      ledger.oracle().forecast(Math.round(plan.calls()));
      if (plan.top().isReadyToClose(plan.onTop())) {
        top.close(random); // never the bottom, where calling outright can cost most of the table
      } else {
        new Round(ledger, plan, random).play(top, bottom);
      }
    }
    return ledger.decision(Arrays.stream(top.inputs()), Guarantee.ANY_DATA, List.of());
  }

  /** If both bounds hold, so do both targets. Nothing that a ranking predicts enters here. */
  private boolean isProved(Ledger ledger, Wager top, Wager bottom) {
    long returned = ledger.matchedRows() + top.rows();
    long sure = returned - top.bound();
    return sure >= accuracy.precision() * returned - 1e-9
        && sure >= accuracy.recall() * (sure + bottom.bound()) - 1e-9;
  }

  private Plan replan(Ledger ledger, Learner learner, Wager top, Wager bottom) {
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
        accuracy);
  }
}
