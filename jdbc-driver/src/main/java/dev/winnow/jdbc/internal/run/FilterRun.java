package dev.winnow.jdbc.internal.run;

import static java.util.Objects.requireNonNull;

import dev.winnow.calcite.internal.block.Clause;
import dev.winnow.calcite.internal.hint.Hint;
import dev.winnow.calcite.internal.lex.Splice;
import dev.winnow.calcite.internal.plan.ApproximateFilter;
import dev.winnow.calcite.internal.plan.BackendPredicate;
import dev.winnow.calcite.internal.plan.GroupIndexScan;
import dev.winnow.calcite.internal.plan.SkeletonTranslator;
import dev.winnow.internal.calls.DeclaredFunction;
import dev.winnow.internal.calls.Digest;
import dev.winnow.internal.calls.Spending;
import dev.winnow.internal.condition.CappedOracle;
import dev.winnow.internal.condition.Condition;
import dev.winnow.internal.condition.Evaluation;
import dev.winnow.internal.decide.Accuracy;
import dev.winnow.internal.decide.Candidates;
import dev.winnow.internal.decide.Decision;
import dev.winnow.internal.decide.Guarantee;
import dev.winnow.internal.decide.Strategy;
import dev.winnow.jdbc.internal.dialect.Keys;
import dev.winnow.jdbc.internal.scan.FullScan;
import dev.winnow.jdbc.internal.scan.GroupScan;
import dev.winnow.jdbc.internal.scan.ScannedInputs;
import dev.winnow.jdbc.internal.scan.StatisticsTable;
import dev.winnow.jdbc.internal.session.Execution;
import dev.winnow.jdbc.internal.session.Report;
import dev.winnow.jdbc.internal.session.Setting;
import dev.winnow.jdbc.internal.session.SqlErrors;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/**
 * Runs one planned filter: scans its inputs, decides on them, and writes the answer into the SQL.
 */
final class FilterRun implements AutoCloseable {
  private final Execution execution;
  private final PlannedFilter plan;
  private final ApproximateFilter operator;
  private final Hint hint;
  private final @Nullable StatisticsTable statistics;
  private final List<String> notes = new ArrayList<>();
  private final long startNanos = System.nanoTime();
  private ScannedInputs inputs;
  private Evaluation evaluation;
  private @Nullable PageSearch search;
  private @Nullable Membership membership;
  private @Nullable Report report;
  private boolean decidedHere;

  /** Scans. Nothing is called until {@link #answer}. */
  FilterRun(Execution execution, PlannedFilter plan) throws SQLException {
    this.execution = execution;
    this.plan = plan;
    operator = plan.operator();
    hint = operator.hint();
    statistics = hint.statistics().isPresent() ? new StatisticsTable(execution, hint) : null;
    if (execution.session().settings().text(Setting.MAX_COST).isPresent()
        && operator.functions().stream().noneMatch(DeclaredFunction::isPriced)) {
      notes.add("winnow.maxCost limits nothing here, since no function has a price.");
    }
    inputs = scan();
    evaluation = evaluationOf(execution, plan, inputs);
  }

  PlannedFilter plan() {
    return plan;
  }

  Candidates candidates() {
    return inputs.candidates();
  }

  Evaluation evaluation() {
    return evaluation;
  }

  Optional<Report> report() {
    return Optional.ofNullable(report);
  }

  /** Settles how the answer will reach the backend, or fails while that is still free. */
  void reserve(long room, List<String> scratchTables) throws SQLException {
    search = PageSearch.of(operator, inputs, room).orElse(null);
    if (search == null && plan.block().block().has(Clause.LIMIT)) {
      notes.add("The LIMIT could not end the calls early, so the whole block was decided.");
    }
    membership =
        search == null ? new Membership(execution, plan, inputs, room, scratchTables) : null;
  }

  /** The calls that a filter with no hint cannot be sure to stay under; a search may stop early. */
  long unhintedCalls() {
    if (plan.block().hint() != null) {
      return 0;
    }
    return Math.min(evaluation.mostCalls(), search == null ? Long.MAX_VALUE : search.rowsWanted());
  }

