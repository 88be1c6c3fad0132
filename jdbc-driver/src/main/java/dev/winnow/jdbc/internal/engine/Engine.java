package dev.winnow.jdbc.internal.engine;

import dev.winnow.BadRow;
import dev.winnow.FilterReport;
import dev.winnow.ProgressListener;
import dev.winnow.calcite.internal.lex.Sql;
import dev.winnow.calcite.internal.lex.Tokens;
import dev.winnow.calcite.internal.request.Request;
import dev.winnow.internal.Attendant;
import dev.winnow.internal.calls.DeclaredFunction;
import dev.winnow.jdbc.internal.database.Secrets;
import dev.winnow.jdbc.internal.forward.SqlErrors;
import dev.winnow.jdbc.internal.parameter.Parameters;
import dev.winnow.jdbc.internal.run.StatementRun;
import dev.winnow.jdbc.internal.session.Execution;
import dev.winnow.jdbc.internal.session.Session;
import dev.winnow.jdbc.internal.session.Terms;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Winnow on one connection to a database. A client offers it each statement: one that it does not
 * {@link #claim} goes to the database as it is, and any other is answered by a {@link
 * StatementJob}.
 */
public final class Engine implements AutoCloseable {
  private final Session session;

  Engine(Session session) {
    this.session = session;
  }

  /** For messages and metadata. */
  public static String withoutSecrets(String text) {
    return Secrets.redact(text);
  }

  /** The database's own connection. */
  public Connection connection() {
    return session.connection();
  }

  /** Null if the statement is none of Winnow's business. */
  public @Nullable Claim claim(@Nullable String sql, boolean prepared) throws SQLException {
    Request request = session.read(sql, prepared);
    return request == null ? null : new Claim(request);
  }

  /** For a client that knows the session's syntax, and has lexed one statement by it. */
  public @Nullable Claim claim(Tokens statement) throws SQLException {
    Request request = session.read(statement);
    return request == null ? null : new Claim(request);
  }

  /** The columns of a statement that gives rows of Winnow's own, with no rows; else empty. */
  public Optional<OwnRows> ownColumns(Claim claim) {
    if (claim.request() instanceof Request.Query query) {
      return switch (query.mode()) {
        case RUN -> Optional.empty();
        case EXPLAIN -> Optional.of(Explanation.table(List.of()));
        case PRICE -> Optional.of(Pricing.columns());
      };
    }
    return Optional.of(
        claim.request() instanceof Request.Forget
            ? OwnRows.ofForgotten(List.of())
            : claim.request() instanceof Request.ShowFailures
                ? OwnRows.ofFailures(List.of())
                : OwnRows.ofReports(List.of()));
  }

  /**
   * A statement that needs no call, and from which the backend can infer the parameters' types. It
   * lacks those that stand only as a whole argument, and is empty for a command.
   */
  public Sql describeParameters(Claim claim) throws SQLException {
    if (!(claim.request() instanceof Request.Query query)) {
      return Sql.EMPTY;
    }
    try (Execution execution = session.begin(new Parameters(), 0)) {
      return SqlErrors.translating(() -> StatementRun.withConditions(execution, query));
    }
  }

  /**
   * A statement with the same columns that needs no call; empty if the columns are Winnow's own.
   */
  public Sql describe(Claim claim) throws SQLException {
    if (!(claim.request() instanceof Request.Query query) || query.mode() != Request.Mode.RUN) {
      return Sql.EMPTY;
    }
    try (Execution execution = session.begin(new Parameters(), 0)) {
      return SqlErrors.translating(() -> StatementRun.withoutCalls(execution, query));
    }
  }

  /** Starts one execution, which closing the engine cancels. A limit of 0 means none. */
  public StatementJob begin(Parameters parameters, int timeoutSeconds, long maxRows)
      throws SQLException {
    Execution execution = session.begin(parameters, timeoutSeconds);
    execution.setMaxRows(maxRows);
    return new StatementJob(session, execution);
  }

  public List<FilterReport> lastReport() {
    return List.copyOf(session.lastReport());
  }

  public List<BadRow> lastFailures() {
    return session.lastFailures();
  }

  public void setListener(@Nullable ProgressListener listener) {
    session.setListener(listener);
  }

  public void setAttendant(Attendant attendant) {
    session.setAttendant(attendant);
  }

  /**
   * Waits until the calls in flight have ended, and their answers are saved. False if they have
   * not.
   */
  public static boolean awaitCalls(Duration longest) throws InterruptedException {
    return DeclaredFunction.awaitCalls(longest);
  }

  public Setup setup() {
    return new Setup(session);
  }

  /** To be called when a transaction has ended, and so holds no lock on a scratch table. */
  public void tidy() {
    session.scratchTables().dropReleased();
  }

  /** Stops the calls of all running statements. */
  public void stopCalls() {
    session.stopCalls();
  }

  /** To be called once the database's connection is closed. */
  @Override
  public void close() {
    session.close();
  }

  void setTerms(Terms terms) {
    session.setTerms(terms);
  }
}
