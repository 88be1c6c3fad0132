package dev.winnow.jdbc.internal.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.winnow.calcite.internal.block.RowLimit;
import dev.winnow.calcite.internal.flow.Pending;
import dev.winnow.calcite.internal.flow.Schedule;
import dev.winnow.calcite.internal.lex.Splice;
import dev.winnow.calcite.internal.lex.Sql;
import dev.winnow.calcite.internal.request.Expensive;
import dev.winnow.calcite.internal.request.ExpensiveBlock;
import dev.winnow.calcite.internal.request.ExpensiveValue;
import dev.winnow.calcite.internal.request.Request;
import dev.winnow.internal.condition.UnhintedCalls;
import dev.winnow.jdbc.internal.operator.Draft;
import dev.winnow.jdbc.internal.operator.Room;
import dev.winnow.jdbc.internal.operator.Runner;
import dev.winnow.jdbc.internal.operator.StandIns;
import dev.winnow.jdbc.internal.project.ColumnNames;
import dev.winnow.jdbc.internal.session.Execution;
import dev.winnow.jdbc.internal.session.Report;
import dev.winnow.jdbc.internal.session.Setting;
import java.sql.SQLException;
import java.sql.SQLWarning;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Turns a statement that calls expensive functions into one that the backend can answer alone. */
public final class StatementRun {
  /** Kept free in a statement for the fingerprints and the protocol. */
  private static final long RESERVED_CHARACTERS = 20_000;

  private static final int MOST_CATCHING_UP = 3;

  /** Looks at an operator, and makes no call unless it says so. */
  public interface Visitor {
    /** It may edit the statement. */
    void visit(String text, Runner runner, Splice statement) throws SQLException;

    /** For one whose inputs depend on answers. */
    void visitUnscanned(String text, String awaited);
  }

  private final Execution execution;
  private final Request.Query query;
  private final Draft draft;
  private final Scanning scanning;
  private final boolean isProbe;
  private final List<Task> tasks = new ArrayList<>();
  private final List<Report> unread = new ArrayList<>();

  private StatementRun(Draft draft, boolean isProbe) {
    this.execution = draft.execution();
    this.query = draft.query();
    this.draft = draft;
    this.isProbe = isProbe;
    scanning = new Scanning(draft);
  }

  /**
   * The statement with no row passing an expensive condition and NULL for each value: the same
   * columns, and no call.
   */
  public static Sql withoutCalls(Execution execution, Request.Query query) {
    return StandIns.in(named(execution, query), execution, query.tokens(), query.parts(), "1 = 0")
        .statement();
  }

  /** The statement with NULL for each call, and all conditions as they are. */
  public static Sql withConditions(Execution execution, Request.Query query) {
    return StandIns.forCalls(named(execution, query), execution, query.tokens()).statement();
  }

  /** Checks all that can be checked for free. */
  public static StatementRun plan(Execution execution, Request.Query query) throws SQLException {
    execution.parameters().requireAll(query.tokens().parameterCount());
    Splice named = named(execution, query);
    Splice free = StandIns.in(named, execution, query.tokens(), query.parts(), "1 = 0");
    List<Expensive> parts =
        query.parts().stream()
            .filter(part -> !part.unread() && !takesNoRows(execution, query, part))
            .toList();
    boolean isProbe = parts.isEmpty();
    if (isProbe || !new Rehearsal(execution, query, free).needsRows()) {
      return new StatementRun(Draft.of(execution, query, free, List.of()), isProbe);
    }
    execution.fitDialect();
    Splice statement =
        StandIns.in(
            named,
            execution,
            query.tokens(),
            query.parts().stream().filter(part -> !parts.contains(part)).toList(),
            "1 = 0");
    StatementRun run = new StatementRun(Draft.of(execution, query, statement, parts), false);
    IntervalEnds.check(run.draft);
    CheckedMarks.check(run.draft);
    run.planAhead();
    return run;
  }

