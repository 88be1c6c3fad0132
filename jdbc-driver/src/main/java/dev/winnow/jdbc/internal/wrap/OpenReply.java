package dev.winnow.jdbc.internal.wrap;

import dev.winnow.calcite.internal.lex.Sql;
import dev.winnow.jdbc.internal.engine.Claim;
import dev.winnow.jdbc.internal.engine.OwnRows;
import dev.winnow.jdbc.internal.engine.Reply;
import dev.winnow.jdbc.internal.engine.StatementJob;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLWarning;
import java.sql.Statement;
import org.jspecify.annotations.Nullable;

/** The engine's reply to one execution, in JDBC's terms, for as long as its results are read. */
final class OpenReply implements AutoCloseable {
  private final StatementJob job;
  private final Statement settings;
  private Statement results;
  private boolean answersItself;
  private @Nullable ResultSet ownRows;
  private @Nullable SQLWarning warning;

  /** The backend's statement that the user holds has the settings, such as the query timeout. */
  OpenReply(StatementJob job, Statement settings) {
    this.job = job;
    this.settings = settings;
    this.results = settings;
  }

  /**
   * Answers a statement.
   *
   * @param direct runs SQL on the user's own statement; null if that is a prepared one
   */
  <T> T run(
      Claim claim,
      Expectation<T> expected,
      @Nullable WithSql<T> direct,
      WithSql<PreparedStatement> prepare)
      throws SQLException {
    Reply reply = job.answer(claim);
    if (!(reply instanceof Reply.Rewritten rewritten)) {
      return own(((Reply.Rows) reply).rows(), expected);
    }
    Sql answer = rewritten.sql();
    warning = rewritten.warning();
    return direct != null && answer.bindings().isEmpty()
        ? job.cancellably(settings, () -> direct.apply(answer.toString()))
        : runPrepared(answer, expected, prepare);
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
    job.cancel();
  }

  @Override
  @SuppressWarnings("ReferenceEquality")
  public void close() throws SQLException {
    try (job) {
      if (results != settings) {
        results.close();
      }
    }
  }

  private <T> T own(OwnRows table, Expectation<T> expected) throws SQLException {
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
    job.bind(statement, answer);
    return job.cancellably(statement, () -> expected.ofPrepared().run(statement));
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
