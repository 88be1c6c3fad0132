package dev.winnow.jdbc;

import dev.winnow.jdbc.internal.engine.Engines;
import dev.winnow.jdbc.internal.wrap.WrappedConnection;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.DriverManager;
import java.sql.DriverPropertyInfo;
import java.sql.SQLException;
import java.util.Properties;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/** The driver for {@code jdbc:winnow:} followed by any other JDBC URL. */
public final class WinnowDriver implements Driver {
  static {
    try {
      DriverManager.registerDriver(new WinnowDriver());
    } catch (SQLException e) {
      throw new ExceptionInInitializerError(e);
    }
  }

  /** For the service loader, and for tools that load a driver by its class name. */
  public WinnowDriver() {}

  @Override
  public boolean acceptsURL(@Nullable String url) {
    return Engines.accepts(url);
  }

  @Override
  public @Nullable Connection connect(String url, @Nullable Properties properties)
      throws SQLException {
    return acceptsURL(url) ? new WrappedConnection(Engines.connect(url, properties)) : null;
  }

  @Override
  public DriverPropertyInfo[] getPropertyInfo(String url, @Nullable Properties properties)
      throws SQLException {
    return Engines.describe(url, properties).toArray(DriverPropertyInfo[]::new);
  }

  @Override
  public int getMajorVersion() {
    return 0;
  }

  @Override
  public int getMinorVersion() {
    return 1;
  }

  /** False, since that depends on the backend's driver. */
  @Override
  public boolean jdbcCompliant() {
    return false;
  }

  @Override
  public Logger getParentLogger() {
    return Logger.getLogger("dev.winnow");
  }
}