  /**
   * Makes the calls, and returns the statement with their results in it.
   *
   * @param scratchTables receives the tables that the caller must release after reading the rows
   */
  public Sql answer(List<String> scratchTables) throws SQLException {
    int operators = draft.pending().parts().size();
    if (operators == 0) {
      return draft.statement().statement();
    }
    long length = query.tokens().sql().getBytes(UTF_8).length;
    Room room =
        new Room(
            (execution.longestStatement() - 2 * length - RESERVED_CHARACTERS)
                / operators
                / (1 + query.marks().size()),
            scratchTables);
    UnhintedCalls allowance =
        new UnhintedCalls(
            execution.settings().limit(Setting.MAX_UNHINTED_CALLS),
            Setting.MAX_UNHINTED_CALLS.key(),
            advice());
    try (SavedVariables unused = SavedVariables.of(execution, query.tokens());
        SharedWork shared = new SharedWork(execution, query.tokens().sql())) {
      while (!draft.pending().parts().isEmpty()) {
        runNext(room, allowance, shared);
      }
      catchUp(allowance);
      CheckedMarks.write(draft, tasks);
      for (Task task : tasks) {
        scanning.checkSourceStayed(task);
      }
    } finally {
      tasks.forEach(Task::close);
    }
    Sql answer = draft.statement().statement();
    execution.checkLength(answer.toString());
    return answer;
  }

  /** Whether the statement asks for columns alone, so that the last report should stand. */
  public boolean isProbe() {
    return isProbe;
  }

  /**
   * Of the operators that have run or failed to, in that order, and then of those that were not
   * needed.
   */
  public List<Report> reports() {
    return Stream.concat(ran(), unread.stream()).toList();
  }

  public String summary() {
    return ran().map(Report::summary).collect(Collectors.joining(" "));
  }

  /** One warning if any operator was allowed to be approximate, or met something unusual. */
  public Optional<SQLWarning> warning() {

    return tasks.stream().anyMatch(task -> !task.runner().hint().isExact())
            || ran().anyMatch(Report::needsWarning)
        ? Optional.of(new SQLWarning(summary() + " See SHOW WINNOW REPORT.", "01000"))
        : Optional.empty();
  }

  /**
   * Scans each operator as if all rows passed the conditions that need a call, and hands it to the
   * visitor.
   *
   * @return the statement as the visitor left it
   */
  public Sql inspect(Visitor visitor) throws SQLException {
    Splice shown = draft.statement().copy();
    try (SavedVariables unused = SavedVariables.of(execution, query.tokens())) {
      for (Expensive part : inOrder()) {
        List<Expensive> awaited =
            draft.partsWith(part).stream()
                .flatMap(own -> draft.schedule(draft.pending()).awaitedBy(own).stream())
                .toList();
        if (awaited.isEmpty()) {
          inspect(part, visitor, shown);
        } else {
          visitor.visitUnscanned(draft.textOf(part), draft.textOf(awaited.get(0)));
        }
      }
    }
    return shown.statement();
  }

  private Stream<Report> ran() {
    return tasks.stream().flatMap(task -> task.report().stream());
  }

  private void inspect(Expensive part, Visitor visitor, Splice shown) throws SQLException {
    List<Task> scanned = new ArrayList<>();
    try {
      scanning.scan(List.of(part), scanned);
      draft.sources().copyTo(part, shown);
      visitor.visit(scanned.get(0).text(), scanned.get(0).runner(), shown);
    } finally {
      scanned.forEach(Task::close);
    }
    if (part instanceof ExpensiveBlock filter && draft.partsWith(part).size() == 1) {
      filter.replaceCondition(draft.statement(), Sql.of("1 = 1"));
      draft.settle(part);
    }
  }

  private List<Expensive> inOrder() {
    Pending left = draft.pending().copy();
    List<Expensive> order = new ArrayList<>();
    while (!left.parts().isEmpty()) {
      List<Expensive> next = draft.next(left);
      next.forEach(part -> draft.partsWith(part).forEach(left::remove));
      order.addAll(next);
    }
    return order;
  }

