package dev.winnow.jdbc.internal.session;

import static dev.winnow.internal.WinnowException.Kind.LIMIT_REACHED;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.winnow.calcite.internal.lex.Sql;
import dev.winnow.internal.Log;
import dev.winnow.internal.WinnowException;
import dev.winnow.internal.calls.DeclaredFunction;
import dev.winnow.internal.calls.Meter;
import dev.winnow.jdbc.internal.config.FunctionCatalog;
import dev.winnow.jdbc.internal.dialect.Dialect;
import dev.winnow.jdbc.internal.dialect.Lookup;
import dev.winnow.jdbc.internal.dialect.TableCatalog;
import dev.winnow.jdbc.internal.forward.SqlErrors;
import dev.winnow.jdbc.internal.parameter.Parameters;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.sql.Savepoint;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * One execution of a statement: its parameters, its meter, and the queries that Winnow sends for
 * it.
 */
public final class Execution implements AutoCloseable, Lookup {
  private static final int FETCH_SIZE = 10_000;
  private static final int ALWAYS_FITS = 200_000;
  private static final AtomicLong CURSORS = new AtomicLong();

  /** Reads a result. */
  @FunctionalInterface
  public interface Reading<T> {
    T read(ResultSet rows) throws SQLException;
  }

  /** Takes the current row. */
  @FunctionalInterface
  public interface RowVisitor {
    void visit(ResultSet row) throws SQLException;
  }

  private final Session session;

  private final Parameters parameters;
  private final Meter meter;
  private final @Nullable Duration timeout;
  private final long startNanos = System.nanoTime();
  private long maxRows;
  private long longestStatement;
  private Dialect dialect;
  private List<Sql> afterEachQuery = List.of();
  private volatile @Nullable Statement active;

  Execution(Session session, Parameters parameters, Meter meter, @Nullable Duration timeout)
      throws SQLException {
    this.session = session;
    this.dialect = session.dialect();
    this.parameters = parameters;
    this.meter = meter;
    this.timeout = timeout;
  }

  public Connection connection() {
    return session.connection();
  }

  public Settings settings() {
    return session.settings();
  }

  public DeclaredFunction function(String name) {
    return session.grantedFunction(name);
  }

  public FunctionCatalog functions() {
    return session.functions();
  }

  public Set<String> functionNames() {
    return session.functions().names();
  }

  public ScratchTables scratchTables() {
    return session.scratchTables();
  }

  public String backendIdentity() {
    return session.backendIdentity();
  }

  public Dialect dialect() {
    return dialect;
  }

  public Parameters parameters() {
    return parameters;
  }

  public Meter meter() {
    return meter;
  }

  /** The most rows that the client will read; 0 for all. */
  public long maxRows() {
    return maxRows;
  }

  public void setMaxRows(long rows) {
    maxRows = rows;
  }

  public long longestStatement() throws SQLException {
    if (longestStatement == 0) {
      longestStatement = dialect.longestStatement(session.connection());
    }
    return longestStatement;
  }

  /** Some servers close the connection on a statement that is too long. */
  public void checkLength(String sql) throws SQLException {
    if (sql.length() > ALWAYS_FITS && sql.getBytes(UTF_8).length > longestStatement()) {
      throw new WinnowException(
          LIMIT_REACHED,
          "With the answers in it, the statement is too long for this database. Store the results"
              + " of one function in a table first, or narrow the query. The answers are"
              + " remembered.");
    }
  }

  /** The names of a query's columns. It does not run, and needs no parameter. */
  public List<String> labelsOf(Sql query) throws SQLException {
    try (PreparedStatement statement =
        session.connection().prepareStatement(parameters.inlined(query).preparedText())) {
      return labels(statement.getMetaData());
    }
  }

  public static List<String> labels(ResultSetMetaData columns) throws SQLException {
    List<String> labels = new ArrayList<>();
    for (int i = 1; i <= columns.getColumnCount(); i++) {
      labels.add(columns.getColumnLabel(i));
    }
    return labels;
  }

