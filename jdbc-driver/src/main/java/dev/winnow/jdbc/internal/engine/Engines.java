package dev.winnow.jdbc.internal.engine;

import dev.winnow.internal.WinnowException;
import dev.winnow.jdbc.internal.database.Drivers;
import dev.winnow.jdbc.internal.forward.SqlErrors;
import dev.winnow.jdbc.internal.session.ConnectionUrl;
import dev.winnow.jdbc.internal.session.Session;
import dev.winnow.jdbc.internal.session.Settings;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.DriverPropertyInfo;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.jspecify.annotations.Nullable;

/** Opens engines, with checked settings. */
public final class Engines {
  private final Settings settings;

  /**
   * Takes {@code winnow.*} settings by name, and throws {@code IllegalArgumentException} for a bad
   * one.
   */
  public static Engines with(Map<String, String> settings) {
    try {
      return new Engines(new Settings(settings));
    } catch (WinnowException e) {
      throw new IllegalArgumentException(e.getMessage(), e);
    }
  }

  private Engines(Settings settings) {
    this.settings = settings;
  }

  public static boolean accepts(@Nullable String url) {
    return ConnectionUrl.isWinnows(url);
  }

  /** Connects to the database that a URL of Winnow's names. */
  public static Engine connect(String url, @Nullable Properties properties) throws SQLException {
    return SqlErrors.connecting(
        () -> {
          ConnectionUrl address = new ConnectionUrl(url, properties);
          String backendUrl = address.backendUrl();
          return new Engines(address.settings())
              .open(() -> Drivers.connect(backendUrl, address.backendProperties()));
        });
  }

  /** Winnow's settings, and then those of the database's driver. */
  public static List<DriverPropertyInfo> describe(String url, @Nullable Properties properties)
      throws SQLException {
    ConnectionUrl address =
        SqlErrors.connecting(
            () -> new ConnectionUrl(accepts(url) ? url : "jdbc:winnow:", properties));
    List<DriverPropertyInfo> all = new ArrayList<>(address.settings().describe());
    Driver backend = address.hasBackend() ? Drivers.find(address.backendUrl()).orElse(null) : null;
    if (backend != null) {
      all.addAll(
          List.of(backend.getPropertyInfo(address.backendUrl(), address.backendProperties())));
    }
    return all;
  }

  /** The connector is used again for what must not share the user's transaction. */
  public Engine open(SqlErrors.Work<Connection> connector) throws SQLException {
    return new Engine(Session.open(settings, connector));
  }
}
