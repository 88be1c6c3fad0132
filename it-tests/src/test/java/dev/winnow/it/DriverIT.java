package dev.winnow.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import com.zaxxer.hikari.HikariDataSource;
import dev.winnow.FunctionOptions;
import dev.winnow.Progress;
import dev.winnow.it.support.CountedFunction;
import dev.winnow.it.support.Engine;
import dev.winnow.it.support.OnNumbers;
import dev.winnow.it.support.Queries;
import dev.winnow.it.support.TestDatabase;
import dev.winnow.jdbc.WinnowConnection;
import dev.winnow.jdbc.WinnowDataSource;
import dev.winnow.jdbc.WinnowDriver;
import dev.winnow.jdbc.internal.forward.Reflection;
import java.io.IOException;
import java.sql.CallableStatement;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLTimeoutException;
import java.sql.Statement;
import java.sql.Types;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.Semaphore;
import javax.sql.DataSource;
import org.h2.jdbc.JdbcConnection;
import org.h2.jdbc.JdbcResultSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.jdbc.core.JdbcTemplate;

/** JDBC's contract, and the habits of tools. */
class DriverIT extends OnNumbers {
  @Test
  void gridThatFetchesMoreGetsTheSameRowsForNoNewCall() throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.setMaxRows(200);
      List<String> first = Queries.rows(statement.executeQuery(HINTED));
      int calls = f.calls();
      statement.setMaxRows(400);

