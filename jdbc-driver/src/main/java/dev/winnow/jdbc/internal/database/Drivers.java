package dev.winnow.jdbc.internal.database;

import java.sql.Connection;
import java.sql.Driver;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.SQLNonTransientConnectionException;
import java.util.Iterator;
import java.util.Optional;
import java.util.Properties;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds the driver for a URL, also where a tool loads drivers in a class loader of their own. */
public final class Drivers {
  private Drivers() {}

  public static Connection connect(String url, Properties properties) throws SQLException {
    Connection connection;
    try {
      connection = find(url).orElseThrow(() -> missing(url)).connect(url, properties);
    } catch (SQLException e) {
      throw Secrets.scrub(e, url);
    } catch (RuntimeException e) { // some drivers throw these at a URL that they cannot parse
      throw Secrets.scrub(
          new SQLNonTransientConnectionException(
              "The database's driver failed on the URL: " + e, "08001", e),
          url);
    }
    if (connection == null) {
      throw missing(url);
    }
    return connection;
  }

  public static Optional<Driver> find(String url) {
    return DriverManager.drivers()
        .filter(driver -> accepts(driver, url))
        .findFirst()
        .or(() -> loadedBy(Drivers.class.getClassLoader(), url))
        .or(() -> loadedBy(Thread.currentThread().getContextClassLoader(), url));
  }

  private static Optional<Driver> loadedBy(@Nullable ClassLoader loader, String url) {
    Iterator<Driver> drivers = ServiceLoader.load(Driver.class, loader).iterator();
    for (int failures = 0; failures < 100; ) {
      try {
        if (!drivers.hasNext()) {
          break;
        }
        Driver driver = drivers.next();
        if (accepts(driver, url)) {
          return Optional.of(driver);
        }
      } catch (ServiceConfigurationError | LinkageError anotherDriverIsBroken) {
        failures++;
      }
    }
    return Optional.empty();
  }

  private static boolean accepts(Driver driver, String url) {
    try {
      return driver.acceptsURL(url);
    } catch (SQLException e) {
      return false;
    }
  }

  private static SQLException missing(String url) {
    Matcher scheme = Pattern.compile("(?i)jdbc:[\\w+.-]+:").matcher(url);
    return new SQLNonTransientConnectionException(
        "No JDBC driver accepts this "
            + (scheme.lookingAt() ? scheme.group() : "")
            + " URL. Check its spelling, and add the database's own driver jar beside Winnow's.",
        "08001");
  }
}
