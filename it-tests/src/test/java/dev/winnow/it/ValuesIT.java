package dev.winnow.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.winnow.BadRowException;
import dev.winnow.ExpensiveFunction;
import dev.winnow.FilterReport;
import dev.winnow.FunctionOptions;
import dev.winnow.OnBadRow;
import dev.winnow.Progress;
import dev.winnow.ReturnType;
import dev.winnow.it.support.CountedFunction;
import dev.winnow.it.support.Engine;
import dev.winnow.it.support.OnNumbers;
import dev.winnow.it.support.Queries;
import dev.winnow.it.support.TestDatabase;
import dev.winnow.jdbc.WinnowConnection;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.function.LongFunction;
import java.util.function.LongPredicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * A function as a column gets all that a filter gets: limits, reports, progress, bad rows and
 * memory.
 */
class ValuesIT extends OnNumbers {
  private static final String COLUMN = "SELECT id, f(id) AS v FROM t";

  @ParameterizedTest
  @EnumSource(names = {"H2", "POSTGRESQL", "MARIADB", "DUCKDB", "SQLITE"})
  void largeTableCostsOnlyTheRowsThatAreShown(Engine engine) throws Exception {
    try (TestDatabase large = new TestDatabase(engine).withNumbers(12_000);
        CountedFunction g =
            text(
                "g",
                FunctionOptions.defaults().withKeepAnswers(Duration.ZERO),
                id -> "kind " + id % 3)) {
      assertThat(large.rows("SELECT id, g(id) FROM t ORDER BY id LIMIT 10"))
          .hasSize(10)
          .startsWith("1|kind 1", "2|kind 2");
      assertThat(g.calls()).isEqualTo(10);
      g.reset();

      assertThat(large.rows("SELECT /*+ EXACT */ id, g(id) FROM t WHERE g(id) = 'kind 0'"))
          .hasSize(4000)
          .allMatch(row -> row.endsWith("|kind 0"));
      assertThat(g.arguments()).hasSize(12_000).doesNotHaveDuplicates();
    }
  }

  @Test
  void clientsRowLimitSparesCalls() throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.setMaxRows(7);