      assertThat(Queries.rows(statement.executeQuery(HINTED)))
          .hasSize(400)
          .startsWith(first.toArray(String[]::new));
      assertThat(first).hasSize(200);
      assertThat(f.calls()).isEqualTo(calls);
    }
  }

  @Test
  void tilesAtTheSameMomentAgreeAndShareTheCalls() throws Exception {
    ExecutorService tool = Executors.newFixedThreadPool(4);
    List<Callable<List<Long>>> tiles = new ArrayList<>();
    for (String tile :
        List.of(
            "SELECT COUNT(*) FROM (%s) a",
            "SELECT SUM(1) FROM (%s) b",
            "SELECT COUNT(DISTINCT id) FROM (%s) c",
            "WITH d AS (%s) SELECT COUNT(id) FROM d")) {
      tiles.add(
          () -> {
            try (Connection own = database.connect()) {
              return List.of(
                  Long.valueOf(Queries.rows(own, tile.formatted(HINTED)).get(0)),
                  Queries.report(own).calls());
            }
          });
    }
    List<List<Long>> outcomes = new ArrayList<>();
    for (Future<List<Long>> outcome : tool.invokeAll(tiles)) {
      outcomes.add(outcome.get());
    }
    tool.shutdown();

    assertThat(outcomes.stream().map(outcome -> outcome.get(0)).distinct()).hasSize(1);
    assertThat(outcomes.stream().map(outcome -> outcome.get(1)))
        .containsExactlyInAnyOrder(0L, 0L, 0L, (long) f.calls());
  }

  /**
   * The calls never end by themselves, so any return shows that the statement did not wait for
   * them.
   */
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  @Timeout(60)
  void cancelAndTimeoutStopSlowCallsWhileOtherConnectionsGoOn(boolean byTimeout) throws Exception {
    Semaphore started = new Semaphore(0);
    Semaphore never = new Semaphore(0);
    try (CountedFunction slow =
            new CountedFunction(
                "slow",
                FunctionOptions.defaults().withConcurrency(3),
                arguments -> {
                  started.release();
                  never.acquireUninterruptibly();
                  return true;
                });
        Connection other = database.connect();
        Statement statement = connection.createStatement()) {
      Queries.rows(other, "EXPLAIN " + HINTED); // loading the planner must not use up the timeout
      statement.setQueryTimeout(byTimeout ? 3 : 0);
      CompletableFuture<SQLException> failure =
          CompletableFuture.supplyAsync(
              () ->
                  catchThrowableOfType(
                      SQLException.class,
                      () -> statement.execute("SELECT id FROM t WHERE slow(id)")));
      started.acquire(3);
      assertThat(Queries.rows(other, "SELECT id FROM t WHERE id <= 30 AND f(id)"))
          .isEqualTo(matchesUpTo(30));
      if (!byTimeout) {
        statement.cancel();
      }

      assertThat(failure.get().getSQLState()).isEqualTo("57014");
      assertThat(failure.get() instanceof SQLTimeoutException).isEqualTo(byTimeout);
      never.release(ROWS);
      assertThat(Queries.rows(statement.executeQuery("SELECT id FROM t WHERE id <= 30 AND f(id)")))
          .isEqualTo(matchesUpTo(30));
      assertThat(slow.calls()).isEqualTo(3);
    }
  }

  @Test
  void functionThatThrowsFailsTheStatementAndNotTheConnection() throws SQLException {
    try (CountedFunction broken =
        new CountedFunction(
            "broken",
            FunctionOptions.defaults(),
            arguments -> {
              throw new IOException("disk on fire");
            })) {
      SQLException failure =
          Queries.failure(connection, "SELECT " + HINT + " id FROM t WHERE broken(id)");

      assertThat(failure.getMessage()).contains("broken", "disk on fire");
      assertThat(broken.calls()).isBetween(1, 8);
      assertThat(database.rows("SELECT COUNT(*) FROM t")).containsExactly("4000");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"SELECT id FROM t", HINTED, "SHOW WINNOW REPORT"})
  void wrappersLeadBackToEachOther(String sql) throws SQLException {
    try (PreparedStatement statement = connection.prepareStatement(sql);
        ResultSet rows = statement.executeQuery()) {
      assertThat(rows.getStatement()).isSameAs(statement);
      assertThat(rows.getStatement().getConnection())
          .isSameAs(connection)
          .isSameAs(connection.getMetaData().getConnection());
      assertThat(Map.of(connection, 1, statement, 2, rows, 3))
          .containsEntry(connection, 1)
          .containsEntry(statement, 2)
          .containsEntry(rows, 3);
      assertThat(connection.unwrap(JdbcConnection.class)).isSameAs(database.bare());
      assertThat(rows.isWrapperFor(JdbcResultSet.class)).isEqualTo(sql.startsWith("SELECT"));
    }
  }

  @Test
  void otherStatementsReachTheBackendByteForByte() throws SQLException {
    List<Object> received = new ArrayList<>();
    Statement recorder =
        Reflection.proxy(
            Statement.class,
            (proxy, method, arguments) -> arguments.length > 0 && received.add(arguments[0]));
    Connection bare = database.bare();
    Connection backend =
        Reflection.proxy(
            Connection.class,
            (proxy, method, arguments) ->
                method.getName().equals("createStatement")
                    ? recorder
                    : Reflection.invoke(method, bare, arguments));
    List<String> statements =
        List.of(
            "  create\ttable f(x int) ;",
            "DROP FUNCTION f(int)",
            "INSERT INTO f(x) VALUES ('f(1)')",
            "SELECT /*+ INDEX(t i) */ 'winnow' -- f(x)",
            "SELECT (((",
            "EXPLAIN SELECT s.f(1)",
            "");
    Statement statement =
        new WinnowDataSource(
                Reflection.proxy(DataSource.class, (proxy, method, arguments) -> backend))
            .getConnection()
            .createStatement();
    for (String sql : statements) {
      statement.execute(sql);
    }

    assertThat(received).isEqualTo(statements);
  }

  @Test
  void batchesKeysAndCallsWork() throws SQLException {
    database.with("CREATE TABLE kept (n INT GENERATED ALWAYS AS IDENTITY, id INT)");
    String insert = "INSERT INTO kept (id) SELECT id FROM t WHERE id <= ? AND f(id)";
    int few = matchesUpTo(20).size();
    try (PreparedStatement prepared =
            connection.prepareStatement(insert, Statement.RETURN_GENERATED_KEYS);
        Statement plain = connection.createStatement();
        CallableStatement query =
            connection.prepareCall("SELECT id FROM t WHERE id <= ? AND f(id)");
        CallableStatement procedure = connection.prepareCall("{? = call ABS(?)}")) {
      prepared.setInt(1, 20);
      assertThat(prepared.executeUpdate()).isEqualTo(few);
      assertThat(Queries.rows(prepared.getGeneratedKeys())).hasSize(few).startsWith("1");
      prepared.addBatch();
      prepared.setInt(1, 0);
      prepared.addBatch();
      assertThat(prepared.executeBatch()).containsExactly(few, 0);

      plain.addBatch("DELETE FROM kept");
      plain.addBatch(insert.replace("?", "20"));
      assertThat(plain.executeBatch()).containsExactly(2 * few, few);

      query.setInt(1, 20);
      assertThat(query.execute()).isTrue();
      assertThat(Queries.rows(query.getResultSet())).isEqualTo(matchesUpTo(20));
      assertThat(
              List.of(
                  query.getMoreResults(),
                  query.getUpdateCount(),
                  query.getParameterMetaData().getParameterCount()))
          .containsExactly(false, -1, 1);

      procedure.registerOutParameter(1, Types.INTEGER);
      procedure.setInt(2, -4);
      procedure.execute();
      assertThat(procedure.getInt(1)).isEqualTo(4);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"H2", "POSTGRESQL", "MARIADB", "DUCKDB", "SQLITE"})
  void openTransactionIsSeenAndLeftAsItIs(Engine engine) throws Exception {
    try (TestDatabase own = new TestDatabase(engine).withNumbers(5)) {
      own.connection().setAutoCommit(false);
      own.with("INSERT INTO t VALUES (10, 0)");

      assertThat(own.rows(HINTED)).contains("10");
      own.connection().rollback();
      assertThat(own.connection().getAutoCommit()).isFalse();
      assertThat(own.rows(HINTED)).doesNotContain("10");
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"POSTGRESQL", "MARIADB"})
  void readOnlyConnectionsAndMultipleResultsWork(Engine engine) throws Exception {
    try (TestDatabase own = new TestDatabase(engine).withNumbers(ROWS);
        Connection several =
            DriverManager.getConnection("jdbc:winnow:" + own.url() + "&allowMultiQueries=true");
        Statement statement = several.createStatement()) {
      statement.execute("SELECT 1; SELECT 2");
      assertThat(statement.getMoreResults()).isTrue();
      assertThat(Queries.rows(statement.getResultSet())).containsExactly("2");

      own.with(
          engine == Engine.MARIADB
              ? "SET SESSION TRANSACTION READ ONLY"
              : "SET default_transaction_read_only = on");
      own.connection().setReadOnly(true);
      assertThat(own.rows(HINTED)).hasSizeGreaterThan(500);
    }
  }

  @Test
  void worksUnderAPoolOverAPoolAndWithSpring() throws SQLException {
    try (HikariDataSource above = new HikariDataSource();
        HikariDataSource below = new HikariDataSource()) {
      above.setJdbcUrl("jdbc:winnow:" + database.url());
      below.setJdbcUrl(database.url());
      for (DataSource source : List.of(above, new WinnowDataSource(below))) {
        assertThat(
                new JdbcTemplate(source)
                    .queryForList("SELECT id FROM t WHERE id <= ? AND f(id)", String.class, 40))
            .isEqualTo(matchesUpTo(40));
        try (Connection pooled = source.getConnection()) {
          Queries.rows(pooled, HINTED);
          assertThat(Queries.report(pooled).strategy()).isEqualTo("audited");
        }
      }
    }
  }

  @Test
  void listenerHearsOfProgress() throws SQLException {
    List<Progress> heard = new ArrayList<>();
    connection.unwrap(WinnowConnection.class).setProgressListener(heard::add);
    database.rows(HINTED);

    assertThat(heard).extracting(Progress::calls).isSorted().endsWith((long) f.calls());
    assertThat(heard).anyMatch(progress -> progress.expectedCalls() > progress.calls());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "jdbc:winnow:nosuch://db/shop?password=hunter2 | driver jar",
        "jdbc:winnow: | own URL",
        "jdbc:winnow:h2:mem:;winnow.confg=x | \"winnow.config\"",
        "jdbc:winnow:h2:mem:;winnow.recall=90 | recall=0.9",
        "jdbc:winnow:h2:mem:;winnow.config=no/such.yaml | no such file"
      })
  void badUrlGetsAdvice(String url, String advice) {
    SQLException failure =
        catchThrowableOfType(SQLException.class, () -> DriverManager.getConnection(url));

    assertThat(failure.getMessage()).contains(advice).doesNotContain("hunter2");
    assertThat(failure.getSQLState()).isEqualTo("08001");
  }

  @Test
  void propertiesOfBothDriversAreListed() throws SQLException {
    assertThat(
            new WinnowDriver()
                .getPropertyInfo("jdbc:winnow:postgresql://localhost/shop", new Properties()))
        .extracting(info -> info.name)
        .contains("winnow.config", "sslmode");
  }

  @Test
  void otherDatabasesNeedAKeyOnlyForWhatIsNoInteger() throws SQLException {
    try (Connection other =
            DriverManager.getConnection("jdbc:winnow:hsqldb:mem:" + UUID.randomUUID());
        CountedFunction small =
            new CountedFunction(
                "small", FunctionOptions.defaults(), arguments -> arguments.get(0).equals("a"))) {
      Queries.execute(other, "CREATE TABLE t (id INTEGER, name VARCHAR(5))");
      Queries.execute(other, "INSERT INTO t VALUES (5, 'a'), (10, 'A'), (15, 'a')");

      assertThat(Queries.rows(other, HINTED)).containsExactly("10");
      assertThat(Queries.failure(other, "SELECT id FROM t WHERE small(name)").getMessage())
          .contains("key=id");
      assertThat(Queries.rows(other, "SELECT /*+ EXACT(key=id) */ id FROM t WHERE small(name)"))
          .containsExactly("5", "15");
      assertThat(small.calls()).isEqualTo(2);
    }
  }
}
