package dev.winnow.internal.audited;

import dev.winnow.internal.RandomStreams;
import dev.winnow.internal.decide.Accuracy;
import dev.winnow.internal.decide.Candidates;
import dev.winnow.internal.decide.Decision;
import dev.winnow.internal.decide.Groups;
import dev.winnow.internal.decide.Guarantee;
import dev.winnow.internal.decide.Ledger;
import dev.winnow.internal.decide.Oracle;
import dev.winnow.internal.decide.Strategy;
import dev.winnow.internal.ranking.Learner;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Keeps precision and recall in each of some groups. Each gets a run of {@link AuditedStrategy}
 * with coins of its own, and a chance whose product over the groups is rho. They share one ranking,
 * which each run takes as a score, and so learns what it is worth there.
 */
public final class PerGroupStrategy implements Strategy {
  private final Accuracy accuracy;
  private final Groups groups;

  public PerGroupStrategy(Accuracy accuracy, Groups groups) {
    this.accuracy = accuracy;
    this.groups = groups;
  }

  @Override
  public Decision decide(Candidates candidates, Oracle oracle, long seed) {
    Ledger ledger = Ledger.withKnown(candidates, oracle);
    return ledger
        .decisionWithoutCalls(accuracy)
        .orElseGet(() -> decide(ledger, ledger.randomStream(seed)));
  }

  /**
   * Predicts the calls for each target, after a pilot in each group, and with no clue that must be
   * bought.
   */
  public static PredictedCalls predict(
      Candidates candidates, Oracle oracle, Groups groups, List<Accuracy> targets, long seed) {
    Ledger ledger = Ledger.withKnown(candidates, oracle);
    Learner learner = new Learner(ledger, RandomStreams.of(seed));
    learner.repeatablePilot(CallPredictor.pilotSize(candidates));
    float[] chances = learner.refit();
    List<int[]> members = members(groups, candidates);
    long[] calls = new long[targets.size()];
    for (int[] group : members) {
      Slice slice = new Slice(ledger, group, 0);
      List<Long> own =
          CallPredictor.estimate(
                  slice.candidates(chances),
                  slice,
                  targets.stream().map(target -> shareOf(target, group, members)).toList(),
                  Reliance.NONE,
                  seed)
              .calls();
      Arrays.setAll(calls, target -> calls[target] + own.get(target));
    }
    return new PredictedCalls(
        Arrays.stream(calls).boxed().toList(), learner.ranker().bestColumns(3), List.of());
  }

  /**
   * Small groups come first: most of their inputs are called anyway, and train the ranking for the
   * others.
   */
  private Decision decide(Ledger ledger, UniformRandomProvider random) {
    Learner learner = new Learner(ledger, random);
    learner.pilot(learner.pilotSize());
    learner.buyAllClues(ledger.uncheckedCount() / 2.0); // groups take many calls
    List<int[]> members = members(groups, ledger.candidates());
    IntStream.Builder accepted = IntStream.builder();
    long later = ledger.uncheckedCount();
    for (int[] group : members) {
      later -= Arrays.stream(group).filter(input -> !ledger.isChecked(input)).count();
      Slice slice = new Slice(ledger, group, later);
      new AuditedStrategy(shareOf(accuracy, group, members))
              .decide(
                  slice.candidates(learner.isStale() ? learner.refit() : learner.chances()),
                  slice,
                  random.nextLong())
              .unchecked()
              .stream()
              .map(input -> group[input])
              .forEach(accepted);
    }
    return ledger.decision(accepted.build(), Guarantee.ANY_DATA, List.of());
  }

  /**
   * The exponents of rho add up to 1. A large group gets more of the risk, since its audit is
   * dearer.
   */
  private static Accuracy shareOf(Accuracy all, int[] group, List<int[]> groups) {
    double share =
        Math.sqrt(group.length) / groups.stream().mapToDouble(each -> Math.sqrt(each.length)).sum();
    return new Accuracy(
        all.precision(), all.recall(), Math.min(Math.pow(all.rho(), share), Math.nextDown(1.0)));
  }

  private static List<int[]> members(Groups groups, Candidates candidates) {
    List<IntStream.Builder> members =
        Stream.generate(IntStream::builder).limit(groups.count()).toList();
    IntStream.range(0, candidates.size())
        .forEach(input -> members.get(groups.of(input)).add(input));
    return members.stream()
        .map(group -> group.build().toArray())
        .sorted(Comparator.comparingInt(group -> group.length))
        .toList();
  }
}
