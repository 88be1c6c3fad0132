package dev.winnow.jdbc.internal.engine;

import dev.winnow.calcite.internal.lex.Sql;
import dev.winnow.calcite.internal.request.Request;
import dev.winnow.jdbc.internal.forward.SqlErrors;
import dev.winnow.jdbc.internal.run.StatementRun;
import dev.winnow.jdbc.internal.session.Execution;
import dev.winnow.jdbc.internal.session.Session;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;

/** One execution of a claimed statement, and what must live for as long as its rows are read. */
public final class StatementJob implements AutoCloseable {
  private final Session session;
  private final Execution execution;
  private final List<String> scratchTables = new ArrayList<>();

  StatementJob(Session session, Execution execution) {
    this.session = session;
    this.execution = execution;
  }

  /** Makes the calls. */
  public Reply answer(Claim claim) throws SQLException {
    try (execution) {
      return SqlErrors.translating(
          () ->
              claim.request() instanceof Request.Query query
                  ? answer(query)
                  : new Reply.Rows(command(claim.request())));
    }
  }

  /** So far, and also after a failure. */
  public long calls() {
    return execution.meter().spent().calls();
  }

  public double cost() {
    return execution.meter().spent().cost();
  }

  /** Sets the parameters of a rewritten statement: the user's, and Winnow's own. */
  public void bind(PreparedStatement statement, Sql sql) throws SQLException {
    execution.bind(statement, sql);
  }

  /** Runs the rewritten SQL on a statement that {@link #cancel} reaches meanwhile. */
  public <T> T cancellably(Statement statement, SqlErrors.Work<T> work) throws SQLException {
    return SqlErrors.translating(() -> execution.cancellably(statement, work));
  }

  /** May be called from any thread. */
  public void cancel() throws SQLException {
    execution.cancel();
  }

  /**
   * Stops any calls. The rewritten statement must be closed by now, since it may read a scratch
   * table.
   */
  @Override
  public void close() throws SQLException {
    execution.meter().cancel();
    if (!scratchTables.isEmpty()) {
      session.scratchTables().release(scratchTables);
      if (!session.connection().isClosed() && session.connection().getAutoCommit()) {
        session.scratchTables().dropReleased();
      }
    }
  }

  private Reply answer(Request.Query query) throws SQLException {
    StatementRun run = StatementRun.plan(execution, query);
    if (query.mode() == Request.Mode.EXPLAIN) {
      return new Reply.Rows(Explanation.of(run));
    }
    try {
      if (query.mode() == Request.Mode.PRICE) {
        return new Reply.Rows(Pricing.of(execution, run));
      }
      Sql sql = run.answer(scratchTables);
      return new Reply.Rewritten(sql, run.summary(), run.warning().orElse(null));
    } finally {
      if (!run.isProbe()) {
        session.setLastFailures(execution.meter().badRows());
        if (query.mode() == Request.Mode.RUN) {
          session.setLastReport(run.reports());
        }
      }
    }
  }

  private OwnRows command(Request request) {
    if (request instanceof Request.Forget forget) {
      session.forget(forget.function());
      return OwnRows.ofForgotten(List.of(forget.function()));
    }
    return request instanceof Request.ShowFailures
        ? OwnRows.ofFailures(session.lastFailures())
        : OwnRows.ofReports(session.lastReport());
  }
}
