package dev.winnow.jdbc.internal.filter;

import dev.winnow.calcite.internal.hint.Hint;
import dev.winnow.internal.audited.PerGroupStrategy;
import dev.winnow.internal.calls.DeclaredFunction;
import dev.winnow.internal.condition.Evaluation;
import dev.winnow.internal.decide.Decision;
import dev.winnow.internal.decide.Oracle;
import dev.winnow.internal.decide.Purpose;
import dev.winnow.internal.decide.Strategy;
import dev.winnow.internal.decide.Verdict;
import dev.winnow.jdbc.internal.dialect.Keys;
import dev.winnow.jdbc.internal.operator.DecisionMemory;
import dev.winnow.jdbc.internal.scan.FullScan;
import dev.winnow.jdbc.internal.scan.ScannedInputs;
import dev.winnow.jdbc.internal.scan.StatisticsTable;
import dev.winnow.jdbc.internal.session.Execution;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Decides all of a block's inputs, unless an earlier statement has decided the same question. */
final class WholeDecision {
  private static final DecisionMemory<Matches> MEMORY =
      new DecisionMemory<>(
          matches ->
              matches.keys().characters()
                  + matches.unchecked().characters()
                  + matches.witnesses().characters());

  private final Execution execution;
  private final Hint hint;
  private final List<DeclaredFunction> functions;
  private final ListedFilter listed;
  private final ScannedInputs inputs;
  private final Evaluation evaluation;
  private final @Nullable StatisticsTable statistics;
  private final DecisionKeys keys;
  private boolean decidedHere;

  WholeDecision(
      Execution execution,
      PlannedFilter plan,
      ListedFilter listed,
      @Nullable StatisticsTable statistics) {
    this.execution = execution;
    this.hint = plan.operator().hint();
    this.functions = plan.operator().functions();
    this.listed = listed;
    inputs = listed.inputs();
    evaluation = listed.evaluation();
    this.statistics = statistics;
    keys =
        new DecisionKeys(execution, plan, inputs, statistics == null ? "" : statistics.content());
  }

  /** An exact answer repeats by itself, and is not remembered. */
  Matches outcome(long seed) throws SQLException {
    if (hint.isExact()) {
      return outcomeOf(decide(seed));
    }
    DecisionKeys.Key key = keys.current();
    Matches outcome =
        MEMORY.recallOrDecide(
            key.digest(),
            functions,
            () -> decidedHere,
            execution.meter(),
            earlier -> stillHolds(earlier, key),
            () -> storedOrDecided(key, seed));
    return decidedHere || outcome.badKeys().size() == 0
        ? outcome
        : withBadRowsAskedAgain(outcome, seed);
  }

  boolean wasReused() {
    return !decidedHere;
  }

  /** Only a full scan numbers the inputs in the order of their keys, as a stored decision does. */
  private Matches storedOrDecided(DecisionKeys.Key key, long seed) throws SQLException {
    if (!(inputs instanceof FullScan)) {
      return outcomeOf(decide(seed));
    }
    Optional<StoredDecisions.Seeded> stored = StoredDecisions.load(functions, key.digest());
    if (stored.isEmpty()) {
      stored =
          keys.first()
              .flatMap(first -> StoredDecisions.load(functions, first))
              .filter(this::isBorneOut);
    }
    Matches earlier = stored.isPresent() ? outcomeOf(stored.get()) : null;
    if (earlier != null && stillHolds(earlier, key)) {
      return earlier;
    }
    StoredDecisions.Seeded decided = decide(seed);
    StoredDecisions.save(functions, key.digest(), decided);
    return outcomeOf(decided);
  }

