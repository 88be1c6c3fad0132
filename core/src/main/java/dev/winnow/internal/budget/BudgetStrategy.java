package dev.winnow.internal.budget;

import dev.winnow.internal.decide.Candidates;
import dev.winnow.internal.decide.Decision;
import dev.winnow.internal.decide.Guarantee;
import dev.winnow.internal.decide.Ledger;
import dev.winnow.internal.decide.Oracle;
import dev.winnow.internal.decide.Purpose;
import dev.winnow.internal.decide.Strategy;
import dev.winnow.internal.ranking.Learner;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;

/** Keeps precision, and returns as many matches as a number of calls can prove. */
public final class BudgetStrategy implements Strategy {
  private static final double PILOT_SHARE = 0.15;
  private static final double LEARNING_SHARE = 0.55;
  private static final double GROWTH = 0.6;

  /**
   * The precision audit is planned with this share of the calls left; the rest is kept for
   * settling.
   */
  private static final double[] AUDIT_SHARES = {0.1, 0.25, 0.4, 0.55, 0.7};

  /** The list is longer than planned, so that the quota and not the list's end stops the walk. */
  private static final double LIST_MARGIN = 1.4;

  private record BudgetPlan(RankedInputs ranked, double top, double rate, double matches) {}

  private final double precision;
  private final double delta;
  private final long budget;

  public BudgetStrategy(double precision, double rho, long budget) {
    this.precision = precision;
    this.delta = 1 - rho;
    this.budget = budget;
  }

  @Override
  public Decision decide(Candidates candidates, Oracle oracle, long seed) {
    Ledger ledger = Ledger.withKnown(candidates.inLowestTerms(), oracle);
    if (precision > 0 && affordable(ledger) >= ledger.uncheckedCount()) {
      ledger.askAll(Purpose.BAND);
    }
    if (precision == 0 || ledger.uncheckedCount() == 0) {
      return ledger.decision(ledger.unchecked(), Guarantee.ANY_DATA, List.of());
    }
    oracle.forecast(budget);
    UniformRandomProvider random = ledger.randomStream(seed);
    Learner learner = new Learner(ledger, random);
    BudgetPlan plan = sample(ledger, learner);
    Accepted accepted = audit(ledger, plan, random);
    while (accepted.excess(precision) > 0 && affordable(ledger) > 0) {
      accepted.settleSome(precision, learner.chances(), affordable(ledger));
    }
    spendRest(ledger, learner, accepted);
    return accepted.excess(precision) <= 0
        ? ledger.decision(accepted.inputs(), Guarantee.ANY_DATA, List.of())
        : ledger.decision(
            IntStream.empty(),
            Guarantee.ANY_DATA,
            List.of(
                "The budget ended before precision was proved, so only checked rows are"
                    + " returned."));
  }

  private long affordable(Ledger ledger) {
    return ledger.oracle().affordable(budget);
  }

  /** Trains on the inputs just below those to accept, where a call gains the most. */
  private BudgetPlan sample(Ledger ledger, Learner learner) {
    learner.pilot((int) Math.min(learner.pilotSize(), PILOT_SHARE * affordable(ledger)));
    long kept = Math.round((1 - LEARNING_SHARE) * affordable(ledger));
    while (true) {
      learner.refit();
      long left = affordable(ledger);
      BudgetPlan plan =
          RankedInputs.all(ledger, learner)
              .map(ranked -> plan(ranked, left))
              .max(Comparator.comparingDouble(BudgetPlan::matches))
              .orElseThrow();
      int round =
          (int)
              Math.min(
                  Math.min(left - kept, plan.ranked().size()),
                  Math.max(4, (int) (GROWTH * ledger.askedCount())));
      if (round < 1) {
        return plan;
      }
      int first = (int) Math.min(plan.top(), plan.ranked().size() - round);
      ledger.ask(Purpose.BAND, plan.ranked().inputs(first, first + round));
    }
  }

  private BudgetPlan plan(RankedInputs ranked, long calls) {
    double harmless =
        ranked.placeWithRowsAbove((1 - precision) / precision * ranked.knownMatches());
    BudgetPlan best = new BudgetPlan(ranked, harmless, 0, ranked.matchesAbove(harmless + calls));
    double deviations = Forecast.deviations(delta);
    for (double share : precision < 1 ? AUDIT_SHARES : new double[0]) {
      for (double top = ranked.size(); top > Math.max(1, share * calls * 1.2); top *= 0.985) {
        double rate = share * calls / ranked.rowsAbove(top);
        double errors = ranked.errorsAbove(top);
        double returned = ranked.knownMatches() + ranked.rowsAbove(top) - errors * rate;
        if (Forecast.hiddenAtMost(errors * rate, rate, deviations) <= (1 - precision) * returned) {
          double matches = ranked.matchesAbove(top + (1 - share) * calls);
          best = matches > best.matches() ? new BudgetPlan(ranked, top, rate, matches) : best;
          break;
        }
      }
    }
    return best;
  }

  private Accepted audit(Ledger ledger, BudgetPlan plan, UniformRandomProvider random) {
    RankedInputs ranked = plan.ranked();
    int length =
        (int) Math.min(ranked.size(), plan.rate() > 0 ? LIST_MARGIN * plan.top() : plan.top());
    long quota = (long) (ranked.errorsAbove(plan.top()) * plan.rate());
    if (plan.rate() > 0
        && length == ranked.size()) { // nearly all can be accepted, with room to spare
      double allowed =
          (1 - precision)
              * (ranked.knownMatches() + ranked.rowsAbove(plan.top()) * (1 - plan.rate()));
      while (HiddenErrors.atMost(quota + 1 + quota / 50, plan.rate(), delta) <= allowed) {
        quota += 1 + quota / 50;
      }
    }
    Audit audit =
        Audit.flip(ranked.inputs(0, length), ledger.candidates(), plan.rate(), delta, random);
    return Accepted.audit(ledger, audit, quota, affordable(ledger));
  }

  /**
   * Every match found helps precision as well, so what is left goes to the likeliest other inputs.
   */
  private void spendRest(Ledger ledger, Learner learner, Accepted accepted) {
    BitSet isAccepted = new BitSet();
    accepted.inputs().forEach(isAccepted::set);
    for (long left = affordable(ledger); left > 0; left = affordable(ledger)) {
      learner.refit();
      int[] next =
          Arrays.stream(learner.likeliestFirst(input -> !isAccepted.get(input)))
              .limit(Math.min(left, Math.max(16, ledger.askedCount() / 3)))
              .toArray();
      if (next.length == 0) {
        return;
      }
      ledger.ask(Purpose.BAND, next);
    }
  }
}
