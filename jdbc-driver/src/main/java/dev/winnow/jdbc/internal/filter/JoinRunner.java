package dev.winnow.jdbc.internal.filter;

import static dev.winnow.internal.WinnowException.Kind.LIMIT_REACHED;

import dev.winnow.calcite.internal.block.Clause;
import dev.winnow.calcite.internal.hint.Hint;
import dev.winnow.calcite.internal.lex.Splice;
import dev.winnow.calcite.internal.lex.Sql;
import dev.winnow.internal.WinnowException;
import dev.winnow.internal.audited.Reliance;
import dev.winnow.internal.calls.DeclaredFunction;
import dev.winnow.internal.calls.Digest;
import dev.winnow.internal.condition.UnhintedCalls;
import dev.winnow.jdbc.internal.dialect.Keys;
import dev.winnow.jdbc.internal.operator.Account;
import dev.winnow.jdbc.internal.operator.Draft;
import dev.winnow.jdbc.internal.operator.Notes;
import dev.winnow.jdbc.internal.operator.Quote;
import dev.winnow.jdbc.internal.operator.Result;
import dev.winnow.jdbc.internal.operator.Room;
import dev.winnow.jdbc.internal.operator.Runner;
import dev.winnow.jdbc.internal.scan.JoinScan;
import dev.winnow.jdbc.internal.scan.SecondRun;
import dev.winnow.jdbc.internal.session.Execution;
import dev.winnow.jdbc.internal.session.Report;
import dev.winnow.jdbc.internal.session.Setting;
import java.sql.SQLException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * Runs the filter operator on a join under {@code trust=ranking}, whose pairs are never all listed.
 */
final class JoinRunner implements Runner {
  /** What a test for the matches is expected to hold for each row, at most. */
  private static final int PAIRS_FOR_A_ROW = 2;

  private final PlannedFilter plan;
  private final JoinScan join;
  private final JoinDecision decision;
  private final boolean isSure;
  private final Notes notes;
  private final long seed;
  private Keys unchecked = Keys.ofNumbers();

  private JoinRunner(
      PlannedFilter plan, JoinScan join, JoinDecision decision, boolean isSure, Notes notes) {

    this.plan = plan;
    this.join = join;
    this.decision = decision;
    this.isSure = isSure;
    this.notes = notes;
    seed = plan.operator().hint().seedOrFresh();
  }

  /**
   * Empty where all pairs had better be listed: they are few, a LIMIT may end the calls early, or
   * nothing tells neighbours.
   */
  static Optional<Runner> scan(Draft draft, PlannedFilter plan, boolean isSure, Notes notes)
      throws SQLException {
    Execution execution = draft.execution();
    JoinScan join = JoinScan.of(execution, plan.scanPlan()).orElse(null);
    if (join == null) {
      return Optional.empty();
    }
    Runner runner = null;
    try {
      boolean mayStopEarly =
          plan.limit().isPresent()
              && join.rows() > 0
              && join.inputs() <= execution.settings().limit(Setting.MAX_INPUTS);
      if (!mayStopEarly && join.hasNeighbours()) {
        runner =
            new JoinRunner(
                plan,
                join,
                new JoinDecision(execution, plan, join, join.list(), notes),
                isSure,
                notes);
      }
      return Optional.ofNullable(runner);
    } finally {
      if (runner == null) {
        join.close();
      }
    }
  }

  @Override
  public String operator() {
    return Report.FILTER;
  }

  @Override
  public Hint hint() {
    return plan.operator().hint();
  }

  @Override
  public Account account() {
    return decision.account();
  }

  @Override
  public long mostCalls() {
    return join.inputs() * decision.listed().evaluation().oracle().mostCallsPerInput();
  }

  @Override
  public Quote quote() {
    return FilterQuote.of(hint(), decision.listed(), Reliance.NEAREST, this::mostCalls);
  }

  @Override
  public List<DeclaredFunction> functions() {
    return plan.operator().functions();
  }

  @Override
  public Digest fingerprint() {
    return Digest.ofValues(
        List.of(join.left().checksum() + " " + join.right().checksum(), plan.parameterValues()));
  }

  @Override
  public SecondRun.Finding runAgain() throws SQLException {
    return isSure ? SecondRun.Finding.AGREES : join.runAgain();
  }

  @Override
  public void prepare(Room room) {
    if (plan.limit().isPresent() || plan.block().block().has(Clause.LIMIT)) {
      notes.note("The LIMIT could not end the calls early, so the whole block was decided.");
    }
    if (decision
            .listed()
            .inputs()
            .charactersOfKeys((long) PAIRS_FOR_A_ROW * (join.left().size() + join.right().size()))
        > room.characters()) {
      throw new WinnowException(
          LIMIT_REACHED,
          String.format(
              Locale.ROOT,
              "The matches of %,d by %,d rows might not fit in one statement on this database. Join"
                  + " a part of one table at a time. No call was made for it.",
              join.left().size(),
              join.right().size()));
    }
  }

  @Override
  public boolean isUnhinted() {
    return plan.isUnhinted();
  }

  @Override
  public long neededCalls() {
    return mostCalls();
  }

  @Override
  public long seed() {
    return seed;
  }

  @Override
  public Result run(UnhintedCalls allowance) throws SQLException {
    JoinMatches matches = decision.outcome(seed);
    if (decision.wasReused()) {
      notes.note("The decision of an earlier statement was used again.");
    }
    unchecked = matches.unchecked();
    plan.cautionOn(matches.guarantee(), notes);
    Sql test = join.keys().test(matches.pairs());
    return new Result(
        statement -> plan.block().replaceCondition(statement, test),
        Report.Promise.of(
            hint(), hint().strategyName(), matches.guarantee().label(), matches.seed()),
        matches.matchedRows(),
        matches.uncheckedRows(),
        List.of());
  }

  @Override
  public Optional<Sql> unchecked() {
    return Optional.of(unchecked).filter(pairs -> pairs.size() > 0).map(join.keys()::test);
  }

  @Override
  public void explain(List<String> lines, Splice statement) {
    lines.addAll(plan.lines());
    join.queries().forEach(query -> lines.add("Scan of one table: " + query));
    plan.block()
        .replaceCondition(
            statement,
            Sql.fill(
                "<match of {}> = <match of {}>",
                join.left().key().sql(),
                join.right().key().sql()));
  }

  @Override
  public void close() {
    join.close();
  }
}
