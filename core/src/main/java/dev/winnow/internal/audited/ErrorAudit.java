package dev.winnow.internal.audited;

import dev.winnow.internal.decide.Ledger;
import dev.winnow.internal.decide.Verdict;
import java.util.function.Supplier;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * The accepted side alone: proves that at most so many rows of the unchecked inputs are errors. The
 * ledger's matches are the inputs that are right.
 */
public final class ErrorAudit {
  /**
   * What a proof is expected to take.
   *
   * @param outright those of the calls that no coin decides
   */
  public record Forecast(double calls, double outright) {}

  /**
   * Closing is a gamble that outright calls will find errors, so it waits until few are left to
   * make.
   */
  private static final double NEAR_THE_END = 0.1;

  private final Ledger ledger;
  private final long mostErrors;
  private final double debt;

  public ErrorAudit(Ledger ledger, long mostErrors, double rho) {
    this.ledger = ledger;
    this.mostErrors = mostErrors;
    debt = Wager.firstDebt(1 - rho);
  }

  /** From each input's chance of being right. */
  public Forecast forecast(float[] chances) {
    Plan plan = plan(wager(ledger.unchecked().toArray()), chances);
    return new Forecast(plan.calls(), plan.top().band(plan.onTop()));
  }

  /**
   * Whether an input is right must not change from now on. The chances may, and are asked for in
   * each round.
   */
  public void prove(Supplier<float[]> chances, UniformRandomProvider random) {
    Wager wager = wager(ledger.unchecked().toArray());
    while (wager.bound() > mostErrors) {
      Plan plan = plan(wager, chances.get());
      ledger.oracle().forecast(Math.round(plan.calls()));
      if (plan.top().isReadyToClose(plan.onTop())
          && plan.calls() < NEAR_THE_END * ledger.askedCount()) {
        wager.close(random);
      } else {
        new Round(ledger, plan, random).play(wager, wager(new int[0]));
      }
    }
  }

  private Wager wager(int[] inputs) {
    return new Wager(ledger, inputs, Verdict.NON_MATCH, debt);
  }

  private Plan plan(Wager wager, float[] chances) {
    Prediction prediction = new Prediction(ledger, chances);
    wager.reorder(prediction);
    WagerForecast side = WagerForecast.of(wager, prediction);
    return new Plan(
        side,
        MoveSearch.cheapest(side, new Goal((double) mostErrors, 0, 1, 0, 0)),
        WagerForecast.of(wager(new int[0]), prediction),
        new Move(0, new double[0], 0, 0, 0, 0));
  }
}
