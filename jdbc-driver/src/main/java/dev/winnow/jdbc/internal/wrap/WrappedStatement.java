package dev.winnow.jdbc.internal.wrap;

import dev.winnow.jdbc.internal.engine.Claim;
import dev.winnow.jdbc.internal.forward.ForwardingStatement;
import dev.winnow.jdbc.internal.forward.SqlErrors;
import dev.winnow.jdbc.internal.parameter.Parameters;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLWarning;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A statement that hands its SQL to the backend as it is, unless it is Winnow's business. */
class WrappedStatement implements ForwardingStatement {
  private static final Parameters NO_PARAMETERS = new Parameters();

  final WrappedConnection connection;
  private final Statement backend;
  private @Nullable List<String> batch;
  private boolean batchConcernsWinnow;
  private boolean closesOnCompletion;
  private volatile @Nullable OpenReply reply;
  private @Nullable WrappedResultSet lastRows;

  WrappedStatement(WrappedConnection connection, Statement backend) {
    this.connection = connection;
    this.backend = backend;
  }

  @Override
  public final Statement delegate() {
    return backend;
  }

  @Override
  public Connection getConnection() {
    return connection;
  }

  @Override
  public ResultSet executeQuery(String sql) throws SQLException {
    return wrap(run(sql, Expectation.ROWS, backend::executeQuery, this::prepare));
  }

  @Override
  public boolean execute(String sql) throws SQLException {
    return run(sql, Expectation.EITHER, backend::execute, this::prepare);
  }

  @Override
  public boolean execute(String sql, int keys) throws SQLException {
    return run(
        sql,
        Expectation.EITHER,
        text -> backend.execute(text, keys),
        text -> bare().prepareStatement(text, keys));
  }

  @Override
  public boolean execute(String sql, int[] keys) throws SQLException {
    return run(
        sql,
        Expectation.EITHER,
        text -> backend.execute(text, keys),
        text -> bare().prepareStatement(text, keys));
  }

  @Override
  public boolean execute(String sql, String[] keys) throws SQLException {
    return run(
        sql,
        Expectation.EITHER,
        text -> backend.execute(text, keys),
        text -> bare().prepareStatement(text, keys));
  }

  @Override
  public int executeUpdate(String sql) throws SQLException {
    return run(sql, Expectation.COUNT, backend::executeUpdate, this::prepare);
  }

  @Override
  public int executeUpdate(String sql, int keys) throws SQLException {
    return run(
        sql,
        Expectation.COUNT,
        text -> backend.executeUpdate(text, keys),
        text -> bare().prepareStatement(text, keys));
  }

  @Override
  public int executeUpdate(String sql, int[] keys) throws SQLException {
    return run(
        sql,
        Expectation.COUNT,
        text -> backend.executeUpdate(text, keys),
        text -> bare().prepareStatement(text, keys));
  }

  @Override
  public int executeUpdate(String sql, String[] keys) throws SQLException {
    return run(
        sql,
        Expectation.COUNT,
        text -> backend.executeUpdate(text, keys),
        text -> bare().prepareStatement(text, keys));
  }

  @Override
  public long executeLargeUpdate(String sql) throws SQLException {
    return run(sql, Expectation.LARGE_COUNT, backend::executeLargeUpdate, this::prepare);
  }

  @Override
  public long executeLargeUpdate(String sql, int keys) throws SQLException {
    return run(
        sql,
        Expectation.LARGE_COUNT,
        text -> backend.executeLargeUpdate(text, keys),
        text -> bare().prepareStatement(text, keys));
  }

  @Override
  public long executeLargeUpdate(String sql, int[] keys) throws SQLException {
    return run(
        sql,
        Expectation.LARGE_COUNT,
        text -> backend.executeLargeUpdate(text, keys),
        text -> bare().prepareStatement(text, keys));
  }

  @Override
  public long executeLargeUpdate(String sql, String[] keys) throws SQLException {
    return run(
        sql,
        Expectation.LARGE_COUNT,
        text -> backend.executeLargeUpdate(text, keys),
        text -> bare().prepareStatement(text, keys));
  }

  @Override
  public void addBatch(String sql) throws SQLException {
    if (connection.engine().claim(sql, false) == null) {
      backend.addBatch(sql);
    } else {
      batchConcernsWinnow = true;
    }
    batch = batch == null ? new ArrayList<>() : batch;
    batch.add(sql);
  }

  @Override
  public void clearBatch() throws SQLException {
    batch = null;
    batchConcernsWinnow = false;
    backend.clearBatch();
  }

  @Override
  public int[] executeBatch() throws SQLException {
    List<SqlErrors.Work<Integer>> steps = takeBatch();
    return steps == null ? backend.executeBatch() : Batches.run(steps);
  }

  @Override
  public long[] executeLargeBatch() throws SQLException {
    List<SqlErrors.Work<Integer>> steps = takeBatch();
    return steps == null
        ? backend.executeLargeBatch()
        : Arrays.stream(Batches.run(steps)).asLongStream().toArray();
  }

