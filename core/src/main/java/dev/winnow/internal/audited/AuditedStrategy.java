package dev.winnow.internal.audited;

import dev.winnow.internal.decide.Accuracy;
import dev.winnow.internal.decide.Candidates;
import dev.winnow.internal.decide.Clues;
import dev.winnow.internal.decide.Decision;
import dev.winnow.internal.decide.Guarantee;
import dev.winnow.internal.decide.Ledger;
import dev.winnow.internal.decide.Oracle;
import dev.winnow.internal.decide.Purpose;
import dev.winnow.internal.decide.RandomStreams;
import dev.winnow.internal.decide.Strategy;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;

/** Samples, optimises and executes, and has its coin flips prove the result. */
public final class AuditedStrategy implements Strategy {
  /**
   * A round of learning adds at most this share of the labels so far; one under the least is not
   * worth a fit.
   */
  private static final double MOST_GROWTH = 0.6;

  private static final double LEAST_GROWTH = 0.1;

  /**
   * A round takes this share of the predicted band, since the rest may yet turn out not to be
   * needed.
   */
  private static final double BAND_SHARE = 0.45;

  /**
   * Even with no band, learning goes on until it has cost this share of the calls still expected.
   */
  private static final double LEARNING_SHARE = 0.45;

  /** The same for a group or a score, where there is less to learn. */
  private static final double ONE_COLUMN_SHARE = 0.3;

  /** A round is centred where this share of the band's matches lies above it. */
  private static final double CENTRE = 0.3;

  /**
   * The precision audit stops a little past the errors that precision can bear, as settling takes
   * some off.
   */
  private static final double QUOTA_SLACK = 1.15;

  private final Accuracy accuracy;
  private final HiddenErrors hidden;

  public AuditedStrategy(Accuracy accuracy) {
    this(accuracy, HiddenErrors.QUANTILE);
  }

  AuditedStrategy(Accuracy accuracy, HiddenErrors hidden) {
    this.accuracy = accuracy;
    this.hidden = hidden;
  }

  @Override
  public Decision decide(Candidates candidates, Oracle oracle, long seed) {
    Ledger ledger = Ledger.withKnown(candidates.inLowestTerms(), oracle);
    Optional<Decision> free = ledger.decisionWithoutCalls(accuracy);
    if (free.isPresent()) {
      return free.get();
    }
    UniformRandomProvider random = RandomStreams.of(seed, candidates.size(), oracle);
    Learner learner = new Learner(ledger, random);

    Plan plan = sample(ledger, learner);
    Accepted accepted = auditTop(ledger, plan, random);
    Discarded discarded = auditBottom(ledger, learner, plan, accepted, random);
    settle(ledger, learner, accepted, discarded);
    return ledger.decision(accepted.inputs(), Guarantee.ANY_DATA, List.of());
  }

  /** After a pilot, trains on the middle of the predicted band, which would be paid for anyway. */
  private Plan sample(Ledger ledger, Learner learner) {
    learner.pilot(learner.pilotSize());
    while (true) {
      learner.refit();
      Plan plan = learner.plan(accuracy);
      ledger.oracle().forecast(Math.round(plan.calls()));
      int round = roundSize(ledger, plan);
      if (round < Math.max(1, LEAST_GROWTH * ledger.checkedCount())) {
        return plan;
      }
      int first = roundStart(plan, round);
      ledger.ask(Purpose.BAND, plan.outlook().inputs(first, first + round));
    }
  }

  private static int roundSize(Ledger ledger, Plan plan) {
    int labels = ledger.checkedCount();
    double share =
        ledger.candidates().clues() instanceof Clues.Learned ? LEARNING_SHARE : ONE_COLUMN_SHARE;
    double wanted =
        Math.max(BAND_SHARE * (plan.bandEnd() - plan.top()), share * plan.calls() - labels);
    return (int) Math.min(wanted, Math.min(MOST_GROWTH * labels, plan.outlook().size()));
  }

  /** A round stays within the band if it fits. */
  private static int roundStart(Plan plan, int round) {
    Outlook outlook = plan.outlook();
    double from = plan.top();
    double to = plan.bandEnd();
    double matches = outlook.matchesAbove(from) * (1 - CENTRE) + outlook.matchesAbove(to) * CENTRE;
    double centred = outlook.placeWithMatchesAbove(matches) - round / 2.0;
    double start = round < to - from ? Math.max(from, Math.min(to - round, centred)) : centred;
    return (int) Math.max(0, Math.min(outlook.size() - round, start));
  }

  private Accepted auditTop(Ledger ledger, Plan plan, UniformRandomProvider random) {
    int[] list = withoutHeavy(ledger, plan.outlook().inputs(0, plan.top()), plan.rate());
    Audit audit = Audit.flip(list, ledger.candidates(), plan.rate(), plan.delta(), random);
    double bearable =
        (1 - accuracy.precision())
            / accuracy.precision()
            * accuracy.recall()
            * plan.outlook().allMatches();
    long quota = 1 + (long) (QUOTA_SLACK * bearable * plan.rate() / (1 - plan.rate()));
    return Accepted.audit(ledger, audit, hidden, quota, Long.MAX_VALUE);
  }

  /**
   * The order and the rate are chosen only now, with the first audit's labels and its sure matches.
   */
  private Discarded auditBottom(
      Ledger ledger, Learner learner, Plan plan, Accepted accepted, UniformRandomProvider random) {
    if (learner.isStale()) {
      accepted.reorder(learner.refit());
    }
    Outlook outlook = learner.outlookWithout(accepted.inputs());
    double delta = Planner.recallDelta(accuracy, plan.delta());
    double unproved = outlook.knownMatches() - accepted.sureRows();
    double rate =
        RecallPlan.best(outlook, accuracy.recall(), 0, unproved, Planner.deviationsOrNone(delta))
            .rate(delta);
    int[] rest = withoutHeavy(ledger, outlook.inputs(0, outlook.size()), rate);
    int[] walk = IntStream.range(0, rest.length).map(i -> rest[rest.length - 1 - i]).toArray();
    return new Discarded(
        ledger, Audit.flip(walk, ledger.candidates(), rate, delta, random), hidden);
  }

  private void settle(Ledger ledger, Learner learner, Accepted accepted, Discarded discarded) {
    while (!discarded.provesRecall(accuracy.recall(), accepted.sureRows())) {
      discarded.takeBackSome(accuracy.recall(), accepted.sureRows(), learner.chances());
    }
    // This never lowers the sure rows, so recall stays proved.
    while (accepted.excess(accuracy.precision()) > 0) {
      if (learner.isStale()) {
        accepted.reorder(learner.refit());
      }
      accepted.settleSome(
          accuracy.precision(), learner.chances(), Math.max(16, ledger.checkedCount() / 2));
    }
  }

  /** An input that is all but sure to show heads is called first, so that it uses no allowance. */
  private static int[] withoutHeavy(Ledger ledger, int[] list, double rate) {
    ledger.ask(
        Purpose.BAND,
        Arrays.stream(list)
            .filter(input -> ledger.candidates().weight(input) * rate >= 1)
            .toArray());
    return Arrays.stream(list).filter(input -> !ledger.isChecked(input)).toArray();
  }
}
