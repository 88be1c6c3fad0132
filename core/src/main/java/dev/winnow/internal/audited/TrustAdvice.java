package dev.winnow.internal.audited;

import dev.winnow.internal.decide.Accuracy;
import dev.winnow.internal.decide.Ledger;
import dev.winnow.internal.ranking.Learner;
import java.util.Locale;
import java.util.Optional;

/** Tells a user who pays mostly for the proof what trusting the ranking would save. */
final class TrustAdvice {
  private static final int FEWEST_SPARED = 100;

  private TrustAdvice() {}

  /** For a run that has ended, by its last ranking. */
  static Optional<String> after(Ledger ledger, Learner learner, Accuracy accuracy) {
    Horizon horizon =
        Horizon.of(
                ledger, learner.chances(), learner.tieOrder(), accuracy.recall(), Reliance.RANKING)
            .orElse(Horizon.NONE);
    double exploring =
        learner.hasLead()
            ? 0
            : (horizon.calledBeyond() + horizon.beyond().count())
                * Training.exploredShare(new Prediction(ledger, learner.chances()), accuracy);
    return on(ledger.askedCount(), Math.round(horizon.calledBeyond() - exploring));
  }

  static Optional<String> on(long calls, long spared) {
    return 2 * spared <= calls || spared < FEWEST_SPARED
        ? Optional.empty()
        : Optional.of(
            String.format(
                Locale.ROOT,
                "About %d%% of the calls go to prove that few matches hide at the bottom of the"
                    + " ranking. trust=ranking in the hint would save up to %,d of them, but would"
                    + " miss without warning any matches that look like nothing that it has found.",
                100 * spared / calls,
                spared));
  }
}
