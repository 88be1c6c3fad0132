package dev.winnow.jdbc.internal.wrap;

import dev.winnow.BadRow;
import dev.winnow.FilterReport;
import dev.winnow.ProgressListener;
import dev.winnow.jdbc.WinnowConnection;
import dev.winnow.jdbc.internal.engine.Claim;
import dev.winnow.jdbc.internal.engine.Engine;
import dev.winnow.jdbc.internal.forward.ForwardingConnection;
import dev.winnow.jdbc.internal.forward.SqlErrors;
import java.sql.CallableStatement;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/** The connection that users hold. */
public final class WrappedConnection implements ForwardingConnection, WinnowConnection {
  private final Engine engine;
  private final Connection backend;

  public WrappedConnection(Engine engine) {
    this.engine = engine;
    this.backend = engine.connection();
  }

  @Override
  public Connection delegate() {
    return backend;
  }

  Engine engine() {
    return engine;
  }

  @Override
  public <T> T unwrap(Class<T> type) throws SQLException {
    return type == Engine.class ? type.cast(engine) : ForwardingConnection.super.unwrap(type);
  }

  @Override
  public List<FilterReport> lastReport() {
    return engine.lastReport();
  }

  @Override
  public List<BadRow> lastFailures() {
    return engine.lastFailures();
  }

  @Override
  public void setProgressListener(@Nullable ProgressListener listener) {
    engine.setListener(listener);
  }

  @Override
  public Statement createStatement() throws SQLException {
    return new WrappedStatement(this, backend.createStatement());
  }

  @Override
  public Statement createStatement(int type, int concurrency) throws SQLException {
    return new WrappedStatement(this, backend.createStatement(type, concurrency));
  }

  @Override
  public Statement createStatement(int type, int concurrency, int holdability) throws SQLException {
    return new WrappedStatement(this, backend.createStatement(type, concurrency, holdability));
  }

  @Override
  public PreparedStatement prepareStatement(String sql) throws SQLException {
    return prepare(sql, backend::prepareStatement, backend::createStatement);
  }

  @Override
  public PreparedStatement prepareStatement(String sql, int keys) throws SQLException {
    return prepare(sql, text -> backend.prepareStatement(text, keys), backend::createStatement);
  }

  @Override
  public PreparedStatement prepareStatement(String sql, int[] keys) throws SQLException {
    return prepare(sql, text -> backend.prepareStatement(text, keys), backend::createStatement);
  }

  @Override
  public PreparedStatement prepareStatement(String sql, String[] keys) throws SQLException {
    return prepare(sql, text -> backend.prepareStatement(text, keys), backend::createStatement);
  }

  @Override
  public PreparedStatement prepareStatement(String sql, int type, int concurrency)
      throws SQLException {
    return prepare(
        sql,
        text -> backend.prepareStatement(text, type, concurrency),
        () -> backend.createStatement(type, concurrency));
  }

  @Override
  public PreparedStatement prepareStatement(String sql, int type, int concurrency, int holdability)
      throws SQLException {
    return prepare(
        sql,
        text -> backend.prepareStatement(text, type, concurrency, holdability),
        () -> backend.createStatement(type, concurrency, holdability));
  }

  @Override
  public CallableStatement prepareCall(String sql) throws SQLException {
    return call(sql, backend::prepareCall, () -> backend.createStatement());
  }

  @Override
  public CallableStatement prepareCall(String sql, int type, int concurrency) throws SQLException {
    return call(
        sql,
        text -> backend.prepareCall(text, type, concurrency),
        () -> backend.createStatement(type, concurrency));
  }

  @Override
  public CallableStatement prepareCall(String sql, int type, int concurrency, int holdability)
      throws SQLException {
    return call(
        sql,
        text -> backend.prepareCall(text, type, concurrency, holdability),
        () -> backend.createStatement(type, concurrency, holdability));
  }

  @Override
  public DatabaseMetaData getMetaData() throws SQLException {
    return WrappedMetaData.of(this, backend.getMetaData());
  }

  @Override
  public void commit() throws SQLException {
    backend.commit();
    engine.tidy();
  }

  @Override
  public void rollback() throws SQLException {
    backend.rollback();
    engine.tidy();
  }

  @Override
  public void close() throws SQLException {
    engine.stopCalls();
    try (engine) {
      backend.close();
    }
  }

  @Override
  public void abort(Executor executor) throws SQLException {
    engine.stopCalls();
    backend.abort(executor);
    executor.execute(engine::close);
  }

  private PreparedStatement prepare(
      String sql, WithSql<PreparedStatement> prepare, SqlErrors.Work<Statement> settings)
      throws SQLException {
    Claim claim = engine.claim(sql, true);
    return claim == null
        ? new WrappedPreparedStatement(this, prepare.apply(sql))
        : new RewrittenStatement(this, claim, prepare, settings.run());
  }

  /**
   * What Winnow rewrites is a query, and not every driver takes one through {@code prepareCall}.
   */
  private CallableStatement call(
      String sql, WithSql<CallableStatement> call, SqlErrors.Work<Statement> settings)
      throws SQLException {
    Claim claim = engine.claim(sql, true);
    if (claim == null) {
      return new WrappedPreparedStatement.Callable(this, call.apply(sql));
    }
    Statement plain = settings.run();
    return new RewrittenStatement.Callable(
        this,
        claim,
        text ->
            backend.prepareStatement(
                text, plain.getResultSetType(), plain.getResultSetConcurrency()),
        plain);
  }
}
