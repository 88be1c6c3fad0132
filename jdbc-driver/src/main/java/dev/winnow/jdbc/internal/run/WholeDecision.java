package dev.winnow.jdbc.internal.run;

import dev.winnow.calcite.internal.hint.Hint;
import dev.winnow.internal.calls.DeclaredFunction;
import dev.winnow.internal.calls.Digest;
import dev.winnow.internal.condition.Evaluation;
import dev.winnow.internal.decide.Decision;
import dev.winnow.internal.decide.Oracle;
import dev.winnow.internal.decide.Purpose;
import dev.winnow.internal.decide.Strategy;
import dev.winnow.internal.decide.Verdict;
import dev.winnow.jdbc.internal.dialect.Keys;
import dev.winnow.jdbc.internal.scan.FullScan;
import dev.winnow.jdbc.internal.scan.ScannedInputs;
import dev.winnow.jdbc.internal.scan.StatisticsTable;
import dev.winnow.jdbc.internal.session.Execution;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Decides all of a block's inputs, unless an earlier statement has decided the same question. */
final class WholeDecision {
  private final Execution execution;
  private final Hint hint;
  private final List<DeclaredFunction> functions;
  private final ScannedInputs inputs;
  private final Evaluation evaluation;
  private final @Nullable StatisticsTable statistics;
  private final DecisionKeys keys;
  private boolean decidedHere;

  WholeDecision(
      Execution execution,
      PlannedFilter plan,
      ScannedInputs inputs,
      Evaluation evaluation,
      @Nullable StatisticsTable statistics) {
    this.execution = execution;
    this.hint = plan.operator().hint();
    this.functions = plan.operator().functions();
    this.inputs = inputs;
    this.evaluation = evaluation;
    this.statistics = statistics;
    keys =
        new DecisionKeys(execution, plan, inputs, statistics == null ? "" : statistics.content());
  }

  /** An exact answer repeats by itself, and is not remembered. */
  Outcome outcome(long seed) throws SQLException {
    Digest key = hint.isExact() ? null : keys.current().orElse(null);
    if (key == null) {
      return outcomeOf(decide(seed));
    }
    Duration lifetime =
        functions.stream()
            .map(DeclaredFunction::keepAnswers)
            .min(Comparator.naturalOrder())
            .orElseThrow();
    Digest inProcess =
        Digest.ofValues(
            List.of(key.toString(), functions.stream().map(DeclaredFunction::edition).toList()));
    // A stored decision ends when the store says so, so memory must not start its time anew.
    Outcome outcome =
        DecisionMemory.recallOrDecide(
            inProcess,
            () -> decidedHere ? lifetime : Duration.ZERO,
            execution.meter(),
            () -> outcomeOf(storedOrDecided(key, seed)));
    return decidedHere || outcome.badKeys().size() == 0
        ? outcome
        : withBadRowsAskedAgain(outcome, seed);
  }

  boolean wasReused() {
    return !decidedHere;
  }

  /** Only a full scan numbers the inputs in the order of their keys, as a stored decision does. */
  private StoredDecisions.Seeded storedOrDecided(Digest key, long seed) throws SQLException {
    if (!(inputs instanceof FullScan)) {
      return decide(seed);
    }
    Optional<StoredDecisions.Seeded> stored = StoredDecisions.load(functions, key);
    if (stored.isEmpty()) {
      stored =
          keys.first()
              .flatMap(first -> StoredDecisions.load(functions, first))
              .filter(this::isBorneOut);
    }
    return stored.orElseGet(
        () -> {
          StoredDecisions.Seeded decided = decide(seed);
          StoredDecisions.save(functions, key, decided);
          return decided;
        });
  }

  /** Whether the answers that a decision rests on are here, and still say what it took them to. */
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
        hint.strategy(statistics == null ? List.of() : statistics.of(inputs.groupValues()));
    Decision decision = strategy.decide(inputs.candidates(), evaluation.oracle(), seed);
    return new StoredDecisions.Seeded(decision, seed, evaluation.badInputs());
  }

  /** A bad row is no answer, so a decision does not stand for it. All else in the decision does. */
  private Outcome withBadRowsAskedAgain(Outcome earlier, long seed) throws SQLException {
    if (!(inputs instanceof FullScan scan)) {
      return outcomeOf(decide(seed));
    }
    BitSet returned = new BitSet();
    Arrays.stream(scan.inputsOf(earlier.keys())).forEach(returned::set);
    int[] bad = scan.inputsOf(earlier.badKeys());
    boolean[] matches = evaluation.oracle().ask(Purpose.BAND, bad);
    IntStream.range(0, bad.length).forEach(i -> returned.set(bad[i], matches[i]));
    return new Outcome(
        keysOf(returned),
        keysOf(evaluation.badInputs()),
        earlier.strategy(),
        earlier.guarantee(),
        inputs.candidates().rows(returned),
        earlier.uncheckedRows(),
        earlier.seed(),
        earlier.notes());
  }

  private Outcome outcomeOf(StoredDecisions.Seeded seeded) throws SQLException {
    Decision decision = seeded.decision();
    return new Outcome(
        keysOf(decision.returned()),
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
