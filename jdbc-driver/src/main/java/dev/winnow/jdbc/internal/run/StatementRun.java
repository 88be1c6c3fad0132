package dev.winnow.jdbc.internal.run;

import static dev.winnow.internal.WinnowException.Kind.UNSUPPORTED;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.winnow.calcite.internal.block.ExpensiveBlock;
import dev.winnow.calcite.internal.block.Request;
import dev.winnow.calcite.internal.block.RowLimit;
import dev.winnow.calcite.internal.lex.Splice;
import dev.winnow.calcite.internal.lex.Sql;
import dev.winnow.internal.WinnowException;
import dev.winnow.internal.condition.UnhintedCalls;
import dev.winnow.jdbc.internal.filter.PlannedFilter;
import dev.winnow.jdbc.internal.operator.Room;
import dev.winnow.jdbc.internal.operator.Runner;
import dev.winnow.jdbc.internal.repeat.RepeatableSources;
import dev.winnow.jdbc.internal.session.Execution;
import dev.winnow.jdbc.internal.session.Report;
import dev.winnow.jdbc.internal.session.Setting;
import java.sql.SQLException;
import java.sql.SQLWarning;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** Turns a statement that calls expensive functions into one that the backend can answer alone. */
public final class StatementRun {
  /** Kept free in a statement for the fingerprints and the protocol. */
  private static final long RESERVED_CHARACTERS = 20_000;

  /** Looks at an operator that has been scanned, and may edit the statement. */
  @FunctionalInterface
  public interface Visitor {
    void visit(Runner runner, Splice statement) throws SQLException;
  }

  private final Execution execution;
  private final Request.Query query;
  private final Splice splice;
  private final RepeatableSources sources;
  private final Scanning scanning;
  private final List<ExpensiveBlock> pending = new ArrayList<>();
  private final List<Task> tasks = new ArrayList<>();
  private boolean isProbe;

  private StatementRun(Execution execution, Request.Query query) {
    this.execution = execution;
    this.query = query;
    splice = query.unhinted().copy();
    sources = new RepeatableSources(execution, query);
    scanning = new Scanning(execution, query, sources);
  }

  /** Checks all that can be checked for free. */
  public static StatementRun plan(Execution execution, Request.Query query) throws SQLException {
    execution.parameters().requireAll(query.tokens().parameterCount());
    StatementRun run = new StatementRun(execution, query);
    run.plan();
    return run;
  }

  /**
   * Makes the calls, and returns the statement with their results in it.
   *
   * @param scratchTables receives the tables that the caller must release after reading the rows
   */
  public Sql answer(List<String> scratchTables) throws SQLException {
    if (pending.isEmpty()) {
      return splice.statement();
    }
    long length = query.tokens().sql().getBytes(UTF_8).length;
    Room room =
        new Room(
            (execution.dialect().longestStatement(execution.connection())
                    - 2 * length
                    - RESERVED_CHARACTERS)
                / pending.size(),
            scratchTables);
    UnhintedCalls allowance =
        new UnhintedCalls(
            execution.settings().limit(Setting.MAX_UNHINTED_CALLS),
            Setting.MAX_UNHINTED_CALLS.key(),
            "Write /*+ APPROX(precision=0.9, recall=0.9) */ or /*+ EXACT */ after SELECT. If your"
                + " tool strips comments, write WHERE winnow_approx(<condition>, 0.9, 0.9, 0.95).");
    try (SavedVariables unused = SavedVariables.of(execution, query.tokens())) {
      while (!pending.isEmpty()) {
        runReadyBlocks(room, allowance);
      }
      for (Task task : tasks) {
        scanning.checkSourceStayed(task);
      }
    } finally {
      tasks.forEach(Task::close);
    }
    return splice.statement();
  }

  /** Whether the statement asks for columns alone, so that the last report should stand. */
  public boolean isProbe() {
    return isProbe;
  }

  /** Of the operators that have run, or failed to. */
  public List<Report> reports() {
    return tasks.stream().flatMap(task -> task.report().stream()).toList();
  }

  /** One warning if any operator was allowed to be approximate, or met something unusual. */
  public Optional<SQLWarning> warning() {
    String text = reports().stream().map(Report::summary).collect(Collectors.joining(" "));
    return tasks.stream().anyMatch(task -> !task.runner().hint().isExact())
            || reports().stream().anyMatch(Report::needsWarning)
        ? Optional.of(new SQLWarning(text + " See SHOW WINNOW REPORT.", "01000"))
        : Optional.empty();
  }

  /**
   * Scans each filter as if all rows passed the filters that it reads, and hands it to the visitor.
   */
  public void inspect(Visitor visitor) throws SQLException {
    try (SavedVariables unused = SavedVariables.of(execution, query.tokens())) {
      for (ExpensiveBlock block : pending) {
        List<Task> scanned = new ArrayList<>();
        try {
          scanning.scan(List.of(block), assumingOthers(block, "1 = 1"), scanned);
          sources.copyTo(block, splice);
          visitor.visit(scanned.get(0).runner(), splice);
        } finally {
          scanned.forEach(Task::close);
        }
      }
    }
  }

  public Sql statement() {
    return splice.statement();
  }

  private void plan() throws SQLException {
    for (ExpensiveBlock block : query.blocks()) {
      if (block.unread() || takesNoRows(block)) {
        block.replaceCondition(splice, Sql.of("1 = 0"));
      } else {
        pending.add(block);
      }
    }
    isProbe = pending.isEmpty();
    if (!isProbe && !new Rehearsal(execution, query).needsRows()) {
      pending.forEach(block -> block.replaceCondition(splice, Sql.of("1 = 0")));
      pending.clear();
    }
    if (!pending.isEmpty()) {
      execution.fitDialect();
    }
    for (ExpensiveBlock block : pending) {
      if (!isReady(block)) { // plan it now as well, so that it cannot fail after others have paid
        PlannedFilter.of(execution, query, block, assumingOthers(block, "1 = 0"));
      }
    }
  }

  /** Blocks that do not read each other are all scanned before the first of them pays. */
  private void runReadyBlocks(Room room, UnhintedCalls allowance) throws SQLException {
    List<ExpensiveBlock> ready = pending.stream().filter(this::isReady).toList();
    if (ready.isEmpty()) {
      throw new WinnowException(
          UNSUPPORTED,
          "Expensive conditions that read each other's rows cannot be decided one by one. Store one"
              + " in a table first.");
    }
    List<Task> wave = tasks.subList(tasks.size(), tasks.size());
    scanning.scan(ready, splice, wave);
    for (Task task : wave) {
      task.runner().prepare(room);
    }
    allowance.require(wave.stream().mapToLong(Task::unhintedCalls).sum());
    for (Task task : wave) {
      task.run(execution.meter(), allowance, splice);
      pending.remove(task.block());
      sources.freeze(task.block());
    }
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
