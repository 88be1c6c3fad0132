package dev.winnow.jdbc.internal.filter;

import static java.util.Objects.requireNonNull;

import dev.winnow.calcite.internal.block.Block;
import dev.winnow.calcite.internal.block.Clause;
import dev.winnow.calcite.internal.hint.Hint;
import dev.winnow.calcite.internal.lex.Splice;
import dev.winnow.calcite.internal.lex.Sql;
import dev.winnow.internal.calls.DeclaredFunction;
import dev.winnow.internal.condition.CappedOracle;
import dev.winnow.internal.condition.Evaluation;
import dev.winnow.internal.condition.UnhintedCalls;
import dev.winnow.internal.decide.Candidates;
import dev.winnow.internal.decide.Guarantee;
import dev.winnow.jdbc.internal.operator.Notes;
import dev.winnow.jdbc.internal.operator.Result;
import dev.winnow.jdbc.internal.operator.Room;
import dev.winnow.jdbc.internal.operator.Runner;
import dev.winnow.jdbc.internal.repeat.RepeatableSources;
import dev.winnow.jdbc.internal.scan.ArrivalOrder;
import dev.winnow.jdbc.internal.scan.FullScan;
import dev.winnow.jdbc.internal.scan.ScannedInputs;
import dev.winnow.jdbc.internal.scan.SecondRun;
import dev.winnow.jdbc.internal.session.Execution;
import dev.winnow.jdbc.internal.session.Report;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs the filter operator: decides on the scanned inputs, and gives a test on their keys. */
public final class FilterRunner implements Runner {
  private final Execution execution;
  private final PlannedFilter plan;
  private final FilterInputs scanned;
  private final RepeatableSources sources;
  private final Notes notes;
  private final long freshSeed;
  private @Nullable PageSearch search;
  private @Nullable Membership membership;

  private FilterRunner(
      Execution execution,
      PlannedFilter plan,
      FilterInputs scanned,
      RepeatableSources sources,
      Notes notes) {
    this.execution = execution;
    this.plan = plan;
    this.scanned = scanned;
    this.sources = sources;
    this.notes = notes;
    freshSeed = plan.operator().hint().seedOrFresh();
  }

  public static FilterRunner scan(
      Execution execution, PlannedFilter plan, RepeatableSources sources, Notes notes)
      throws SQLException {
    return new FilterRunner(
        execution,
        plan,
        FilterInputs.scan(execution, plan, sources.isSure(plan.block()), notes),
        sources,
        notes);
  }

  @Override
  public String text() {
    return plan.text();
  }

  @Override
  public Hint hint() {
    return plan.operator().hint();
  }

  @Override
  public Candidates candidates() {
    return scanned.inputs().candidates();
  }

  @Override
  public Evaluation evaluation() {
    return scanned.evaluation();
  }

  @Override
  public List<DeclaredFunction> functions() {
    return plan.operator().functions();
  }

  @Override
  public SecondRun.Finding runAgain() throws SQLException {
    return scanned.runAgain();
  }

  @Override
  public void prepare(Room room) throws SQLException {
    ScannedInputs inputs = scanned.inputs();
    Block block = plan.block().block();
    search = PageSearch.of(plan.operator(), inputs, room.characters()).orElse(null);
    if (search != null && !search.isSorted() && sources.hasMeaningfulOrder(block)) {
      search = search.following(ArrivalOrder.of(execution, plan.rows(), (FullScan) inputs));
    }
    if (search == null && block.has(Clause.LIMIT)) {
      notes.note("The LIMIT could not end the calls early, so the whole block was decided.");
    }
    membership = search == null ? Membership.reserve(execution, plan, inputs, room) : null;
  }

  @Override
  public long neededCalls() {
    return Math.min(
        evaluation().mostCalls(), search == null ? Long.MAX_VALUE : search.rowsWanted());
  }

  /** All pages must take the same course. */
  @Override
  public long seed() {
    return search == null ? freshSeed : hint().seed().orElse(0);
  }

  @Override
  public Result run(UnhintedCalls allowance) throws SQLException {
    try {
      return search == null ? decideWhole() : decidePage(search, allowance);
    } finally {
      scanned.nearMisses().forEach(notes::caution);
    }
  }

  @Override
  public void explain(List<String> lines, Splice statement) {
    plan.explain(lines, statement);
  }

  @Override
  public void close() {
    scanned.inputs().close();
  }

  private Result decideWhole() throws SQLException {
    Matches matches = scanned.decideWhole(seed());
    if (matches.guarantee() != Guarantee.EXACT && plan.showsComplement()) {
      notes.caution(
          "The statement can see which rows the hinted block left out, as through an outer join."
              + " The promise does not cover those: every missed match is among them. To ask for"
              + " them, write WHERE NOT f(x).");
    }
    Sql test = requireNonNull(membership).of(scanned.inputs().key(), matches.keys());
    return new Result(
        statement -> plan.block().replaceCondition(statement, test),
        Report.Promise.of(hint(), matches.strategy(), matches.guarantee().label(), matches.seed()),
        matches.matchedRows(),
        matches.uncheckedRows(),
        matches.notes());
  }

  private Result decidePage(PageSearch page, UnhintedCalls allowance) {
    boolean unhinted = plan.block().hint() == null;
    CappedOracle oracle =
        new CappedOracle(
            evaluation().oracle(),
            unhinted ? allowance.left() : hint().budget().orElse(Long.MAX_VALUE));
    int[] matches = page.find(oracle, seed());
    long rows = Arrays.stream(matches).mapToLong(candidates()::weight).sum();
    boolean cutShort = oracle.isSpent() && rows < page.rowsWanted();
    if (unhinted && oracle.isSpent() && (cutShort || page.isSorted())) {
      throw allowance.exceededBy(evaluation().mostCalls() + oracle.calls());
    }
    sources.leaveAlone(plan.block().block());
    return new Result(
        statement -> page.write(statement, plan, execution.dialect(), matches),
        Report.Promise.of(
            hint(), "limit", (cutShort ? Guarantee.ANY_DATA : Guarantee.EXACT).label(), seed()),
        rows,
        0,
        List.of(
            cutShort
                ? "The budget ended before the LIMIT was filled."
                : "Only as many matches were sought as the LIMIT takes."));
  }
}