  /**
   * No key can hold all that a backend's judgement depends on. But if it judges every answer that
   * the strategy saw as it did then, the strategy would take the same course now. Answers that have
   * expired are passed over only where the key is complete.
   */
  private boolean stillHolds(Matches earlier, DecisionKeys.Key key) {
    if (earlier.witnesses().size() == 0 || !(inputs instanceof FullScan scan)) {
      return key.isComplete();
    }
    BitSet returned = bitsOf(scan, earlier.keys());
    return Arrays.stream(scan.inputsOf(earlier.witnesses()))
        .allMatch(
            input ->
                agrees(input, returned)
                    || (key.isComplete() && evaluation.verdict(input) == Verdict.UNKNOWN));
  }

  private boolean agrees(int input, BitSet returned) {
    return evaluation.verdict(input) == (returned.get(input) ? Verdict.MATCH : Verdict.NON_MATCH);
  }

  private static BitSet bitsOf(FullScan scan, Keys some) {
    BitSet bits = new BitSet();
    Arrays.stream(scan.inputsOf(some)).forEach(bits::set);
    return bits;
  }

  /**
   * For a decision of the first release, which has no witnesses but the matches that it checked.
   */
  private boolean isBorneOut(StoredDecisions.Seeded stored) {
    BitSet checked = (BitSet) stored.decision().returned().clone();
    checked.andNot(stored.decision().unchecked());
    Oracle oracle = evaluation.oracle();
    boolean missesAMatch =
        checked.isEmpty()
            && stored.decision().unchecked().isEmpty()
            && IntStream.range(0, inputs.size())
                .anyMatch(input -> oracle.known(input) == Verdict.MATCH);
    return evaluation.recalled() > 0
        && !missesAMatch
        && checked.stream().allMatch(input -> oracle.known(input) == Verdict.MATCH);
  }

  private StoredDecisions.Seeded decide(long seed) {
    decidedHere = true;
    Strategy strategy =
        inputs instanceof FullScan scan && !hint.per().isEmpty() && !hint.isExact()
            ? new PerGroupStrategy(hint.accuracy(), scan.perGroups())
            : hint.strategy(statistics == null ? List.of() : statistics.of(inputs.groupValues()));
    Decision decision = strategy.decide(listed.candidates(), evaluation.oracle(), seed);
    BitSet bad = evaluation.badInputs();
    BitSet witnesses = new BitSet();
    if (keys.dependsOnBackend() && !hint.isExact()) {
      IntStream.range(0, inputs.size())
          .filter(input -> !bad.get(input) && agrees(input, decision.returned()))
          .forEach(witnesses::set);
    }
    return new StoredDecisions.Seeded(decision, seed, bad, witnesses);
  }

  /** A bad row is no answer, so a decision does not stand for it. All else in the decision does. */
  private Matches withBadRowsAskedAgain(Matches earlier, long seed) throws SQLException {
    if (!(inputs instanceof FullScan scan)) {
      return outcomeOf(decide(seed));
    }
    BitSet returned = bitsOf(scan, earlier.keys());
    int[] bad = scan.inputsOf(earlier.badKeys());
    boolean[] matches = evaluation.oracle().ask(Purpose.BAND, bad);
    IntStream.range(0, bad.length).forEach(i -> returned.set(bad[i], matches[i]));
    return new Matches(
        keysOf(returned),
        earlier.unchecked(),
        earlier.witnesses(),
        keysOf(evaluation.badInputs()),
        earlier.strategy(),
        earlier.guarantee(),
        inputs.candidates().rows(returned),
        earlier.uncheckedRows(),
        earlier.seed(),
        earlier.notes());
  }

  private Matches outcomeOf(StoredDecisions.Seeded seeded) throws SQLException {
    Decision decision = seeded.decision();
    return new Matches(
        keysOf(decision.returned()),
        keysOf(decision.unchecked()),
        keysOf(seeded.witnesses()),
        keysOf(seeded.bad()),
        hint.strategyName(),
        decision.guarantee(),
        inputs.candidates().rows(decision.returned()),
        inputs.candidates().rows(decision.unchecked()),
        seeded.seed(),
        decision.notes());
  }

  private Keys keysOf(BitSet some) throws SQLException {
    return inputs.keysOf(some.stream().toArray());
  }
}