  @Override
  public @Nullable ResultSet getResultSet() throws SQLException {
    OpenReply own = ownAnswer();
    ResultSet rows = own != null ? own.ownRows() : results().getResultSet();
    return rows == null ? null : wrap(rows);
  }

  @Override
  public @Nullable ResultSet getGeneratedKeys() throws SQLException {
    ResultSet keys = results().getGeneratedKeys();
    return keys == null ? null : new WrappedResultSet(this, keys);
  }

  @Override
  public int getUpdateCount() throws SQLException {
    return ownAnswer() != null ? -1 : results().getUpdateCount();
  }

  @Override
  public long getLargeUpdateCount() throws SQLException {
    return ownAnswer() != null ? -1 : results().getLargeUpdateCount();
  }

  @Override
  public boolean getMoreResults() throws SQLException {
    return !dropOwnRows() && results().getMoreResults();
  }

  @Override
  public boolean getMoreResults(int current) throws SQLException {
    return !dropOwnRows() && results().getMoreResults(current);
  }

  @Override
  public @Nullable SQLWarning getWarnings() throws SQLException {
    OpenReply current = reply;
    return current == null ? backend.getWarnings() : current.warnings();
  }

  @Override
  public void clearWarnings() throws SQLException {
    OpenReply current = reply;
    if (current == null) {
      backend.clearWarnings();
    } else {
      current.clearWarnings();
    }
  }

  @Override
  public void cancel() throws SQLException {
    OpenReply current = reply;
    if (current == null) {
      backend.cancel();
    } else {
      current.cancel();
    }
  }

  @Override
  public void close() throws SQLException {
    try {
      backend.close();
    } finally {
      endAnswer();
    }
  }

  @Override
  public String toString() {
    return backend.toString();
  }

  /**
   * The steps of the batch if it has to run one statement at a time; null if the backend has it.
   */
  @Nullable List<SqlErrors.Work<Integer>> takeBatch() throws SQLException {
    List<String> statements = batch;
    batch = null;
    if (statements == null || !batchConcernsWinnow) {
      endAnswer();
      return null;
    }
    clearBatch();
    return statements.stream()
        .<SqlErrors.Work<Integer>>map(sql -> () -> executeUpdate(sql))
        .toList();
  }

  final <T> T answer(
      Claim claim,
      Parameters parameters,
      Expectation<T> expected,
      @Nullable WithSql<T> direct,
      WithSql<PreparedStatement> prepare)
      throws SQLException {
    if (backend.isClosed()) {
      throw new SQLException("The statement is closed.", "HY010");
    }
    if (lastRows != null) {
      lastRows.delegate().close();
    }
    endAnswer();
    OpenReply started =
        new OpenReply(
            connection.engine().begin(parameters, backend.getQueryTimeout(), maxRows()), backend);
    reply = started;
    return started.run(claim, expected, direct, prepare);
  }

  @SuppressWarnings("ReferenceEquality")
  final ResultSet wrap(ResultSet rows) {
    if (lastRows == null || lastRows.delegate() != rows) {
      lastRows =
          ownAnswer() == null ? new WrappedResultSet(this, rows) : new OwnResultSet(this, rows);
    }
    return lastRows;
  }

  /** The backend closes on completion by itself, but only for results of the very statement. */
  final void resultClosed() throws SQLException {
    if (reply != null && !backend.isClosed() && closesOnCompletion) {
      close();
    }
  }

  @Override
  public void closeOnCompletion() throws SQLException {
    backend.closeOnCompletion();
    closesOnCompletion = true;
  }

  private <T> T run(
      String sql, Expectation<T> expected, WithSql<T> direct, WithSql<PreparedStatement> prepare)
      throws SQLException {
    Claim claim = connection.engine().claim(sql, false);
    if (claim != null) {
      return answer(claim, NO_PARAMETERS, expected, direct, prepare);
    }
    endAnswer();
    return direct.apply(sql);
  }

  private PreparedStatement prepare(String sql) throws SQLException {
    return bare()
        .prepareStatement(sql, backend.getResultSetType(), backend.getResultSetConcurrency());
  }

  private long maxRows() throws SQLException {
    int narrow = backend.getMaxRows();
    try {
      return narrow == 0 ? 0 : Math.max(narrow, backend.getLargeMaxRows());
    } catch (SQLException | UnsupportedOperationException | AbstractMethodError olderDriver) {
      return narrow;
    }
  }

  private Connection bare() {
    return connection.delegate();
  }

  private Statement results() {
    OpenReply current = reply;
    return current == null ? backend : current.results();
  }

  private @Nullable OpenReply ownAnswer() {
    OpenReply current = reply;
    return current != null && current.answersItself() ? current : null;
  }

  private boolean dropOwnRows() {
    OpenReply own = ownAnswer();
    if (own != null) {
      own.dropOwnRows();
    }
    return own != null;
  }

  private void endAnswer() throws SQLException {
    OpenReply ended = reply;
    if (ended != null) {
      reply = null;
      ended.close();
    }
  }
}
