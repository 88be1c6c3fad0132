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
import dev.winnow.jdbc.internal.scan.SecondRun;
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

  private static final String ADVICE_ON_SOURCES =
      "A view or a function in it may hold a LIMIT with no full ORDER BY, a random number or the"
          + " clock. Mend that, or store the rows in a table first.";

  private final Execution execution;
  private final Request.Query query;
  private final List<String> scratchTables;
  private final Splice splice;
  private final List<ExpensiveBlock> pending = new ArrayList<>();
  private final List<Report> reports = new ArrayList<>();
  private final RepeatableSources sources;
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
    sources = new RepeatableSources(execution, query);
    splice = query.unhinted().copy();
    for (ExpensiveBlock block : query.blocks()) {
      if (block.unread() || takesNoRows(block)) {
        block.replaceCondition(splice, Sql.of("1 = 0"));
      } else {
        pending.add(block);
      }
    }
    if (!pending.isEmpty() && !new Rehearsal(execution, query).needsRows()) {
      pending.forEach(block -> block.replaceCondition(splice, Sql.of("1 = 0")));
      pending.clear();
      execution.session().setLastReport(List.of());
    }
    if (!pending.isEmpty()) {
      execution.fitDialect();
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
    List<FilterRun> runs = new ArrayList<>();
    try (SavedVariables unused = SavedVariables.of(execution, query.tokens())) {
      while (!pending.isEmpty()) {
        answerReadyBlocks(room, runs);
      }
      checkSourcesStayed(runs);
    } finally {
      runs.forEach(FilterRun::close);
      execution.session().setLastReport(reports);
      execution.session().setLastFailures(execution.meter().badRows());
    }
    return splice.statement();
  }

  /** One warning if any filter was allowed to be approximate, or met something unusual. */
  public Optional<SQLWarning> warning() {
    String text = reports.stream().map(Report::summary).collect(Collectors.joining(" "));
    return approximate || reports.stream().anyMatch(Report::needsWarning)
        ? Optional.of(new SQLWarning(text + " See SHOW WINNOW REPORT.", "01000"))
        : Optional.empty();
  }

  /**
   * Scans each filter as if all rows passed the filters that it reads, and hands it to the visitor.
   */
  void inspect(FilterVisitor visitor) throws SQLException {
    try (SavedVariables unused = SavedVariables.of(execution, query.tokens())) {
      for (ExpensiveBlock block : pending) {
        List<FilterRun> runs = new ArrayList<>();
        try {
          scan(List.of(block), assumingOthers(block, "1 = 1"), runs);
          sources.copyTo(block, splice);
          visitor.visit(runs.get(0), splice);
        } finally {
          runs.forEach(FilterRun::close);
        }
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
  private void answerReadyBlocks(long room, List<FilterRun> allRuns) throws SQLException {
    List<ExpensiveBlock> ready = pending.stream().filter(this::isReady).toList();
    if (ready.isEmpty()) {
      throw new WinnowException(
          UNSUPPORTED,
          "Expensive conditions that read each other's rows cannot be decided one by one. Store one"
              + " in a table first.");
    }
    List<FilterRun> runs = allRuns.subList(allRuns.size(), allRuns.size());
    scan(ready, splice, runs);
    for (FilterRun run : runs) {
      run.reserve(room, scratchTables, sources::hasMeaningfulOrder);
    }
    long needed = runs.stream().mapToLong(FilterRun::unhintedCalls).sum();
    if (needed > unhintedCallsLeft()) {
      throw tooManyUnhintedCalls(execution, needed + unhintedCallsMade);
    }
    for (FilterRun run : runs) {
      answer(run);
    }
  }

  /**
   * Scans blocks once their sources repeat. A new order may be read by any of them, so then all
   * start over.
   *
   * @param runs empty; receives the runs, which the caller must close
   */
  private void scan(List<ExpensiveBlock> blocks, Splice statement, List<FilterRun> runs)
      throws SQLException {
    blocks.forEach(block -> sources.order(block, statement));
    while (runs.size() < blocks.size()) {
      ExpensiveBlock block = blocks.get(runs.size());
      FilterRun run =
          new FilterRun(
              execution,
              new PlannedFilter(execution, query, block, statement),
              sources.isSure(block));
      runs.add(run);
      sources.noteOn(block).ifPresent(query.writes() ? run::caution : run::note);
      sources.cautionOn(block).ifPresent(run::caution);
      SecondRun.Finding finding = run.runAgain();
      if (finding == SecondRun.Finding.DIFFERS && sources.orderTheRest(block, statement)) {
        runs.forEach(FilterRun::close);
        runs.clear();
      } else if (finding == SecondRun.Finding.DIFFERS || finding == SecondRun.Finding.TURNS_OVER) {
        throw new WinnowException(
            UNSUPPORTED,
            "The source of "
                + run.plan().text()
                + " gives other rows each time that it runs, and Winnow must run it twice. "
                + ADVICE_ON_SOURCES);
      }
    }
  }

  /** The last look before the answer runs, for what changes with time. */
  private void checkSourcesStayed(List<FilterRun> runs) throws SQLException {
    for (int i = 0; i < runs.size(); i++) {
      if (runs.get(i).runAgain() == SecondRun.Finding.AGREES) {
        continue;
      }
      String change =
          "The source of "
              + runs.get(i).plan().text()
              + " gave other rows after the calls than before, ";
      reports.set(i, reports.get(i).withoutGuarantee(change + "so matching rows may be missing."));
      if (query.writes()) {
        throw new WinnowException(
            UNSUPPORTED,
            change + "so nothing was changed. The answers are remembered. " + ADVICE_ON_SOURCES);
      }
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
    sources.freeze(block);
    if (run.isSearch()) {
      sources.leaveAlone(block.block(), pending);
    }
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
