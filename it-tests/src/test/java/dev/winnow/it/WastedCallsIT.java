package dev.winnow.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.it.support.Engine;
import dev.winnow.it.support.OnNumbers;
import dev.winnow.it.support.Queries;
import dev.winnow.it.support.TestDatabase;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A statement that cannot use an answer pays for none. */
class WastedCallsIT extends OnNumbers {
  @ParameterizedTest
  @EnumSource(names = {"POSTGRESQL", "MARIADB", "H2", "DUCKDB", "SQLITE"})
  void tableThatExistsIsNotPaidFor(Engine engine) throws Exception {
    try (TestDatabase other =
        new TestDatabase(engine).withNumbers(30).with("CREATE TABLE s AS SELECT 7 AS id")) {
      assertThat(
              Queries.failure(other.connection(), "CREATE TABLE s AS SELECT id FROM t WHERE f(id)")
                  .getMessage())
          .containsIgnoringCase("already exists");
      Queries.execute(
          other.connection(), "CREATE TABLE IF NOT EXISTS s AS SELECT id FROM t WHERE f(id)");
      Queries.execute(
          other.connection(),
          "CREATE TABLE IF NOT EXISTS " + other.schema() + ".s AS SELECT id FROM t WHERE f(id)");

      assertThat(f.calls()).isZero();
      assertThat(other.rows("SELECT id FROM s")).containsExactly("7");

      other.connection().setAutoCommit(false);
      Queries.execute(
          other.connection(), "CREATE TABLE IF NOT EXISTS fresh AS SELECT id FROM t WHERE f(id)");
      assertThat(other.rows("SELECT id FROM fresh ORDER BY id")).isEqualTo(matchesUpTo(30));
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"POSTGRESQL", "MARIADB", "DUCKDB", "SQLITE"})
  void temporaryTableMayTakeTheNameOfALastingOne(Engine engine) throws Exception {
    try (TestDatabase other =
        new TestDatabase(engine).withNumbers(30).with("CREATE TABLE s AS SELECT 7 AS id")) {
      String create = "CREATE TEMPORARY TABLE IF NOT EXISTS s AS SELECT id FROM t WHERE f(id)";
      Queries.execute(other.connection(), create);
      assertThat(other.rows("SELECT id FROM s ORDER BY id")).isEqualTo(matchesUpTo(30));

      f.reset();
      Queries.execute(other.connection(), create);
      assertThat(f.calls()).isZero();
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"MARIADB", "DUCKDB"})
  void tableThatIsReplacedGetsItsRows(Engine engine) throws Exception {
    try (TestDatabase other =
        new TestDatabase(engine).withNumbers(30).with("CREATE TABLE s AS SELECT 7 AS id")) {
      Queries.execute(
          other.connection(), "CREATE OR REPLACE TABLE s AS SELECT id FROM t WHERE f(id)");

      assertThat(other.rows("SELECT id FROM s ORDER BY id")).isEqualTo(matchesUpTo(30));
    }
  }

  @Test
  void temporaryTableOfH2IsNotPaidForTwice() throws SQLException {
    database.with("CREATE LOCAL TEMPORARY TABLE s (id INTEGER)");
    Queries.execute(
        connection, "CREATE LOCAL TEMPORARY TABLE IF NOT EXISTS s AS SELECT id FROM t WHERE f(id)");

    assertThat(f.calls()).isZero();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "LIMIT CAST(2 AS BIGINT)",
        "LIMIT 2::int",
        "LIMIT '2'",
        "OFFSET CAST(0 AS INT) ROWS FETCH NEXT (2) ROWS ONLY"
      })
  void limitWithACastStopsEarly(String limit) throws SQLException {
    assertThat(database.rows("SELECT id FROM t WHERE f(id) ORDER BY id " + limit))
        .isEqualTo(matchesUpTo(100).subList(0, 2));
    assertThat(f.calls()).isLessThan(20);
  }

  @Test
  void writeThatCannotHappenIsNotPaidFor() throws Exception {
    try (TestDatabase other = new TestDatabase(Engine.POSTGRESQL).withNumbers(30)) {
      Connection session = other.connection();
      Queries.execute(session, "CREATE TABLE s AS SELECT id FROM t WHERE f(id) WITH NO DATA");
      assertThat(Queries.failure(session, "SELECT id INTO s FROM t WHERE f(id)").getSQLState())
          .isEqualTo("42P07");
      other.with("SET ROLE pg_read_all_data");
      assertThat(
              Queries.failure(session, "INSERT INTO s SELECT id FROM t WHERE f(id)").getSQLState())
          .isEqualTo("42501");
      other.with("RESET ROLE", "SET default_transaction_read_only = on");
      assertThat(Queries.failure(session, "DELETE FROM t WHERE f(id)").getSQLState())
          .isEqualTo("25006");

      assertThat(f.calls()).isZero();
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        HINT + " select id from t where f(id)",
        "/* a tool's note */ " + HINT + "\nSELECT id FROM t WHERE f(id)",
        HINT + " WITH u AS (SELECT * FROM t) SELECT id FROM u WHERE f(id)",
        "SELECT * FROM (" + HINT + " SELECT id FROM t WHERE f(id)) q"
      })
  void hintBeforeSelectIsTaken(String sql) throws SQLException {
    database.rows(sql);

    assertThat(database.report().precisionTarget()).isEqualTo(0.8);
  }

  @ParameterizedTest
  @CsvSource({"TOP (2), 2", "TOP(2), 2", "TOP (0), 0", "TOP (0) DISTINCT, 0"})
  void topInParenthesesStopsEarly(String top, int rows) throws SQLException {
    List<String> plain = database.rows("SELECT TOP " + rows + " id FROM t WHERE f(id) ORDER BY id");
    int calls = f.calls();
    f.reset();

    assertThat(database.rows("SELECT " + top + " id FROM t WHERE f(id) ORDER BY id"))
        .isEqualTo(plain)
        .hasSize(rows);
    assertThat(f.calls()).isEqualTo(calls).isLessThan(20);
  }

  @ParameterizedTest
  @CsvSource({
    "MARIADB, DELETE FROM t WHERE f(id) ORDER BY id LIMIT 2",
    "MARIADB, UPDATE t SET id = -id WHERE f(id) LIMIT 2",
    "H2, DELETE FROM t WHERE f(id) FETCH FIRST 2 ROWS ONLY"
  })
  void writeWithALimitStopsEarly(Engine engine, String write) throws Exception {
    try (TestDatabase other = new TestDatabase(engine).withNumbers(300)) {
      Queries.execute(other.connection(), write);

      assertThat(f.calls()).isLessThan(20);
      assertThat(other.rows("SELECT id FROM t WHERE id > 0 AND f(id) ORDER BY id"))
          .isEqualTo(matchesUpTo(300).stream().skip(2).toList());
    }
  }
}