  /** Looks at the settings of the session, before the first query that depends on them. */
  public void fitDialect() {
    dialect = dialect.inSession(this);
  }

  public TableCatalog catalog() {
    return dialect.catalog(session.connection(), this);
  }

  /** Sets statements that undo what the user's text does to the session whenever Winnow runs it. */
  public void undoAfterEachQuery(List<Sql> statements) {
    afterEachQuery = List.copyOf(statements);
  }

  /** Runs a SELECT that has no LIMIT of its own. */
  public <T> T query(Sql sql, Reading<T> reading) throws SQLException {
    return query(sql, FETCH_SIZE, reading);
  }

  /** Runs any statement, and ignores its result. */
  public void run(Sql sql) throws SQLException {
    execute(sql, FETCH_SIZE, statement -> true);
  }

  @Override
  public Optional<String> value(Sql query) {
    return attempt(
            () -> query(query, row -> Optional.ofNullable(row.next() ? row.getString(1) : null)))
        .flatMap(value -> value);
  }

  public void forEachRow(Sql sql, RowVisitor visitor) throws SQLException {
    query(sql, rows -> visitAll(rows, visitor));
  }

  /** Visits a result that is fetched whole, which lets PostgreSQL plan it as it will the answer. */
  public void fetchWhole(Sql sql, RowVisitor visitor) throws SQLException {
    query(sql, 0, rows -> visitAll(rows, visitor));
  }

  /** Visits a result that may be too large to hold. */
  public void stream(Sql sql, RowVisitor visitor) throws SQLException {
    if (!dialect.has(Dialect.Trait.STREAMS_BY_CURSOR) || !session.connection().getAutoCommit()) {
      query(
          sql,
          dialect.has(Dialect.Trait.STREAMS_ROW_BY_ROW) ? Integer.MIN_VALUE : FETCH_SIZE,
          rows -> visitAll(rows, visitor));
      return;
    }
    // WITH HOLD outlives the statement's own transaction, so auto-commit can stay on.
    String cursor = "winnow_scan_" + CURSORS.incrementAndGet();
    run(Sql.fill("DECLARE {} NO SCROLL CURSOR WITH HOLD FOR {}", cursor, sql));
    try {
      Sql fetch = Sql.fill("FETCH {} FROM {}", FETCH_SIZE, cursor);
      long fetched;
      do {
        fetched = query(fetch, rows -> visitAll(rows, visitor));
      } while (fetched == FETCH_SIZE);
    } finally {
      try (Statement statement = session.connection().createStatement()) {
        statement.execute("CLOSE " + cursor);
      } catch (SQLException e) {
        Log.WINNOW.log(System.Logger.Level.DEBUG, "Could not close " + cursor, e);
      }
    }
  }

  /** Has the backend check a statement without running it. */
  public void validate(Sql written) throws SQLException {
    Sql sql = parameters.inlined(written);
    if (dialect.has(Dialect.Trait.DESCRIBES_BY_RUNNING)
        || (dialect.has(Dialect.Trait.BINDS_NAMES_LATE) && !sql.bindings().isEmpty())) {
      run(Sql.fill("EXPLAIN {}", sql));
      return;
    }
    String text = sql.preparedText();
    checkLength(text);
    try (PreparedStatement statement = session.connection().prepareStatement(text)) {
      bind(statement, sql);
      statement.getMetaData();
    } catch (SQLFeatureNotSupportedException e) {
      // Such a driver checks nothing before it runs a statement.
    }
  }

  /** Runs work that may fail, so that its failure leaves the user's transaction as it was. */
  public <T> T shielded(SqlErrors.Work<T> work) throws SQLException {
    Connection connection = session.connection();
    if (!dialect.has(Dialect.Trait.ERRORS_ABORT_TRANSACTION) || connection.getAutoCommit()) {
      return work.run();
    }
    // One that a failure leaves behind must not shadow a savepoint of the user's.
    Savepoint savepoint = connection.setSavepoint("winnow_trial");
    try {
      return work.run();
    } catch (SQLException e) {
      connection.rollback(savepoint);
      throw e;
    } finally {
      connection.releaseSavepoint(savepoint);
    }
  }

