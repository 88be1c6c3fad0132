package dev.winnow.jdbc.internal.filter;

import static java.util.Objects.requireNonNull;

import dev.winnow.calcite.internal.block.Clause;
import dev.winnow.calcite.internal.flow.Step;
import dev.winnow.calcite.internal.hint.Hint;
import dev.winnow.calcite.internal.lex.Splice;
import dev.winnow.calcite.internal.lex.Sql;
import dev.winnow.internal.audited.Reliance;
import dev.winnow.internal.calls.DeclaredFunction;
import dev.winnow.internal.calls.Digest;
import dev.winnow.internal.condition.CappedOracle;
import dev.winnow.internal.condition.Evaluation;
import dev.winnow.internal.condition.UnhintedCalls;
import dev.winnow.internal.decide.Candidates;
import dev.winnow.internal.decide.Guarantee;
import dev.winnow.jdbc.internal.dialect.Keys;
import dev.winnow.jdbc.internal.operator.Account;
import dev.winnow.jdbc.internal.operator.Draft;
import dev.winnow.jdbc.internal.operator.Notes;
import dev.winnow.jdbc.internal.operator.Quote;
import dev.winnow.jdbc.internal.operator.Result;
import dev.winnow.jdbc.internal.operator.Room;
import dev.winnow.jdbc.internal.operator.Runner;
import dev.winnow.jdbc.internal.scan.FullScan;
import dev.winnow.jdbc.internal.scan.ScannedInputs;
import dev.winnow.jdbc.internal.scan.SecondRun;
import dev.winnow.jdbc.internal.session.Report;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Runs the filter operator: decides on the scanned inputs, and gives a test on their keys. */
final class FilterRunner implements Runner {
  private final Draft draft;
  private final PlannedFilter plan;
  private final FilterInputs scanned;
  private final Notes notes;
  private final long freshSeed;
  private @Nullable Search search;
  private @Nullable Membership membership;
  private Keys unchecked = Keys.ofNumbers();

  FilterRunner(Draft draft, PlannedFilter plan, FilterInputs scanned, Notes notes) {
    this.draft = draft;
    this.plan = plan;
    this.scanned = scanned;
    this.notes = notes;
    freshSeed = plan.operator().hint().seedOrFresh();
  }

  @Override
  public String operator() {
    return Report.FILTER;
  }

  @Override
  public boolean isUnhinted() {
    return plan.isUnhinted();
  }

  @Override
  public Hint hint() {
    return plan.operator().hint();
  }

  @Override
  public Account account() {
    return Account.of(candidates(), evaluation());
  }

  @Override
  public long mostCalls() {
    return evaluation().mostCalls();
  }

  @Override
  public Quote quote() {
    return FilterQuote.of(
        hint(),
        scanned.listed(),
        hint().trustsRanking() ? Reliance.RANKING : Reliance.NONE,
        this::mostCalls);
  }

  @Override
  public List<DeclaredFunction> functions() {
    return plan.operator().functions();
  }

  @Override
  public Digest fingerprint() {
    return Digest.ofValues(List.of(scanned.inputs().checksum().toString(), plan.parameterValues()));
  }

  @Override
  public SecondRun.Finding runAgain() throws SQLException {
    return scanned.runAgain();
  }

  @Override
  public void prepare(Room room) throws SQLException {
    ScannedInputs inputs = scanned.inputs();
    if (plan.limit().isPresent() && inputs instanceof FullScan all) {
      search =
          (plan.rows().isCorrelated()
                  ? ExistsSearch.of(draft.execution(), plan, all, room.characters())
                  : PageSearch.of(draft, plan, all, room.characters()))
              .orElse(null);
    }
    if (search == null && (plan.limit().isPresent() || plan.block().block().has(Clause.LIMIT))) {
      notes.note("The LIMIT could not end the calls early, so the whole block was decided.");
    }
    membership = search == null ? Membership.reserve(draft.execution(), plan, inputs, room) : null;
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
  public Optional<Sql> unchecked() {
    return Optional.of(unchecked)
        .filter(keys -> keys.size() > 0)
        .map(keys -> Membership.inline(draft.execution().dialect(), scanned.inputs().key(), keys));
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
    unchecked = matches.unchecked();
    plan.cautionOn(matches.guarantee(), notes);
    Sql test =
        requireNonNull(membership)
            .of(scanned.inputs().key(), matches.keys(), plan.rows().isCorrelated());
    return new Result(
        statement -> plan.block().replaceCondition(statement, test),
        Report.Promise.of(hint(), matches.strategy(), matches.guarantee().label(), matches.seed()),
        matches.matchedRows(),
        matches.uncheckedRows(),
        matches.notes());
  }

  private Result decidePage(Search page, UnhintedCalls allowance) {
    boolean unhinted = isUnhinted();
    CappedOracle oracle =
        new CappedOracle(
            evaluation().oracle(),
            unhinted ? allowance.left() : hint().budget().orElse(Long.MAX_VALUE));
    int[] matches = page.find(oracle, seed());
    long rows = Arrays.stream(matches).mapToLong(candidates()::weight).sum();
    boolean cutShort = oracle.isSpent() && rows < page.rowsWanted();
    if (unhinted && oracle.isSpent() && !page.mayDoWith(rows)) {
      throw allowance.exceededBy(evaluation().mostCalls() + oracle.calls());
    }

    return new Result(
        statement -> page.write(statement, matches),
        Report.Promise.of(
            hint(), "limit", (cutShort ? Guarantee.ANY_DATA : Guarantee.EXACT).label(), seed()),
        rows,
        0,
        List.of(
            cutShort
                ? "The budget ended before the LIMIT was filled."
                : "Only as many matches were sought as "
                    + (plan.limit().orElseThrow().cause() == Step.Limit.Cause.EXISTS
                        ? "EXISTS needs."
                        : "the LIMIT takes.")));
  }

  private Candidates candidates() {
    return scanned.inputs().candidates();
  }

  private Evaluation evaluation() {
    return scanned.evaluation();
  }
}
