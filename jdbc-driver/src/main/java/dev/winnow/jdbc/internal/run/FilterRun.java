package dev.winnow.jdbc.internal.run;

import static java.util.Objects.requireNonNull;

import dev.winnow.calcite.internal.block.Block;
import dev.winnow.calcite.internal.block.Clause;
import dev.winnow.calcite.internal.hint.Hint;
import dev.winnow.calcite.internal.lex.Splice;
import dev.winnow.calcite.internal.plan.ApproximateFilter;
import dev.winnow.calcite.internal.plan.GroupIndexScan;
import dev.winnow.calcite.internal.plan.SkeletonTranslator;
import dev.winnow.internal.calls.DeclaredFunction;
import dev.winnow.internal.calls.Spending;
import dev.winnow.internal.condition.CappedOracle;
import dev.winnow.internal.condition.Condition;
import dev.winnow.internal.condition.Evaluation;
import dev.winnow.internal.decide.Accuracy;
import dev.winnow.internal.decide.Candidates;
import dev.winnow.internal.decide.Guarantee;
import dev.winnow.jdbc.internal.dialect.Keys;
import dev.winnow.jdbc.internal.scan.ArrivalOrder;
import dev.winnow.jdbc.internal.scan.FullScan;
import dev.winnow.jdbc.internal.scan.GroupScan;
import dev.winnow.jdbc.internal.scan.ScannedInputs;
import dev.winnow.jdbc.internal.scan.SecondRun;
import dev.winnow.jdbc.internal.scan.StatisticsTable;
import dev.winnow.jdbc.internal.session.Execution;
import dev.winnow.jdbc.internal.session.Report;
import dev.winnow.jdbc.internal.session.Setting;
import dev.winnow.jdbc.internal.session.SqlErrors;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Predicate;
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
  private final List<String> cautions = new ArrayList<>();
  private final NearMisses nearMisses = new NearMisses();
  private final long startNanos = System.nanoTime();
  private ScannedInputs inputs;
  private Evaluation evaluation;
  private @Nullable SecondRun secondRun;
  private @Nullable PageSearch search;
  private @Nullable Membership membership;
  private @Nullable Report report;

  /**
   * Scans. Nothing is called until {@link #answer}.
   *
   * @param isSure whether the block is known to give the same rows each time
   */
  FilterRun(Execution execution, PlannedFilter plan, boolean isSure) throws SQLException {
    this.execution = execution;
    this.plan = plan;
    operator = plan.operator();
    hint = operator.hint();
    statistics = hint.statistics().isPresent() ? new StatisticsTable(execution, hint) : null;
    if (execution.session().settings().text(Setting.MAX_COST).isPresent()
        && operator.functions().stream().noneMatch(DeclaredFunction::isPriced)) {
      notes.add("winnow.maxCost limits nothing here, since no function has a price.");
    }
    inputs = isSure ? scan() : FullScan.run(execution, plan.rows(), plan.shape());
    if (!isSure && inputs instanceof FullScan scan) {
      secondRun = SecondRun.of(execution, plan.rows(), plan.shape(), plan.source(), scan);
    }
    evaluation = evaluationOf(execution, plan, inputs, nearMisses);
  }

  /** How the block, if it runs now, compares with its scan. */
  SecondRun.Finding runAgain() throws SQLException {
    return secondRun == null ? SecondRun.Finding.AGREES : secondRun.compare();
  }

  /** Whether the answer gave the block's LIMIT an order. */
  boolean isSearch() {
    return search != null;
  }

  void note(String sentence) {
    notes.add(sentence);
  }

  /** A note that the warning repeats. */
  void caution(String sentence) {
    cautions.add(sentence);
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

  /**
   * Settles how the answer will reach the backend, or fails while that is still free.
   *
   * @param hasMeaningfulOrder whether a block with no ORDER BY should take its rows as they come
   */
  void reserve(long room, List<String> scratchTables, Predicate<Block> hasMeaningfulOrder)
      throws SQLException {
    search = PageSearch.of(operator, inputs, room).orElse(null);
    if (search != null && !search.isSorted() && hasMeaningfulOrder.test(plan.block().block())) {
      search = search.following(ArrivalOrder.of(execution, plan.rows(), (FullScan) inputs));
    }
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
      Execution execution, PlannedFilter plan, ScannedInputs inputs, NearMisses nearMisses) {
    BackendChecks checks =
        new BackendChecks(
            execution,
            plan.rows(),
            inputs.key(),
            some -> SqlErrors.unchecked(() -> inputs.keysOf(some)),
            nearMisses);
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
      evaluation = evaluationOf(execution, plan, inputs, nearMisses);
      outcome = remembered(seed);
    }
    plan.block()
        .replaceCondition(splice, requireNonNull(membership).of(inputs.key(), outcome.keys()));
    return outcome;
  }

  private Outcome remembered(long seed) throws SQLException {
    WholeDecision decision = new WholeDecision(execution, plan, inputs, evaluation, statistics);
    Outcome outcome = decision.outcome(seed);
    if (decision.wasReused()) {
      notes.add("The decision of an earlier statement was used again.");
    }
    return outcome;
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
        keys.slice(0, 0),
        keys.slice(0, 0),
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
      all.add(Report.COST_IS_GUESSED);
    }
    cautions.addAll(nearMisses.cautions());
    if (outcome != null && outcome.guarantee() != Guarantee.EXACT && plan.showsComplement()) {
      cautions.add(
          "The statement can see which rows the hinted block left out, as through an outer join."
              + " The promise does not cover those: every missed match is among them. To ask for"
              + " them, write WHERE NOT f(x).");
    }
    all.addAll(cautions);
    Accuracy accuracy = hint.accuracy();
    return new Report(
        plan.text(),
        outcome == null ? hint.strategyName() : outcome.strategy(),
        outcome == null ? Report.NO_GUARANTEE : outcome.guarantee().label(),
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
        List.copyOf(all),
        List.copyOf(cautions));
  }
}
