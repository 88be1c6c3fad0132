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

  /** With more calls than these, the pilot takes a smaller share. */
  private static final double SMALL_BUDGET = 300;

  private static final double PILOT_SHARE_OF_MORE = 0.08;
  private static final double GROWTH = 0.6;

  /** The share of the calls after the pilot that train the ranking. */
  private static final double LEARNING_SHARE = 0.55;

  /** A walk is long if it accepts this many inputs for each call. It then needs more of them. */
  private static final double LONG_WALK = 3;

  private static final double LEARNING_SHARE_OF_LONG = 0.35;

  /** Before a long walk, labels come from this stretch of it, where its start must pass. */
  private static final double LEARNED_FROM = 0.15;

  private static final double LEARNED_TO = 0.45;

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
    WalkPlan plan = sample(ledger, learner);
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

  private WalkPlan sample(Ledger ledger, Learner learner) {
    double calls = (double) affordable(ledger);
    double pilot =
        Math.max(PILOT_SHARE * Math.min(calls, SMALL_BUDGET), PILOT_SHARE_OF_MORE * calls);
    learner.pilot((int) Math.min(learner.pilotSize(), pilot));
    long afterPilot = affordable(ledger);
    learner.buyAllClues((double) afterPilot);
    while (true) {
      learner.refit();
      long left = affordable(ledger);
      WalkPlan plan = plan(ledger, learner, left);
      boolean isLong = plan.top() > LONG_WALK * afterPilot;
      long kept = Math.round((1 - (isLong ? LEARNING_SHARE_OF_LONG : LEARNING_SHARE)) * afterPilot);
      int round =
          (int)
              Math.min(
                  Math.min(left - kept, plan.ranked().size()),
                  Math.max(4, (int) (GROWTH * ledger.askedCount())));
      // A ranking hardly matters where most inputs are to be accepted.
      if (round < 1 || (isLong && plan.start() > plan.ranked().size() / 2.0)) {
        return plan;
      }
      ledger.ask(Purpose.BAND, isLong ? within(plan, round) : below(plan, round));
    }
  }

  /** Just below the inputs to accept, a call both teaches and may find a match. */
  private static int[] below(WalkPlan plan, int count) {
    int first = (int) Math.min(plan.top(), plan.ranked().size() - count);
    return plan.ranked().inputs(first, first + count);
  }

  private static int[] within(WalkPlan plan, int count) {
    int[] stretch =
        plan.ranked().inputs((int) (LEARNED_FROM * plan.top()), (int) (LEARNED_TO * plan.top()));
    return IntStream.range(0, count)
        .map(i -> stretch[(int) ((long) i * stretch.length / count)])
        .distinct()
        .toArray();
  }

  private WalkPlan plan(Ledger ledger, Learner learner, long calls) {
    return RankedInputs.all(ledger, learner)
        .map(ranked -> WalkSearch.best(ranked, precision, delta, calls))
        .max(Comparator.comparingDouble(WalkPlan::worth))
        .orElseThrow();
  }

  private Accepted audit(Ledger ledger, WalkPlan plan, UniformRandomProvider random) {
    RankedInputs ranked = plan.ranked();
    Audit audit =
        Audit.flip(
            ranked.inputs(0, (int) plan.end()), ledger.candidates(), plan.rate(), delta, random);
    return Accepted.audit(
        ledger,
        audit,
        new Quota(audit, precision, ranked.knownMatches() + ranked.rowsAbove(plan.start())),
        affordable(ledger));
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