  /**
   * Drops what nothing reads, and plans what must wait, so that it cannot fail after others have
   * paid.
   */
  private void planAhead() throws SQLException {
    for (Expensive part : draft.pending().parts()) {
      RunningUpdate.check(draft, part);
      if (!draft.pending().isRead(part) && scanning.plan(part, List.of()).isEmpty()) {
        draft.drop(part);
        unread.add(
            Report.ofUnread(
                part instanceof ExpensiveValue ? Report.PROJECT : Report.FILTER,
                part.text(query.tokens())));
      }
    }
    List<Expensive> order = inOrder();
    int first = order.isEmpty() ? 0 : draft.next(draft.pending()).size();
    for (Expensive part : order.subList(first, order.size())) {
      scanning.plan(part, List.of());
    }
  }

  /** Operators that do not depend on each other are all scanned before the first of them pays. */
  private void runNext(Room room, UnhintedCalls allowance, SharedWork shared) throws SQLException {
    List<Task> next = tasks.subList(tasks.size(), tasks.size());
    scanning.scan(draft.next(draft.pending()), next);
    if (shared.awaitTurn(next)) {
      next.forEach(Task::close);
      next.clear();
      scanning.scan(draft.next(draft.pending()), next);
    }
    for (Task task : next) {
      task.runner().prepare(room);
    }
    allowance.require(next.stream().mapToLong(Task::unhintedCalls).sum());
    next.forEach(task -> task.warn(execution.meter().attendant()));
    for (Task task : next) {
      Schedule schedule = draft.schedule(draft.pending());
      boolean feedsAnother =
          draft.pending().parts().stream()
              .anyMatch(other -> schedule.awaitedBy(other).contains(task.part()));
      task.run(execution.meter(), allowance, draft.statement());
      draft.settle(task.part());
      if (feedsAnother
          && execution.meter().spent().calls()
              > 0) { // else the other would be called with NULL for a new row
        task.catchUp(execution.meter(), allowance);
      }
    }
  }

  /** A round that finds new inputs takes time too, in which more may come. */
  private void catchUp(UnhintedCalls allowance) throws SQLException {
    List<Task> behind = execution.meter().spent().calls() == 0 ? List.of() : tasks;
    for (int round = 0; round < MOST_CATCHING_UP && !behind.isEmpty(); round++) {
      behind = new ArrayList<>();
      for (Task task : tasks) {
        if (task.catchUp(execution.meter(), allowance)) {
          behind.add(task);
        }
      }
    }
    behind.forEach(task -> task.runner().giveUpCatchingUp(draft.statement()));
  }

  private String advice() {
    for (Expensive part : draft.pending().parts()) {
      if (draft.isExactUnasked(part)) {
        return draft
                .summaries()
                .obstacleTo(part)
                .map(reason -> "The numbers cannot be estimated, since " + reason + ".")
                .orElse(Slips.adviceOnHint(draft, part))
            + " To pay for all calls, write /*+ EXACT */.";
      }
    }
    if (draft.pending().parts().stream()
        .anyMatch(part -> draft.summaries().with(part).isPresent())) {
      return "The hint's error covers one aggregate. Give each further block with a call a hint of"
          + " its own.";
    }
    return draft.pending().parts().stream().allMatch(ExpensiveValue.class::isInstance)
        ? "Write /*+ EXACT */ after SELECT or UPDATE to pay for them all, or try a few rows first"
            + " with LIMIT."
        : "Write /*+ APPROX(precision=0.9, recall=0.9) */ or /*+ EXACT */ after SELECT, or for"
            + " counts and sums /*+ APPROX(error=0.05) */. If your tool strips comments, write"
            + " WHERE winnow_approx(<condition>, 0.9, 0.9, 0.95).";
  }

  private static Splice named(Execution execution, Request.Query query) {
    Splice statement = query.unhinted().copy();
    ColumnNames.keep(execution, query, statement);
    return statement;
  }

  private static boolean takesNoRows(Execution execution, Request.Query query, Expensive part) {
    return query.tree().blocksAround(part.calls().get(0).span().from()).stream()
        .anyMatch(
            block ->
                RowLimit.of(query.tokens(), block, execution.parameters()::value)
                    .filter(limit -> limit.count() == 0)
                    .isPresent());
  }
}
