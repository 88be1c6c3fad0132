package dev.winnow.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.it.support.Engine;
import dev.winnow.it.support.OnNumbers;
import dev.winnow.it.support.Queries;
import dev.winnow.it.support.TestDatabase;
import dev.winnow.jdbc.WinnowDataSource;
import dev.winnow.jdbc.internal.forward.Reflection;
import java.sql.CallableStatement;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Types;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import javax.sql.DataSource;
import org.h2.jdbc.JdbcConnection;
import org.h2.jdbc.JdbcResultSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What JDBC promises of statements, results and transactions holds through the driver. */
class JdbcContractIT extends OnNumbers {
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
}