  /** Makes the calls, and replaces the expensive condition. */
  void answer(Splice splice, long unhintedCallsLeft) throws SQLException {
    Spending before = execution.meter().spent();
    long seed =
        hint.seed()
            .orElseGet(() -> search != null ? 0 : ThreadLocalRandom.current().nextLong(1L << 48));
    Outcome outcome = null;
    try {
      outcome =
          search == null
              ? answerWhole(splice, seed)
              : answerPage(search, splice, seed, unhintedCallsLeft);
    } finally {
      report = report(outcome, seed, execution.meter().spent().minus(before));
    }
  }

  @Override
  public void close() {
    inputs.close();
  }

  private ScannedInputs scan() throws SQLException {
    if (operator.getInput() instanceof GroupIndexScan) {
      // Only a full scan shows which inputs have answers, and a call is dearer than a row.
      boolean remembers =
          operator.functions().stream().anyMatch(DeclaredFunction::remembersAnything);
      Optional<ScannedInputs> grouped =
          remembers ? Optional.empty() : GroupScan.run(execution, plan.rows(), plan.shape());
      if (grouped.isPresent()) {
        return grouped.get();
      }
      notes.add(
          "All inputs were scanned at once, "
              + (remembers ? "to find remembered answers." : "as there are many groups."));
    }
    return FullScan.run(execution, plan.rows(), plan.shape());
  }

  private static Evaluation evaluationOf(
      Execution execution, PlannedFilter plan, ScannedInputs inputs) {
    BackendChecks checks =
        new BackendChecks(
            execution,
            plan.rows(),
            inputs.key(),
            some -> SqlErrors.unchecked(() -> inputs.keysOf(some)));
    Condition condition =
        new SkeletonTranslator(plan.operator(), checks).translate(plan.operator().condition());
    Evaluation evaluation = new Evaluation(condition, inputs, execution.meter());
    evaluation.recall();
    return evaluation;
  }

  private Outcome answerWhole(Splice splice, long seed) throws SQLException {
    Outcome outcome;
    try {
      outcome = remembered(seed);
    } catch (GroupScan.SourceChanged e) {
      notes.add(
          "The rows changed while groups were being fetched, so all inputs were scanned again.");
      inputs.close();
      inputs = FullScan.run(execution, plan.rows(), plan.shape());
      evaluation = evaluationOf(execution, plan, inputs);
      outcome = remembered(seed);
    }
    plan.block()
        .replaceCondition(splice, requireNonNull(membership).of(inputs.key(), outcome.keys()));
    return outcome;
  }

  /** An exact answer repeats by itself, and one that depends on a subquery may have gone stale. */
  private Outcome remembered(long seed) throws SQLException {
    if (hint.isExact() || plan.testsAgainstSubquery()) {
      return outcome(decide(seed));
    }
    List<DeclaredFunction> functions = operator.functions();
    Duration lifetime =
        functions.stream()
            .map(DeclaredFunction::keepAnswers)
            .min(Comparator.naturalOrder())
            .orElseThrow();
    Digest key = decisionKey();
    Digest inProcess =
        Digest.ofValues(
            List.of(key.toString(), functions.stream().map(DeclaredFunction::edition).toList()));
    // A stored decision ends when the store says so, so memory must not start its time anew.
    Outcome outcome =
        DecisionMemory.recallOrDecide(
            inProcess,
            () -> decidedHere ? lifetime : Duration.ZERO,
            execution.meter(),
            () -> outcome(storedOrDecided(key, seed)));
    if (!decidedHere) {
      notes.add("The decision of an earlier statement was used again.");
    }
    return outcome;
  }

  /** Only a full scan numbers the inputs in the order of their keys, as a stored decision does. */
  private StoredDecisions.Seeded storedOrDecided(Digest key, long seed) {
    if (!(inputs instanceof FullScan)) {
      return decide(seed);
    }
    return StoredDecisions.load(operator.functions(), key)
        .orElseGet(
            () -> {
              StoredDecisions.Seeded decided = decide(seed);
              StoredDecisions.save(operator.functions(), key, decided);
              return decided;
            });
  }