      assertThat(
              Queries.rows(
                  statement.executeQuery(
                      "SELECT * FROM (" + COLUMN + ") q WHERE id > 50 LIMIT 1048575")))
          .hasSize(7)
          .noneMatch(row -> row.endsWith("null"));
      assertThat(f.calls()).isEqualTo(7);
      assertThat(Queries.rows(statement.executeQuery("SELECT id FROM t WHERE f(id) ORDER BY id")))
          .isEqualTo(matchesUpTo(100).subList(0, 7));
      assertThat(f.calls()).isLessThan(7 + 40);
    }
  }

  @Test
  void clientsRowLimitDoesNotCutAWrite() throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.setMaxRows(7);
      statement.execute("CREATE TABLE labelled AS " + COLUMN + " WHERE id <= 50");
    }

    assertThat(database.rows("SELECT COUNT(v) FROM labelled")).containsExactly("50");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT * FROM (%s) q WHERE 1 = 0",
        "SELECT * FROM (%s) q LIMIT 0",
        "%s WHERE 0 = 1",
        "%s LIMIT 0",
        "WITH q AS (%s) SELECT * FROM q LIMIT 0"
      })
  void probeHasTheColumnsOfTheAnswerAndIsFree(String probe) throws SQLException {
    String query = "SELECT id, f(id), NOT f(grp) AS other FROM t";
    List<String> probed = Queries.described(connection, probe.formatted(query));
    String described;
    try (PreparedStatement prepared = connection.prepareStatement(query + " WHERE id < ?")) {
      described = Queries.columns(prepared.getMetaData());
    }

    assertThat(f.calls()).isZero();
    assertThat(probed)
        .containsExactly(described)
        .containsExactly(Queries.described(connection, query + " WHERE id < 3").get(0));
  }

  @Test
  void reportHasARowForEachOperatorInTheOrderOfTheirCalls() throws SQLException {
    database.rows(
        "SELECT v FROM (SELECT f(grp + 100) AS v, f(-id) AS unused FROM t WHERE id <= 60 AND f(id))"
            + " q");

    List<FilterReport> reports = connection.unwrap(WinnowConnection.class).lastReport();
    assertThat(reports)
        .extracting(report -> report.operator() + " " + report.filter() + " " + report.guarantee())
        .containsExactly(
            "filter f(id) exact", "project f(grp + 100) exact", "project f(-id) exact");
    assertThat(reports)
        .extracting(FilterReport::calls)
        .containsExactly(
            60L,
            matchesUpTo(60).stream().map(id -> Long.parseLong(id) % 10).distinct().count(),
            0L);
    assertThat(reports.get(1).matchedRows()).isEqualTo(matchesUpTo(60).size());
    assertThat(reports.get(2).notes().get(0)).contains("Nothing reads");
  }

  @Test
  void reportSaysWhyAnOuterFilterSparedNoCall() throws SQLException {
    database.rows(
        "SELECT * FROM (SELECT id, COUNT(v) OVER () AS n FROM ("
            + COLUMN
            + " WHERE id <= 30) a) b WHERE id = 1");

    assertThat(database.report().notes())
        .singleElement()
        .asString()
        .contains("a window reads the rows first");
  }

  @Test
  void explainCountsTheCallsAndMakesNone() throws SQLException {
    assertThat(database.rows("EXPLAIN " + COLUMN + " ORDER BY id LIMIT 12"))
        .anyMatch(line -> line.startsWith("ExpensiveProject(value=[f(id)])"))
        .contains("Most calls: 12 (12 distinct inputs in 12 rows)");
    assertThat(database.rows("EXPLAIN SELECT f(CAST(f(id) AS INTEGER)) FROM t"))
        .anyMatch(line -> line.contains("not known for f(CAST(f(id) AS INTEGER)) until f(id)"));
    assertThat(f.calls()).isZero();
  }

  @Test
  void estimatePricesTheColumnAfterAPilotThatTheQueryReuses() throws SQLException {
    try (CountedFunction g =
        text("g", FunctionOptions.defaults().withCostPerCall(0.5), id -> "a")) {
      assertThat(database.rows("EXPLAIN ESTIMATE SELECT g(id) FROM t WHERE id <= 230"))
          .singleElement()
          .asString()
          .startsWith("g(id)|1.0|1.0|0.95|200|100.0|");

      database.rows("SELECT g(id) FROM t WHERE id <= 230");
      assertThat(g.calls()).isEqualTo(230);
    }
  }

  @Test
  void columnsAreCountedTogetherBeforeAnyIsPaidFor() throws SQLException {
    try (Connection guarded = database.connect("maxUnhintedCalls=150")) {
      String two = " f(id), f(-id) FROM t WHERE id <= 100";

      assertThat(Queries.failure(guarded, "SELECT" + two).getMessage())
          .contains("up to 200 calls", "/*+ EXACT */");
      assertThat(f.calls()).isZero();
      assertThat(Queries.rows(guarded, "SELECT /*+ EXACT */ * FROM (SELECT" + two + ") q"))
          .hasSize(100);
    }
  }

  @Test
  void ceilingStopsTheCallsAndARerunPaysForTheRest() throws SQLException {
    try (Connection capped = database.connect("maxCalls=50")) {
      assertThat(Queries.failure(capped, COLUMN + " WHERE id <= 80").getSQLState())
          .isEqualTo("54000");
      assertThat(Queries.report(capped).guarantee()).isEqualTo("none");
      assertThat(Queries.rows(capped, COLUMN + " WHERE id <= 80")).hasSize(80);
      assertThat(f.calls()).isEqualTo(80);
    }
  }

  @Test
  void listenerHearsHowManyCallsAreToCome() throws SQLException {
    List<Progress> heard = new ArrayList<>();
    connection.unwrap(WinnowConnection.class).setProgressListener(heard::add);

    database.rows(COLUMN);

    assertThat(heard).extracting(Progress::calls).isSorted().endsWith((long) ROWS);
    assertThat(heard).extracting(Progress::expectedCalls).containsOnly((long) ROWS);
  }

  @Test
  void cancelledUpdateChangesNothing() throws SQLException {
    try (Statement statement = connection.createStatement();
        CountedFunction g =
            new CountedFunction(
                "g",
                FunctionOptions.defaults().withConcurrency(1),
                arguments -> {
                  statement.cancel();
                  return true;
                })) {
      assertThat(
              catchThrowableOfType(
                      SQLException.class,
                      () -> statement.execute("UPDATE t SET grp = CASE WHEN g(id) THEN -1 END"))
                  .getSQLState())
          .isEqualTo("57014");
      assertThat(g.calls()).isLessThan(10);
      assertThat(database.rows("SELECT MIN(grp), COUNT(grp) FROM t")).containsExactly("0|" + ROWS);
    }
  }

  @Test
  void badRowFailsTheStatementOrIsNullWithAWarning() throws SQLException {
    ExpensiveFunction picky =
        arguments -> {
          if (arguments.get(0).equals(2L)) {
            throw new BadRowException("too long");
          }
          return true;
        };
    try (CountedFunction unusedStrict =
            new CountedFunction("strict", FunctionOptions.defaults(), picky);
        CountedFunction lenient =
            new CountedFunction(
                "lenient", FunctionOptions.defaults().withOnBadRow(OnBadRow.SKIP), picky)) {
      assertThat(Queries.failure(connection, "SELECT strict(id) FROM t WHERE id <= 3").getMessage())
          .contains("too long");
      assertThat(database.rows("SELECT lenient(id) FROM t WHERE id <= 3 ORDER BY id"))
          .containsExactly("TRUE", "null", "TRUE");
      assertThat(database.rows("SHOW WINNOW FAILURES"))
          .singleElement()
          .asString()
          .startsWith("lenient|2|");
      assertThat(Queries.warning(connection, "SELECT lenient(id) FROM t WHERE id <= 3"))
          .contains("Bad rows taken as NULL: 1");
      assertThat(lenient.calls()).as("a bad row is asked again, and no other").isEqualTo(4);
    }
  }

  @Test
  void rowThatArrivesDuringTheCallsGetsItsAnswerToo() throws SQLException {
    try (Connection other = database.connect();
        CountedFunction g = adding(other, id -> id == 2)) {
      assertThat(
              database.rows(
                  "SELECT id, g(id), g(CHAR_LENGTH(g(id))) FROM t WHERE id <= 2 ORDER BY id"))
          .containsExactly("-3|row -3|row 6", "1|row 1|row 5", "2|row 2|row 5");
      assertThat(
              connection.unwrap(WinnowConnection.class).lastReport().stream()
                  .mapToLong(FilterReport::calls)
                  .sum())
          .isEqualTo(g.calls())
          .isEqualTo(5);
    }
  }

  @Test
  void rowsThatKeepArrivingAreLeftOutAndNotWrittenAsNull() throws SQLException {
    try (Connection other = database.connect();
        CountedFunction unusedG = adding(other, id -> true)) {
      assertThat(Queries.warning(connection, "UPDATE t SET grp = CHAR_LENGTH(g(id)) WHERE id <= 1"))
          .contains("Rows kept being added", "left out");
      assertThat(database.rows("SELECT grp FROM t WHERE id <= 1 ORDER BY id"))
          .containsExactly("0", "6", "6", "6", "5");
    }
  }

  @Test
  void databaseWithNoDialectOfItsOwnGetsValuesByAKey() throws SQLException {
    try (Connection other =
            DriverManager.getConnection("jdbc:winnow:hsqldb:mem:" + UUID.randomUUID());
        CountedFunction g =
            new CountedFunction(
                "g",
                FunctionOptions.defaults().withReturns(ReturnType.TEXT),
                arguments -> arguments.get(0) + "!")) {
      Queries.execute(
          other,
          "CREATE TABLE t AS (SELECT n AS id, 'it''s ' || n AS body FROM UNNEST(SEQUENCE_ARRAY(1,"
              + " 600, 1)) AS s (n)) WITH DATA");

      assertThat(
              Queries.rows(
                  other, "SELECT /*+ EXACT(key=id) */ g(body) FROM t ORDER BY id DESC LIMIT 2"))
          .containsExactly("it's 600!", "it's 599!");
      assertThat(g.calls()).isEqualTo(2);
      assertThat(Queries.rows(other, "SELECT /*+ EXACT(key=id) */ id, g(body) FROM t"))
          .hasSize(600)
          .allMatch(row -> row.matches("(\\d+)\\|it's \\1!"));
    }
  }

  /** Adds a row below all others while it is called for these ids. */
  private static CountedFunction adding(Connection other, LongPredicate when) {
    return new CountedFunction(
        "g",
        FunctionOptions.defaults().withReturns(ReturnType.TEXT),
        arguments -> {
          long id = (Long) arguments.get(0);
          if (when.test(id)) {
            Queries.execute(other, "INSERT INTO t VALUES (" + (id > 0 ? -id - 1 : id - 1) + ", 0)");
          }
          return "row " + id;
        });
  }

  private static CountedFunction text(
      String name, FunctionOptions options, LongFunction<String> answer) {
    return new CountedFunction(
        name,
        options.withReturns(ReturnType.TEXT),
        arguments -> answer.apply((Long) arguments.get(0)));
  }

  @Test
  void outerFilterThatFailsOnRowsWhichTheBlockLeavesOutStaysOutside() throws Exception {
    try (TestDatabase server = new TestDatabase(Engine.POSTGRESQL).withNumbers(20);
        CountedFunction even = CountedFunction.of("even", id -> id % 2 == 0)) {
      server.connection().setAutoCommit(false);

      assertThat(
              server.rows(
                  "WITH q AS MATERIALIZED (SELECT id FROM t WHERE even(id)) SELECT id FROM q WHERE"
                      + " 6 / (id % 2 - 1) < 0"))
          .hasSize(10);
      assertThat(even.calls()).isEqualTo(20);
    }
  }

  /** The backend would not take two parameters for one expression. */
  @ParameterizedTest
  @CsvSource({"H2, ?", "H2, CAST(? AS VARCHAR)", "POSTGRESQL, ?", "POSTGRESQL, CAST(? AS VARCHAR)"})
  void promptMayBeBoundOnceForTheColumnAndOnceForGroupBy(Engine engine, String prompt)
      throws Exception {
    try (TestDatabase server = new TestDatabase(engine).withNumbers(9);
        CountedFunction g =
            new CountedFunction(
                "g",
                FunctionOptions.defaults().withReturns(ReturnType.TEXT),
                arguments -> arguments.get(0) + " " + (Long) arguments.get(1) % 2)) {
      String call = "g(" + prompt + ", id)";

      assertThat(
              server.rows("SELECT " + call + ", COUNT(*) FROM t GROUP BY " + call, "rest", "rest"))
          .containsExactlyInAnyOrder("rest 0|4", "rest 1|5");
      assertThat(g.calls()).isEqualTo(9);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "true | SELECT SUM(CASE WHEN g(id) = 'billing' THEN 1 END) FROM t WHERE id < 9",
        "true | SELECT COUNT(*) FROM (SELECT g(id) AS topic FROM t WHERE id < 9) q WHERE topic IN"
            + " ('other', 'billing')",
        "false | SELECT COUNT(*) FROM (SELECT g(id) AS topic FROM t WHERE id < 9) q WHERE topic ="
            + " 'Billing.'",
        "false | SELECT g(id), 'billing' FROM t WHERE id < 9"
      })
  void answerThatJustMissesATextOfTheQueryGetsAWarning(boolean warns, String query)
      throws SQLException {
    try (CountedFunction unusedG = text("g", FunctionOptions.defaults(), id -> "Billing.")) {
      assertThat(Queries.warning(connection, query).contains("only in letter case or punctuation"))
          .isEqualTo(warns);
    }
  }
}
