package dev.winnow.jdbc.internal.wrap;

import dev.winnow.calcite.internal.block.Request;
import dev.winnow.calcite.internal.lex.Sql;
import dev.winnow.jdbc.internal.run.Estimation;
import dev.winnow.jdbc.internal.run.Explanation;
import dev.winnow.jdbc.internal.run.QueryRun;
import dev.winnow.jdbc.internal.run.Table;
import dev.winnow.jdbc.internal.session.Execution;
import dev.winnow.jdbc.internal.session.Parameters;
import dev.winnow.jdbc.internal.session.Session;
import dev.winnow.jdbc.internal.session.SqlErrors;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLWarning;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One execution of a request, and what must live for as long as its results are read. */
final class Answering implements AutoCloseable {
  private final Session session;
  private final Statement settings;
  private final Execution execution;
  private final List<String> scratchTables = new ArrayList<>();
  private Statement results;
  private boolean answersItself;
  private @Nullable ResultSet ownRows;
  private @Nullable SQLWarning warning;

  /** The backend's statement that the user holds has the settings, such as the query timeout. */
  Answering(Session session, Statement settings, Parameters parameters) throws SQLException {
    this.session = session;
    this.settings = settings;
    this.results = settings;
    execution = session.begin(parameters, settings.getQueryTimeout());
  }

  /**
   * Answers a request.
   *
   * @param direct runs SQL on the user's own statement; null if that is a prepared one
   */
  <T> T run(
      Request request,
      Expectation<T> expected,
      @Nullable WithSql<T> direct,
      WithSql<PreparedStatement> prepare)
      throws SQLException {
    try (execution) {
      return SqlErrors.translating(
          () -> {
            if (!(request instanceof Request.Query query)) {
              return own(command(request), expected);
            }
            QueryRun run = new QueryRun(execution, query, scratchTables);
            return switch (query.mode()) {
              case EXPLAIN -> own(Explanation.of(execution, run), expected);
              case ESTIMATE -> own(Estimation.of(execution, run), expected);
              case RUN -> {
                Sql answer = run.answer();
                warning = run.warning().orElse(null);
                yield direct != null && answer.bindings().isEmpty()
                    ? execution.cancellably(settings, () -> direct.apply(answer.toString()))
                    : runPrepared(answer, expected, prepare);
              }
            };
          });
    }
  }

  /** The backend's statement that has the results, unless Winnow {@link #answersItself}. */
  Statement results() {
    return results;
  }

  boolean answersItself() {
    return answersItself;
  }

  @Nullable ResultSet ownRows() {
    return ownRows;
  }

  void dropOwnRows() {
    ownRows = null;
  }

  /** Winnow's warning, with the backend's chained after it. */
  @Nullable SQLWarning warnings() throws SQLException {
    SQLWarning backends = answersItself ? null : results.getWarnings();
    if (warning == null) {
      return backends;
    }
    // Tools tell by identity which warnings they have shown, so it is the same one each time.
    if (backends != null && warning.getNextWarning() == null) {
      warning.setNextWarning(backends);
    }
    return warning;
  }

  void clearWarnings() throws SQLException {
    warning = null;
    results.clearWarnings();
  }

  void cancel() throws SQLException {
    execution.cancel();
  }

  @Override
  @SuppressWarnings("ReferenceEquality")
  public void close() throws SQLException {
    execution.meter().cancel();
    if (results != settings) {
      results.close();
    }
    if (!scratchTables.isEmpty()) {
      session.scratchTables().release(scratchTables);
      if (!session.connection().isClosed() && session.connection().getAutoCommit()) {
        session.scratchTables().dropReleased();
      }
    }
  }

  private Table command(Request request) {
    if (request instanceof Request.Forget forget) {
      session.function(forget.function()).forget();
      return Table.ofForgotten(forget.function());
    }
    return request instanceof Request.ShowFailures
        ? Table.ofFailures(session.lastFailures())
        : Table.ofReports(session.lastReport());
  }

  private <T> T own(Table table, Expectation<T> expected) throws SQLException {
    answersItself = true;
    ResultSet rows = table.toResultSet();
    ownRows = rows;
    return expected.ofRows().apply(rows);
  }

  private <T> T runPrepared(Sql answer, Expectation<T> expected, WithSql<PreparedStatement> prepare)
      throws SQLException {
    PreparedStatement statement = prepare.apply(answer.preparedText());
    results = statement;
    copySettings(statement);
    execution.bind(statement, answer);
    return execution.cancellably(statement, () -> expected.ofPrepared().run(statement));
  }

  /** Only what differs is set, since drivers refuse settings that they do not support. */
  private void copySettings(Statement to) throws SQLException {
    if (settings.getMaxRows() != 0) {
      to.setMaxRows(settings.getMaxRows());
    }
    if (settings.getMaxFieldSize() != to.getMaxFieldSize()) {
      to.setMaxFieldSize(settings.getMaxFieldSize());
    }
    if (settings.getFetchSize() != to.getFetchSize()) {
      to.setFetchSize(settings.getFetchSize());
    }
    if (settings.getFetchDirection() != to.getFetchDirection()) {
      to.setFetchDirection(settings.getFetchDirection());
    }
    if (settings.getQueryTimeout() != 0) {
      to.setQueryTimeout(settings.getQueryTimeout());
    }
  }
}