  /** The backend matters only where its collation does. */
  private Digest decisionKey() throws SQLException {
    boolean collated = BackendPredicate.occursIn(operator.condition()) || !inputs.key().isNumber();
    return Digest.ofValues(
        List.of(
            collated
                ? execution.session().backendIdentity()
                : execution.session().connection().getMetaData().getDatabaseProductName(),
            operator.functions().stream()
                .map(function -> function.declaration().identity().toString())
                .toList(),
            plan.words(),
            plan.parameterValues(),
            hint.options().toString(),
            statistics == null ? "" : statistics.content(),
            inputs.key().origin().name(),
            inputs.checksum().toString()));
  }

  private StoredDecisions.Seeded decide(long seed) {
    decidedHere = true;
    Strategy strategy =
        hint.strategy(statistics == null ? List.of() : statistics.of(inputs.groupValues()));
    return new StoredDecisions.Seeded(
        strategy.decide(candidates(), evaluation.oracle(), seed), seed);
  }

  private Outcome outcome(StoredDecisions.Seeded seeded) throws SQLException {
    Decision decision = seeded.decision();
    return new Outcome(
        inputs.keysOf(decision.returned().stream().toArray()),
        hint.strategyName(),
        decision.guarantee(),
        candidates().rows(decision.returned()),
        candidates().rows(decision.unchecked()),
        seeded.seed(),
        decision.notes());
  }

  private Outcome answerPage(PageSearch page, Splice splice, long seed, long unhintedCallsLeft)
      throws SQLException {
    boolean unhinted = plan.block().hint() == null;
    CappedOracle oracle =
        new CappedOracle(
            evaluation.oracle(),
            unhinted ? unhintedCallsLeft : hint.budget().orElse(Long.MAX_VALUE));
    int[] matches = page.find(oracle, seed);
    long rows = Arrays.stream(matches).mapToLong(candidates()::weight).sum();
    boolean cutShort = oracle.isSpent() && rows < page.rowsWanted();
    if (unhinted && oracle.isSpent() && (cutShort || page.isSorted())) {
      throw QueryRun.tooManyUnhintedCalls(execution, evaluation.mostCalls() + oracle.calls());
    }
    Keys keys = inputs.keysOf(matches);
    page.addOrder(splice, plan, execution.dialect(), matches);
    plan.block()
        .replaceCondition(splice, Membership.inline(execution.dialect(), inputs.key(), keys));
    String note =
        cutShort
            ? "The budget ended before the LIMIT was filled."
            : "Only as many matches were sought as the LIMIT takes.";
    return new Outcome(
        keys,
        "limit",
        cutShort ? Guarantee.ANY_DATA : Guarantee.EXACT,
        rows,
        0,
        seed,
        List.of(note));
  }

  private Report report(@Nullable Outcome outcome, long seed, Spending spent) {
    List<String> all =
        new ArrayList<>(
            outcome == null
                ? List.of("The statement failed before this filter was decided.")
                : outcome.notes());
    all.addAll(notes);
    if (spent.guessedCosts() > 0) {
      all.add("The cost is partly a guess, since the server did not report all its tokens.");
    }
    Accuracy accuracy = hint.accuracy();
    return new Report(
        plan.text(),
        outcome == null ? hint.strategyName() : outcome.strategy(),
        outcome == null ? "none" : outcome.guarantee().label(),
        accuracy.precision(),
        hint.budget().isPresent() ? 0 : accuracy.recall(),
        accuracy.rho(),
        candidates().rows(),
        candidates().size(),
        evaluation.recalled() + spent.reusedAnswers(),
        outcome == null ? 0 : outcome.matchedRows(),
        outcome == null ? 0 : outcome.uncheckedRows(),
        spent,
        evaluation.paidFor(),
        Duration.ofNanos(System.nanoTime() - startNanos),
        outcome == null ? seed : outcome.seed(),
        List.copyOf(all));
  }
}
