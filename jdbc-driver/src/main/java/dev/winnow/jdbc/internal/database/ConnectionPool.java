package dev.winnow.jdbc.internal.database;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import dev.winnow.jdbc.internal.forward.Reflection;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.sql.DataSource;

/**
 * The connections on which one {@code database} function is called, shared by all who declare it.
 */
public final class ConnectionPool implements Lender {
  private static final Map<List<Object>, ConnectionPool> OPEN = new HashMap<>();

  private final List<Object> key;
  private final HikariDataSource connections;
  private int users;

  private ConnectionPool(List<Object> key, Backend backend, int size) {
    this.key = key;
    HikariConfig config = new HikariConfig();
    config.setDataSource(
        Reflection.proxy(
            DataSource.class,
            (proxy, method, arguments) ->
                switch (method.getName()) {
                  case "getConnection" -> backend.connect();
                  case "getLoginTimeout" -> 0;
                  default -> null;
                }));
    config.setMaximumPoolSize(size);
    config.setMinimumIdle(0);
    config.setIdleTimeout(Duration.ofSeconds(30).toMillis());
    config.setInitializationFailTimeout(-1);
    connections = new HikariDataSource(config);
  }

  /** Each caller must {@link #release} it. */
  public static ConnectionPool acquire(Backend backend, String function, int size) {
    synchronized (OPEN) {
      ConnectionPool pool =
          OPEN.computeIfAbsent(
              List.of(backend.identity(), function, size),
              key -> new ConnectionPool(key, backend, size));
      pool.users++;
      return pool;
    }
  }

  @Override
  public <T> T lend(Use<T> work) throws SQLException {
    try (Connection connection = connections.getConnection()) {
      return work.on(connection);
    }
  }

  public void release() {
    synchronized (OPEN) {
      if (--users > 0) {
        return;
      }
      OPEN.remove(key);
    }
    connections.close();
  }
}
