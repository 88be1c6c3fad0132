package dev.winnow.internal.audited;

import dev.winnow.internal.decide.Accuracy;
import dev.winnow.internal.decide.Candidates;
import dev.winnow.internal.decide.Decision;
import dev.winnow.internal.decide.Guarantee;
import dev.winnow.internal.decide.Ledger;
import dev.winnow.internal.decide.Oracle;
import dev.winnow.internal.decide.Strategy;
import dev.winnow.internal.ranking.Learner;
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
    learner.pilot(learner.pilotSize());
    Split split = new Training(ledger, learner, accuracy, Reliance.NONE, random).run();

    Proof proof = new Proof(ledger, learner, accuracy, split, firstDebt);
    proof.play(random);

    return ledger.decision(
        proof.accepted(),
        Guarantee.ANY_DATA,
        TrustAdvice.after(ledger, learner, accuracy).stream().toList());
  }
}
