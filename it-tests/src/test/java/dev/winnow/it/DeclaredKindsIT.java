package dev.winnow.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.ExpensiveFunction;
import dev.winnow.it.support.Engine;
import dev.winnow.it.support.NativeFunctions;
import dev.winnow.it.support.Processes;
import dev.winnow.it.support.Queries;
import dev.winnow.it.support.TestDatabase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Functions of the kinds java and database, from the YAML file. */
public class DeclaredKindsIT {
  @TempDir Path folder;

  /** Declared by its name. */
  public static final class Even implements ExpensiveFunction {
    @Override
    public Object call(List<Object> arguments) {
      return (Long) arguments.get(0) % 2 == 0;
    }
  }

  private String config(String functions) throws IOException {
    return "config=" + Files.writeString(folder.resolve("winnow.yaml"), "functions:\n" + functions);
  }

  @Test
  void javaClassIsLoadedWhenItIsUsed() throws Exception {
    try (TestDatabase database =
        new TestDatabase(
                Engine.H2,
                config(
                    "  even: {kind: java, class: "
                        + Even.class.getName()
                        + "}\n  lost: {kind: java, class: no.Such}"))
            .withNumbers(4)) {
      assertThat(database.rows("SELECT id FROM t WHERE even(id)")).containsExactly("2", "4");
      assertThat(
              Queries.failure(database.connection(), "SELECT id FROM t WHERE lost(id)")
                  .getMessage())
          .contains("line 3", "no.Such was not found");
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"H2", "POSTGRESQL", "MARIADB"})
  void databaseFunctionIsCalledByWinnowOnlyUnderAHint(Engine engine) throws Exception {
    try (TestDatabase database =
        new TestDatabase(
                engine, config("  fifth: {kind: database, returns: integer, concurrency: 4}"))
            .withNumbers(2000)) {
      NativeFunctions.defineIn(engine, database);
      List<String> exact = database.rows("SELECT id FROM t WHERE fifth(id) = 2 ORDER BY id");
      assertThat(database.rows("SHOW WINNOW REPORT")).isEmpty();

      assertThat(
              database.rows(
                  "SELECT /*+ APPROX(recall=0.8, group=grp) */ id FROM t WHERE fifth(id) = 2"))
          .isNotEmpty()
          .isSubsetOf(exact);
      assertThat(database.report().calls()).isLessThan(1000);
      assertThat(database.rows("SELECT /*+ EXACT */ id FROM t WHERE fifth(id) = 2 ORDER BY id"))
          .isEqualTo(exact);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "H2 | CREATE ALIAS parsed FOR 'dev.winnow.it.DeclaredKindsIT.parsed'",
        "POSTGRESQL | CREATE FUNCTION parsed(t TEXT) RETURNS INT LANGUAGE sql AS 'SELECT t::INT'",
        "MARIADB | CREATE FUNCTION parsed(t TEXT) RETURNS INT DETERMINISTIC RETURN t",
        "DUCKDB | CREATE MACRO parsed(t) AS CAST(t AS INT)"
      })
  void dataExceptionOfADatabaseFunctionIsABadRow(Engine engine, String definition)
      throws Exception {
    try (TestDatabase database =
        new TestDatabase(
            engine, config("  parsed: {kind: database, returns: integer, onBadRow: skip}"))) {
      database.with(
          definition,
          "CREATE TABLE t (body VARCHAR(20))",
          "INSERT INTO t VALUES ('1'), ('2'), ('private'), ('4')");

      assertThat(database.rows("SELECT body FROM t WHERE parsed(body) > 1 ORDER BY body"))
          .containsExactly("2", "4");
      assertThat(database.rows("SHOW WINNOW FAILURES"))
          .singleElement()
          .asString()
          .startsWith("parsed|'private'|the database said")
          .containsOnlyOnce("private");
    }
  }

  /** A function for H2. */
  public static int parsed(String text) throws SQLException {
    if (!text.matches("\\d+")) {
      throw new SQLException("Not a number: " + text, "22018");
    }
    return Integer.parseInt(text);
  }

  @Test
  void missingDatabaseFunctionIsNoBadRow() throws Exception {
    try (TestDatabase database =
        new TestDatabase(Engine.H2, config("  lost: {kind: database, onBadRow: skip}"))
            .withNumbers(1)) {
      assertThat(
              Queries.failure(database.connection(), "SELECT id FROM t WHERE lost(id)")
                  .getMessage())
          .contains("not found");
      assertThat(database.rows("SHOW WINNOW FAILURES")).isEmpty();
    }
  }

  @Test
  void databaseFunctionRunsOnSeveralConnectionsThatEndWithTheJvm() throws Exception {
    try (TestDatabase database = new TestDatabase(Engine.POSTGRESQL).withNumbers(64)) {
      database.with(
          "CREATE TABLE callers (pid INT)",
          "CREATE FUNCTION slow(x INT) RETURNS BOOLEAN LANGUAGE plpgsql AS $$ BEGIN INSERT INTO"
              + " callers VALUES (pg_backend_pid()); PERFORM pg_sleep(0.05); RETURN x > 60; END"
              + " $$");
      String url =
          "jdbc:winnow:"
              + database.url()
              + "&winnow."
              + config("  slow: {kind: database, concurrency: 4, batchSize: 2}");

      assertThat(
              Processes.run(
                      Processes.query(url, "SELECT /*+ EXACT */ id FROM t WHERE slow(id)"), "")
                  .out())
          .isEqualToIgnoringNewLines("4");
      assertThat(database.rows("SELECT COUNT(*), COUNT(DISTINCT pid) BETWEEN 2 AND 4 FROM callers"))
          .containsExactly("64|t");
    }
  }
}