  /** Empty if the backend rejects the work. */
  public <T> Optional<T> attempt(SqlErrors.Work<T> work) {
    try {
      return Optional.of(shielded(work));
    } catch (SQLException e) {
      meter.throwIfStopped();
      return Optional.empty();
    }
  }

  public void bind(PreparedStatement statement, Sql sql) throws SQLException {
    int index = 1;
    for (Sql.Part part : sql.bindings()) {
      if (part instanceof Sql.Parameter parameter) {
        parameters.bind(parameter.index(), statement, index);
      } else {
        dialect.bind(statement, index, ((Sql.Value) part).value());
      }
      index++;
    }
  }

  /** Runs work on a statement that {@link #cancel} reaches meanwhile. */
  public <T> T cancellably(Statement statement, SqlErrors.Work<T> work) throws SQLException {
    active = statement;
    try {
      meter.throwIfStopped();
      return work.run();
    } finally {
      active = null;
    }
  }

  /** Gives a statement what is left of the query timeout. */
  public void limitTime(Statement statement) throws SQLException {
    if (timeout != null) {
      long millisLeft = timeout.minusNanos(System.nanoTime() - startNanos).toMillis();
      statement.setQueryTimeout((int) Math.max(1, (millisLeft + 999) / 1000));
    }
  }

  /** May be called from any thread. */
  public void cancel() throws SQLException {
    meter.cancel();
    Statement statement = active;
    try {
      if (statement != null) {
        statement.cancel();
      }
    } catch (SQLException e) {
      if (!statement.isClosed()) { // else it ended just now
        throw e;
      }
    }
  }

  @Override
  public void close() {
    session.end(this);
  }

  private interface AfterExecution<T> {
    T of(Statement statement) throws SQLException;
  }

  private <T> T query(Sql sql, int fetchSize, Reading<T> reading) throws SQLException {
    try {
      return execute(
          dialect.uncut(sql), fetchSize, statement -> reading.read(statement.getResultSet()));
    } finally {
      for (Sql undo : afterEachQuery) {
        try (Statement statement = session.connection().createStatement()) {
          statement.execute(undo.toString());
        }
      }
    }
  }

  private <T> T execute(Sql written, int fetchSize, AfterExecution<T> outcome) throws SQLException {
    Sql sql = parameters.inlined(written);
    Connection connection = session.connection();
    boolean plain = sql.bindings().isEmpty();
    String text = plain ? sql.toString() : sql.preparedText();
    checkLength(text);
    try (Statement statement =
        plain ? connection.createStatement() : connection.prepareStatement(text)) {
      if (statement.getMaxRows() != 0) { // a URL can give every statement a limit
        statement.setMaxRows(0);
      }
      statement.setFetchSize(fetchSize);
      int usualTimeout = timeout == null ? 0 : statement.getQueryTimeout();
      limitTime(statement);
      try {
        return cancellably(
            statement,
            () -> {
              if (plain) {
                statement.execute(text);
              } else {
                bind((PreparedStatement) statement, sql);
                ((PreparedStatement) statement).execute();
              }
              return outcome.of(statement);
            });
      } catch (SQLException e) {
        meter.throwIfStopped();
        throw e;
      } finally {
        if (usualTimeout > 0
            && !statement.isClosed()) { // H2 keeps one timeout for the whole connection
          statement.setQueryTimeout(usualTimeout);
        }
      }
    }
  }

  private long visitAll(ResultSet rows, RowVisitor visitor) throws SQLException {
    long count = 0;
    while (rows.next()) {
      if (count++ % 1024 == 0) {
        meter.throwIfStopped();
      }
      visitor.visit(rows);
    }
    return count;
  }
}
