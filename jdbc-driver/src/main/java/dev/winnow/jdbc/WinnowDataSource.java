package dev.winnow.jdbc;

import static java.util.Objects.requireNonNull;

import dev.winnow.jdbc.internal.engine.Engines;
import dev.winnow.jdbc.internal.forward.Unwrapping;
import dev.winnow.jdbc.internal.wrap.WrappedConnection;
import java.io.PrintWriter;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.util.HashMap;
import java.util.Map;
import java.util.Properties;
import java.util.logging.Logger;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/** Adds Winnow to the connections of another data source, which may be a pool. */
public final class WinnowDataSource implements DataSource {
  private final DataSource backend;
  private final Engines engines;

  /** Wraps a data source, with the default settings. */
  public WinnowDataSource(DataSource backend) {
    this(backend, new Properties());
  }

  /**
   * Wraps a data source.
   *
   * @param settings {@code winnow.*} settings, and no others
   * @throws IllegalArgumentException if a setting is unknown or has a bad value
   */
  public WinnowDataSource(DataSource backend, Properties settings) {
    this.backend = requireNonNull(backend);
    Map<String, String> written = new HashMap<>();
    settings.stringPropertyNames().forEach(name -> written.put(name, settings.getProperty(name)));
    settings.forEach((name, value) -> written.put(name.toString(), value.toString()));
    engines = Engines.with(written);
  }

  @Override
  public Connection getConnection() throws SQLException {
    return new WrappedConnection(engines.open(backend::getConnection));
  }

  @Override
  public Connection getConnection(String user, String password) throws SQLException {
    return new WrappedConnection(engines.open(() -> backend.getConnection(user, password)));
  }

  @Override
  public @Nullable PrintWriter getLogWriter() throws SQLException {
    return backend.getLogWriter();
  }

  @Override
  public void setLogWriter(@Nullable PrintWriter writer) throws SQLException {
    backend.setLogWriter(writer);
  }

  @Override
  public int getLoginTimeout() throws SQLException {
    return backend.getLoginTimeout();
  }

  @Override
  public void setLoginTimeout(int seconds) throws SQLException {
    backend.setLoginTimeout(seconds);
  }

  @Override
  public Logger getParentLogger() throws SQLFeatureNotSupportedException {
    return backend.getParentLogger();
  }

  @Override
  public <T> T unwrap(Class<T> type) throws SQLException {
    return new Unwrapping(this, backend).unwrap(type);
  }

  @Override
  public boolean isWrapperFor(Class<?> type) throws SQLException {
    return new Unwrapping(this, backend).isWrapperFor(type);
  }
}
