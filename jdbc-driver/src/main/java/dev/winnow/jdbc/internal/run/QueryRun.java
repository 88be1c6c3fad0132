package dev.winnow.jdbc.internal.run;

import static dev.winnow.internal.WinnowException.Kind.LIMIT_REACHED;
import static dev.winnow.internal.WinnowException.Kind.UNSUPPORTED;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.winnow.calcite.internal.block.ExpensiveBlock;
import dev.winnow.calcite.internal.block.Request;
import dev.winnow.calcite.internal.block.RowLimit;
import dev.winnow.calcite.internal.lex.Splice;
import dev.winnow.calcite.internal.lex.Sql;
import dev.winnow.internal.WinnowException;
import dev.winnow.jdbc.internal.session.Execution;
import dev.winnow.jdbc.internal.session.Report;
import dev.winnow.jdbc.internal.session.Setting;
import java.sql.SQLException;
import java.sql.SQLWarning;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;

/** Turns a statement that calls expensive functions into one that the backend can answer alone. */
public final class QueryRun {
  /** Kept free in a statement for the fingerprints and the protocol. */
  private static final long RESERVED_CHARACTERS = 20_000;

  private final Execution execution;
  private final Request.Query query;
  private final List<String> scratchTables;
  private final Splice splice;
  private final List<ExpensiveBlock> pending = new ArrayList<>();
  private final List<Report> reports = new ArrayList<>();
  private boolean approximate;
  private long unhintedCallsMade;

  /**
   * Checks all that can be checked for free.
   *
   * @param scratchTables receives the tables that the caller must release after reading the result
   */
  public QueryRun(Execution execution, Request.Query query, List<String> scratchTables)
      throws SQLException {
    this.execution = execution;
    this.query = query;
    this.scratchTables = scratchTables;
    execution.parameters().requireAll(query.tokens().parameterCount());
    splice = query.unhinted().copy();
    for (ExpensiveBlock block : query.blocks()) {
      if (block.unread() || takesNoRows(block)) {
        block.replaceCondition(splice, Sql.of("1 = 0"));
      } else {
        pending.add(block);
      }
    }
    if (!pending.isEmpty()) {
      execution.validate(query.withoutMatches().statement());
    }
    for (ExpensiveBlock block : pending) {
      if (!isReady(block)) { // plan it now as well, so that it cannot fail after others have paid
        new PlannedFilter(execution, query, block, assumingOthers(block, "1 = 0"));
      }
    }
  }

  /** Makes the calls, and returns the statement with membership tests for expensive conditions. */
  public Sql answer() throws SQLException {
    if (pending.isEmpty()) {
      return splice.statement();
    }
    long length = query.tokens().sql().getBytes(UTF_8).length;
    long room =
        (execution.dialect().longestStatement(execution.session().connection())
                - 2 * length
                - RESERVED_CHARACTERS)
            / pending.size();
    try {
      while (!pending.isEmpty()) {
        answerReadyBlocks(room);
      }
    } finally {
      execution.session().setLastReport(reports);
      execution.session().setLastFailures(execution.meter().badRows());
    }
    return splice.statement();
  }

  /** One warning if any filter was allowed to be approximate, or skipped a bad row. */
  public Optional<SQLWarning> warning() {
    String text = reports.stream().map(Report::summary).collect(Collectors.joining(" "));
    return approximate || reports.stream().anyMatch(report -> report.badRows() > 0)
        ? Optional.of(new SQLWarning(text + " See SHOW WINNOW REPORT.", "01000"))
        : Optional.empty();
  }

  /**
   * Scans each filter as if all rows passed the filters that it reads, and hands it to the visitor.
   */
  void inspect(FilterVisitor visitor) throws SQLException {
    for (ExpensiveBlock block : pending) {
      try (FilterRun run =
          new FilterRun(
              execution,
              new PlannedFilter(execution, query, block, assumingOthers(block, "1 = 1")))) {
        visitor.visit(run, splice);
      }
    }
  }

  Sql statement() {
    return splice.statement();
  }

  interface FilterVisitor {
    void visit(FilterRun run, Splice statement) throws SQLException;
  }

  static WinnowException tooManyUnhintedCalls(Execution execution, long needed) {
    return new WinnowException(
        LIMIT_REACHED,
        String.format(
            Locale.ROOT,
            "This statement has no hint and needs up to %,d calls, more than %s (%,d). Write /*+"
                + " APPROX(precision=0.9, recall=0.9) */ or /*+ EXACT */ after SELECT. If your tool"
                + " strips comments, write WHERE winnow_approx(<condition>, 0.9, 0.9, 0.95).",
            needed,
            Setting.MAX_UNHINTED_CALLS.key(),
            execution.session().settings().limit(Setting.MAX_UNHINTED_CALLS)));
  }

  /** Blocks that do not read each other are all scanned before the first of them pays. */
  private void answerReadyBlocks(long room) throws SQLException {
    List<FilterRun> runs = new ArrayList<>();
    try {
      for (ExpensiveBlock block : pending.stream().filter(this::isReady).toList()) {
        FilterRun run =
            new FilterRun(execution, new PlannedFilter(execution, query, block, splice));
        runs.add(run);
        run.reserve(room, scratchTables);
      }
      if (runs.isEmpty()) {
        throw new WinnowException(
            UNSUPPORTED,
            "Expensive conditions that read each other's rows cannot be decided one by one. Store"
                + " one in a table first.");
      }
      long needed = runs.stream().mapToLong(FilterRun::unhintedCalls).sum();
      if (needed > unhintedCallsLeft()) {
        throw tooManyUnhintedCalls(execution, needed + unhintedCallsMade);
      }
      for (FilterRun run : runs) {
        answer(run);
      }
    } finally {
      runs.forEach(FilterRun::close);
    }
  }

  private void answer(FilterRun run) throws SQLException {
    ExpensiveBlock block = run.plan().block();
    try {
      run.answer(splice, unhintedCallsLeft());
    } finally {
      run.report().ifPresent(reports::add);
    }
    pending.remove(block);
    approximate |= !run.plan().operator().hint().isExact();
    unhintedCallsMade += block.hint() == null ? run.report().orElseThrow().calls() : 0;
  }

  private long unhintedCallsLeft() {
    return execution.session().settings().limit(Setting.MAX_UNHINTED_CALLS) - unhintedCallsMade;
  }

  private boolean isReady(ExpensiveBlock block) {
    return pending.stream().noneMatch(block::reads);
  }

  private Splice assumingOthers(ExpensiveBlock block, String condition) {
    Splice assumed = query.unhinted().copy();
    query.blocks().stream()
        .filter(other -> !other.equals(block))
        .forEach(other -> other.replaceCondition(assumed, Sql.of(condition)));
    return assumed;
  }

  private boolean takesNoRows(ExpensiveBlock block) {
    return RowLimit.of(query.tokens(), block.block(), execution.parameters()::value)
        .filter(limit -> limit.count() == 0)
        .isPresent();
  }
}
