package dev.winnow.internal.audited;

import dev.winnow.internal.decide.Accuracy;
import dev.winnow.internal.decide.Candidates;
import dev.winnow.internal.decide.Decision;
import dev.winnow.internal.decide.Guarantee;
import dev.winnow.internal.decide.Ledger;
import dev.winnow.internal.decide.Oracle;
import dev.winnow.internal.decide.Strategy;
import dev.winnow.internal.ranking.Learner;
import java.util.List;
import java.util.Optional;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * As {@link AuditedStrategy}, but it may stop where the ranking has run dry: see {@link Horizon}.
 */
public final class TrustingStrategy implements Strategy {
  /** Each attempt takes this share of the chance of failure that the earlier ones have left. */
  private static final double SHARE = 0.8;

  /** After so many stretches that were not dry, the whole bottom is audited. */
  private static final int MOST_HORIZONS = 3;

  /** A plan divides by it. */
  private static final double LEAST_PRECISION = 1e-3;

  private final Accuracy accuracy;

  public TrustingStrategy(Accuracy accuracy) {
    this.accuracy = accuracy;
  }

  /**
   * The targets for an attempt, counted from 0. The chances of failure of all add up to 1 - rho.
   */
  public static Accuracy ofAttempt(Accuracy all, int attempt) {
    double delta = (1 - all.rho()) * SHARE * Math.pow(1 - SHARE, attempt);
    return new Accuracy(
        Math.max(LEAST_PRECISION, all.precision()),
        all.recall(),
        Math.min(1 - delta, Math.nextDown(1.0)));
  }

  @Override
  public Decision decide(Candidates candidates, Oracle oracle, long seed) {
    Ledger ledger = Ledger.withKnown(candidates.inLowestTerms(), oracle);
    return ledger
        .decisionWithoutCalls(accuracy)
        .or(() -> decide(ledger, Reliance.RANKING, ledger.randomStream(seed)))
        .orElseThrow();
  }

  /**
   * Decides on the first inputs of a longer ranking, such as a join's nearest pairs. It is empty if
   * the matches do not run dry among them.
   */
  public Optional<Decision> decideNearest(Candidates candidates, Oracle oracle, long seed) {
    Ledger ledger = Ledger.withKnown(candidates.inLowestTerms(), oracle);
    return (accuracy.recall() == 0
            ? ledger.decisionWithoutCalls(accuracy)
            : decide(ledger, Reliance.NEAREST, ledger.randomStream(seed)))
        .map(TrustingStrategy::trusted);
  }

  private Optional<Decision> decide(
      Ledger ledger, Reliance reliance, UniformRandomProvider random) {
    Learner learner = new Learner(ledger, random);
    learner.pilot(learner.pilotSize());
    for (int attempt = 0; ; attempt++) {
      Accuracy targets = ofAttempt(accuracy, attempt);
      boolean isLast = attempt == MOST_HORIZONS;
      Split split =
          new Training(
                  ledger,
                  learner,
                  targets,
                  isLast && reliance == Reliance.RANKING ? Reliance.NONE : reliance,
                  random)
              .run();
      Proof proof = new Proof(ledger, learner, targets, split, Wager::firstDebt);
      if (proof.play(random)) {
        return Optional.of(
            ledger.decision(
                proof.accepted(),
                Guarantee.TRUSTED_RANKING,
                split.horizon().isAssumed()
                    ? List.of()
                    : List.of(
                        "Trusting the ranking would not have saved calls, so all of it was"
                            + " audited.")));
      }
      if (reliance == Reliance.NEAREST && (isLast || split.horizon().isAtEnd())) {
        return Optional.empty();
      }
    }
  }

  /** Even with every listed input called, the answer is not exact. */
  private static Decision trusted(Decision decision) {
    return new Decision(
        decision.returned(), decision.unchecked(), Guarantee.TRUSTED_RANKING, List.of());
  }
}
