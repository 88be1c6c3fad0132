package dev.winnow.it.gateway;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.winnow.it.support.Engine;
import dev.winnow.it.support.Libpq;
import dev.winnow.it.support.Processes;
import dev.winnow.it.support.Queries;
import dev.winnow.it.support.WideTables;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Real clients run a hinted query with a parameter. Each program gets the server from libpq's
 * variables.
 */
@Tag("full")
class ClientsIT extends OnGateway {
  private static final String PYTHON =
      System.getenv().getOrDefault("WINNOW_TEST_PYTHON", "python3");
  private static final String SQL =
      "SELECT " + HINT + " id, grp FROM t WHERE id <= ? AND f(id) ORDER BY id";
  private static final int LAST = 2500;

  @Test
  void psql() throws Exception {
    assumeTrue(Processes.works("psql", "--version"), "psql must be on the PATH");
    List<String> expected = driversRows(SQL, LAST);
    Processes.Ending ending =
        Processes.run(
            throughGateway("psql", "-XAt", "-v", "last=" + LAST),
            SQL.replace("?", ":'last'") + ";\n");
    assertSame(ending.out().lines().toList(), expected);
    assertThat(ending.err()).contains("NOTICE:  Winnow made");
  }

  /** From its fifth run pgjdbc uses a named statement and binary results. */
  @Test
  void pgjdbc() throws SQLException {
    List<String> expected = driversRows(SQL, LAST);
    try (Connection relayed = gateway.connect(database.url());
        PreparedStatement query = relayed.prepareStatement(SQL)) {
      relayed.setAutoCommit(false);
      query.setFetchSize(100);
      query.setInt(1, LAST);
      for (int run = 0; run < 7; run++) {
        assertSame(Queries.rows(query.executeQuery()), expected);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "'sqlalchemy, psycopg2, pandas', with_sqlalchemy.py, :last",
    "asyncpg, with_asyncpg.py, $1",
    "pyodbc, with_odbc.py, ?"
  })
  void python(String modules, String program, String parameter) throws Exception {
    assumeTrue(
        Processes.works(PYTHON, "-c", "import " + modules),
        "WINNOW_TEST_PYTHON must have " + modules);
    assertGivesTheDriversRows(PYTHON, program, parameter);
  }

  @Test
  void node() throws Exception {
    assumeTrue(Processes.works("node", "-e", "require('pg')"), "NODE_PATH must have pg");
    assertGivesTheDriversRows("node", "with_pg.js", "$1");
  }

  @Test
  void dumpIsThatOfTheServerAndRestoresThroughTheGateway() throws Exception {
    assumeTrue(Processes.works("pg_dump", "--version"), "pg_dump must be on the PATH");
    WideTables.fill(database, Engine.POSTGRESQL, 2000)
        .with(
            "CREATE TABLE \"f(x)\" AS SELECT 'SELECT "
                + HINT
                + " f(1); SHOW WINNOW REPORT' AS winnow",
            "CREATE FUNCTION g(x int) RETURNS text LANGUAGE plpgsql AS $$ BEGIN RETURN 'f(x);'; END"
                + " $$");
    String direct = dump(Libpq.command(database.url(), "pg_dump"));
    assertThat(direct).contains("SHOW WINNOW REPORT").hasSizeGreaterThan(100_000);
    assertThat(dump(throughGateway("pg_dump"))).isEqualTo(direct);

    database.with("DROP SCHEMA " + database.schema() + " CASCADE");
    assertThat(Processes.run(throughGateway("psql", "-Xq", "-v", "ON_ERROR_STOP=1"), direct).err())
        .isEmpty();
    assertThat(dump(Libpq.command(database.url(), "pg_dump"))).isEqualTo(direct);
    assertThat(f.calls()).isZero();
  }

  /**
   * The program prints the rows once for each way in which it can ask, with an empty line after
   * each.
   */
  private void assertGivesTheDriversRows(String interpreter, String program, String parameter)
      throws Exception {
    List<String> expected = driversRows(SQL, LAST);
    String printed =
        Processes.outputOf(
            throughGateway(
                interpreter,
                "src/test/resources/clients/" + program,
                SQL.replace("?", parameter),
                "" + LAST));
    assertThat(printed.split("\n\n"))
        .hasSizeGreaterThan(1)
        .allSatisfy(rows -> assertSame(rows.lines().toList(), expected));
  }

  private void assertSame(List<String> rows, List<String> expected) {
    assertThat(rows).isEqualTo(expected);
    assertThat(f.calls()).isBetween(1, LAST / 2);
  }

  /** Without the lines that hold a random key. */
  private String dump(ProcessBuilder command) throws Exception {
    command.command().add("--schema=" + database.schema());
    return Processes.outputOf(command).replaceAll("(?m)^\\\\(un)?restrict .*", "");
  }

  private ProcessBuilder throughGateway(String... words) {
    return Libpq.command(gateway.inPlaceOf(database.url()), words);
  }
}
