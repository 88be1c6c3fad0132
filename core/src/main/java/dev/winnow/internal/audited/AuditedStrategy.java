package dev.winnow.internal.audited;

import dev.winnow.internal.decide.Accuracy;
import dev.winnow.internal.decide.Candidates;
import dev.winnow.internal.decide.Decision;
import dev.winnow.internal.decide.Guarantee;
import dev.winnow.internal.decide.Ledger;
import dev.winnow.internal.decide.Oracle;
import dev.winnow.internal.decide.Purpose;
import dev.winnow.internal.decide.RandomStreams;
import dev.winnow.internal.decide.Strategy;
import dev.winnow.internal.ranking.Tune;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;

/** Samples, optimises and executes, and has its coin flips prove the result. */
public final class AuditedStrategy implements Strategy {
  /** Each round of learning may add this share of the labels so far. */
  private static final double GROWTH = Tune.of("growth", 0.6);

  private static final double BAND_SHARE = Tune.of("bandshare", 0.6);
  private static final double SMALLEST_ROUND = Tune.of("stop", 0.1);
  private static final double LEARNING_SHARE = Tune.of("learn", 0.25);
  private static final double CENTRE = Tune.of("centre", 0.5);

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
    if (accuracy.recall() == 0 || accuracy.precision() == 0 || ledger.uncheckedCount() == 0) {
      return ledger.decision(
          accuracy.recall() == 0 ? IntStream.empty() : ledger.unchecked(),
          Guarantee.ANY_DATA,
          List.of());
    }
    UniformRandomProvider random = RandomStreams.of(seed, candidates.size(), oracle);
    Learner learner = new Learner(ledger, random);

    Plan plan = sample(ledger, learner);
    Accepted accepted = auditTop(ledger, plan, random);
    Discarded discarded = auditBottom(ledger, plan, accepted, random);
    settle(accepted, discarded, learner.chances());
    return ledger.decision(accepted.inputs(), Guarantee.ANY_DATA, List.of());
  }

  /** After a pilot, trains on the middle of the predicted band, which would be paid for anyway. */
  private Plan sample(Ledger ledger, Learner learner) {
    learner.pilot(learner.pilotSize());
    while (true) {
      learner.refit();
      Plan plan = learner.plan(accuracy);
      ledger.oracle().forecast(Math.round(plan.calls()));
      Outlook outlook = plan.outlook();
      int labels = ledger.checkedCount();
      double from = plan.top();
      double to = Math.max(from, plan.recall().luckyCut());
      double worthLearning = LEARNING_SHARE * plan.calls() - labels;
      int round =
          (int)
              Math.min(
                  Math.min(GROWTH * labels, outlook.size()),
                  Math.max(BAND_SHARE * (to - from), worthLearning));
      if (Tune.of("trace", 0) > 0)
        System.out.printf(
            "labels %d known %.0f all %.0f top %d rate %.4f delta %.3f settled %.0f %s calls %.0f"
                + " round %d%n",
            labels,
            outlook.knownMatches(),
            outlook.allMatches(),
            plan.top(),
            plan.rate(),
            plan.delta(),
            plan.settled(),
            plan.recall(),
            plan.calls(),
            round);
      if (round < Math.max(1, SMALLEST_ROUND * labels)) {
        return plan;
      }
      double centre =
          outlook.placeWithMatchesAbove(
              outlook.matchesAbove(from) * (1 - CENTRE) + outlook.matchesAbove(to) * CENTRE);
      double start =
          round < to - from
              ? Math.max(from, Math.min(to - round, centre - round / 2.0))
              : centre - round / 2.0;
      int first = (int) Math.max(0, Math.min(outlook.size() - round, start));
      ledger.ask(Purpose.BAND, outlook.inputs(first, first + round));
    }
  }

  private Accepted auditTop(Ledger ledger, Plan plan, UniformRandomProvider random) {
    int[] list = withoutHeavy(ledger, plan.outlook().inputs(0, plan.top()), plan.rate());
    Audit audit = Audit.flip(list, ledger.candidates(), plan.rate(), plan.delta(), random);
    return Accepted.audit(ledger, audit, hidden, Long.MAX_VALUE, Long.MAX_VALUE);
  }

  /** The rate is chosen only now, when it is known how many matches the top is sure to hold. */
  private Discarded auditBottom(
      Ledger ledger, Plan plan, Accepted accepted, UniformRandomProvider random) {
    Outlook outlook = plan.outlook();
    double delta = Planner.recallDelta(accuracy, plan.delta());
    double unproved =
        outlook.knownMatches() + outlook.matchesAbove(plan.top()) - accepted.sureRows();
    double rate =
        RecallPlan.best(
                outlook, accuracy.recall(), plan.top(), unproved, Planner.deviationsOrNone(delta))
            .rate(delta);
    int[] rest = withoutHeavy(ledger, outlook.inputs(plan.top(), outlook.size()), rate);
    int[] walk = IntStream.range(0, rest.length).map(i -> rest[rest.length - 1 - i]).toArray();
    return new Discarded(
        ledger, Audit.flip(walk, ledger.candidates(), rate, delta, random), hidden);
  }

  private void settle(Accepted accepted, Discarded discarded, float[] chances) {
    while (!discarded.provesRecall(accuracy.recall(), accepted.sureRows())) {
      discarded.takeBackSome(accuracy.recall(), accepted.sureRows(), chances);
    }
    // This never lowers the sure rows, so recall stays proved.
    while (accepted.excess(accuracy.precision()) > 0) {
      accepted.settleSome(accuracy.precision(), chances, Long.MAX_VALUE);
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
