package dev.winnow.jdbc;

import dev.winnow.jdbc.internal.database.Drivers;
import dev.winnow.jdbc.internal.session.Address;
import dev.winnow.jdbc.internal.session.Session;
import dev.winnow.jdbc.internal.session.SqlErrors;
import dev.winnow.jdbc.internal.wrap.WrappedConnection;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.DriverManager;
import java.sql.DriverPropertyInfo;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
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
    return Address.isWinnows(url);
  }

  @Override
  public @Nullable Connection connect(String url, @Nullable Properties properties)
      throws SQLException {
    if (!acceptsURL(url)) {
      return null;
    }
    return SqlErrors.connecting(
        () -> {
          Address address = new Address(url, properties);
          String backendUrl = address.backendUrl();
          return new WrappedConnection(
              Session.open(
                  address.settings(),
                  () -> Drivers.connect(backendUrl, address.backendProperties())));
        });
  }

  @Override
  public DriverPropertyInfo[] getPropertyInfo(String url, @Nullable Properties properties)
      throws SQLException {
    Address address =
        SqlErrors.connecting(() -> new Address(acceptsURL(url) ? url : "jdbc:winnow:", properties));
    List<DriverPropertyInfo> all = new ArrayList<>(address.settings().describe());
    Driver backend = address.hasBackend() ? Drivers.find(address.backendUrl()).orElse(null) : null;
    if (backend != null) {
      all.addAll(
          List.of(backend.getPropertyInfo(address.backendUrl(), address.backendProperties())));
    }
    return all.toArray(DriverPropertyInfo[]::new);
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
