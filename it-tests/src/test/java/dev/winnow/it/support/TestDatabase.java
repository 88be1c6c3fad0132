package dev.winnow.it.support;

import dev.winnow.FilterReport;
import dev.winnow.jdbc.internal.wrap.WrappedConnection;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.List;
import java.util.Locale;
import java.util.Properties;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Stream;

/** An empty schema of its own on one engine, with a connection through Winnow. */
public final class TestDatabase implements AutoCloseable {
  private final Engine engine;
  private final String schema =
      "winnow_" + Long.toHexString(ThreadLocalRandom.current().nextLong());
  private final String url;
  private final Connection connection;
  private Path file;

  /** Settings are written {@code name=value}, without their prefix. */
  public TestDatabase(Engine engine, String... settings) {
    this.engine = engine;
    try {
      url = create();
      connection = connect(settings);
    } catch (SQLException | IOException e) {
      throw new IllegalStateException(e);
    }
  }

  /** The backend's own. */
  public String url() {
    return url;
  }

  public String schema() {
    return switch (engine) {
      case H2 -> "public";
      case DUCKDB, SQLITE -> "main";
      default -> schema;
    };
  }

  public Connection connection() {
    return connection;
  }

  /** The backend's connection under {@link #connection}, with the same session. */
  public Connection bare() throws SQLException {
    return under(connection);
  }

  /** Every test has the same seed, so that one that passes does so each time. */
  public Connection connect(String... settings) throws SQLException {
    return connectTo(url, settings);
  }

  /** A MariaDB database through MySQL's own driver. */
  public Connection connectThroughConnectorJ(String... settings) throws SQLException {
    return connectTo(url.replace("jdbc:mariadb:", "jdbc:mysql:"), settings);
  }

  /** The backend's connection under one of Winnow's, with the same session. */
  public static Connection under(Connection winnow) throws SQLException {
    return winnow.unwrap(WrappedConnection.class).delegate();
  }

  private static Connection connectTo(String url, String... settings) throws SQLException {
    Properties properties = new Properties();
    properties.setProperty("winnow.seed", "1");
    Stream.of(settings)
        .map(setting -> setting.split("=", 2))
        .forEach(pair -> properties.setProperty("winnow." + pair[0], pair[1]));
    return DriverManager.getConnection("jdbc:winnow:" + url, properties);
  }

  /** Runs statements on the backend alone. */
  public TestDatabase with(String... statements) throws SQLException {
    for (String sql : statements) {
      Queries.execute(bare(), sql);
    }
    return this;
  }

  /** Makes the table {@code t (id, grp)}, with ids from 1 and ten groups. */
  public TestDatabase withNumbers(int count) throws SQLException {
    String numbers =
        switch (engine) {
          case H2 -> "(SELECT \"X\" AS n FROM SYSTEM_RANGE(1, %d)) s";
          case POSTGRESQL, DUCKDB -> "generate_series(1, %d) s(n)";
          case MARIADB -> "(SELECT CAST(seq AS SIGNED) AS n FROM seq_1_to_%d) s";
          case SQLITE ->
              "(WITH RECURSIVE s(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM s WHERE n < %d) SELECT"
                  + " n FROM s)";
          case TRINO ->
              "(SELECT a * 1000 + b AS n FROM UNNEST(sequence(0, 999)) x(a), UNNEST(sequence(1,"
                  + " 1000)) y(b)) WHERE n <= %d";
        };
    return with(
        "CREATE TABLE t (id INTEGER, grp INTEGER)",
        "INSERT INTO t SELECT n, n % 10 FROM " + numbers.formatted(count));
  }

  /** The name of a type of text that is compared without regard to letter case. */
  public String caselessText() throws SQLException {
    if (engine == Engine.POSTGRESQL) {
      with(
          "CREATE COLLATION nocase (provider = icu, locale = 'und-u-ks-level2', deterministic ="
              + " false)");
    }
    return switch (engine) {
      case MARIADB -> "VARCHAR(20) COLLATE utf8mb4_general_ci";
      case H2 -> "VARCHAR_IGNORECASE";
      default -> "TEXT COLLATE nocase";
    };
  }

  public List<String> rows(String sql, Object... parameters) throws SQLException {
    return Queries.rows(connection, sql, parameters);
  }

  public FilterReport report() throws SQLException {
    return Queries.report(connection);
  }

  @Override
  public void close() throws SQLException, IOException {
    connection.close();
    switch (engine) {
      case POSTGRESQL, TRINO -> onServer("DROP SCHEMA " + qualifiedSchema() + " CASCADE");
      case MARIADB -> onServer("DROP DATABASE " + schema);
      case DUCKDB, SQLITE -> Files.deleteIfExists(file);
      case H2 -> {}
    }
  }

  private String create() throws SQLException, IOException {
    if (engine == Engine.H2) {
      return "jdbc:h2:mem:" + schema;
    }
    if (engine == Engine.DUCKDB || engine == Engine.SQLITE) {
      file = Path.of(System.getProperty("java.io.tmpdir"), schema + ".db");
      return "jdbc:" + engine.name().toLowerCase(Locale.ROOT) + ":" + file;
    }
    onServer("CREATE SCHEMA " + qualifiedSchema());
    String server = engine.serverUrl();
    return switch (engine) {
      case POSTGRESQL -> server + (server.contains("?") ? "&" : "?") + "currentSchema=" + schema;
      case TRINO -> server.replace("/?", "/memory/" + schema + "?");
      default -> server.replaceFirst("(//[^/?]*)[^?]*", "$1/" + schema);
    };
  }

  private String qualifiedSchema() {
    return engine == Engine.TRINO ? "memory." + schema : schema;
  }

  private void onServer(String sql) throws SQLException {
    try (Connection server = DriverManager.getConnection(engine.serverUrl())) {
      Queries.execute(server, sql);
    }
  }
}
