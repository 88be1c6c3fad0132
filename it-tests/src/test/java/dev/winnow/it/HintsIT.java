package dev.winnow.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.winnow.FilterReport;
import dev.winnow.FunctionOptions;
import dev.winnow.it.support.CountedFunction;
import dev.winnow.it.support.Engine;
import dev.winnow.it.support.OnNumbers;
import dev.winnow.it.support.Queries;
import dev.winnow.it.support.Script;
import java.io.IOException;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class HintsIT extends OnNumbers {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT /*+ APPROX(precision=0.8, recall=0.7, rho=0.9) */ id FROM t WHERE f(id)",
        "select /*+ approx(PRECISION='0.8' Recall=\"0.7\",rho=.9) */ id from t where F(id)",
        "SELECT /*+ PRECISION(0.8), RECALL(0.7) RHO(0.9) INDEX(t i) */ id FROM t WHERE f(id) = 1",
        "SELECT id FROM t WHERE id > 0 AND winnow_approx(f(id) = 1, 0.8, 0.7, 0.9)",
        "-- from a tool\n"
            + "SELECT * FROM (SELECT * FROM (SELECT /*+ APPROX(precision=0.8, recall=0.7, rho=0.9)"
            + " */ id FROM t WHERE f(id)) a) b",
        "SELECT id FROM t WHERE id IN (SELECT /*+ APPROX(precision=0.8, recall=0.7, rho=0.9) */ id"
            + " FROM t WHERE f(id))"
      })
  void everyFormStatesThePromise(String sql) throws SQLException {
    int rows = database.rows(sql).size();

    assertThat(database.report())
        .extracting(
            FilterReport::precisionTarget,
            FilterReport::recallTarget,
            FilterReport::rho,
            FilterReport::guarantee,
            FilterReport::matchedRows)
        .containsExactly(0.8, 0.7, 0.9, "any data", (long) rows);
    assertThat(f.calls()).isLessThan(ROWS / 2);
  }

  @Test
  void defaultsOfTheConnectionApplyWithoutAHint() throws SQLException {
    try (Connection approximate =
        DriverManager.getConnection(
            "jdbc:winnow:" + database.url() + ";winnow.recall=0.7;winnow.seed=5")) {
      Queries.rows(approximate, "SELECT id FROM t WHERE f(id)");

      assertThat(Queries.report(approximate))
          .extracting(FilterReport::precisionTarget, FilterReport::recallTarget, FilterReport::seed)
          .containsExactly(1.0, 0.7, 5L);
      assertThat(Queries.rows(approximate, "SELECT /*+ EXACT */ id FROM t WHERE f(id)"))
          .isEqualTo(matchesUpTo(ROWS));
    }
  }

  @TestFactory
  Stream<DynamicTest> mistakesAreRefusedWithAdviceBeforeAnyCall() throws IOException {
    return Script.lines("refusals.txt", Engine.H2)
        .map(line -> line.split(" \\| ", 3))
        .map(
            parts ->
                dynamicTest(
                    parts[2],
                    () -> {
                      try (Connection guarded = database.connect("maxUnhintedCalls=3999")) {
                        SQLException failure = Queries.failure(guarded, parts[2]);

                        assertThat(failure.getMessage()).contains(parts[1]);
                        assertThat(failure.getSQLState()).isEqualTo(parts[0]);
                        assertThat(f.calls()).isZero();
                      }
                    }));
  }

  @Test
  void statementsPastTheStatedLimitsAreRefused() throws SQLException {
    String longList = "1,".repeat(500_000) + "1";
    assertThat(
            Queries.failure(connection, "SELECT id FROM t WHERE f(id) AND id IN (" + longList + ")")
                .getMessage())
        .contains("1,000,000 characters");
    assertThat(
            Queries.failure(
                    connection,
                    "SELECT id FROM t WHERE " + "(".repeat(50_000) + "f(id)" + ")".repeat(50_000))
                .getMessage())
        .contains("100 levels");
    try (Connection small = database.connect("maxInputs=100")) {
      assertThat(Queries.failure(small, HINTED).getMessage()).contains("winnow.maxInputs");
    }
    assertThat(f.calls()).isZero();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "id < 100 AND f(id) AND id > 50",
        "f(id) AND id > 50 AND id < 100",
        "id > 50 AND (id < 100 AND f(id))",
        "id BETWEEN 51 AND 99 AND f(id) AND f(id)"
      })
  void onlyRowsThatPassTheCheapConditionsArePaidFor(String condition) throws SQLException {
    database.rows("SELECT id FROM t WHERE " + condition);

    assertThat(f.calls()).isEqualTo(49);
  }

  @Test
  void eachArgumentTupleIsPaidForOnceAndOnlyIfItMatters() throws SQLException {
    database.rows("SELECT id FROM t WHERE grp > 6 OR f(grp)");

    assertThat(f.calls()).isEqualTo(7);
  }

  @ParameterizedTest
  @CsvSource({"id < 0, 0", "id = 10, 1", "id = 5, 0"})
  void noRowsAndOneRowGiveTheExactAnswer(String cheap, int rows) throws SQLException {
    assertThat(database.rows(HINTED + " AND " + cheap)).hasSize(rows);
    assertThat(database.report().guarantee()).isEqualTo("exact");
  }

  @Test
  void exactUpdateAndDeleteChangeTheMatches() throws SQLException {
    try (Statement statement = connection.createStatement()) {
      assertThat(statement.executeUpdate("UPDATE t SET grp = -1 WHERE id <= 100 AND f(id)"))
          .isEqualTo(matchesUpTo(100).size());
      statement.executeUpdate("DELETE FROM t WHERE id > 100 OR NOT f(id)");
    }

    assertThat(database.rows("SELECT id FROM t WHERE grp = -1"))
        .isEqualTo(matchesUpTo(100))
        .isEqualTo(database.rows("SELECT id FROM t"));
    assertThat(f.calls()).isEqualTo(100);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "recall=0.8",
        "recall=0.8, group=grp",
        "recall=0.8, strategy=sampled, replan=1",
        "budget=300"
      })
  void oneSeedGivesOneResultAtAnyConcurrency(String options) throws SQLException {
    Set<List<String>> results = new HashSet<>();
    for (int concurrency : new int[] {1, 7, 32}) {
      try (CountedFunction g =
          new CountedFunction(
              "g",
              FunctionOptions.defaults().withConcurrency(concurrency),
              arguments -> CountedFunction.byGroup((Long) arguments.get(0)))) {
        database.rows("SELECT id FROM t WHERE id < 50 AND g(id)");
        List<String> rows =
            new ArrayList<>(
                database.rows(
                    "SELECT /*+ APPROX(precision=0.8, seed=3, "
                        + options
                        + ") */ id FROM t WHERE g(id)"));
        rows.add("calls " + g.calls());
        results.add(rows);
      }
    }

    assertThat(results).hasSize(1);
  }

  @Test
  void reportAndWarningTellWhatHappened() throws SQLException {
    try (Statement statement = connection.createStatement()) {
      int rows = Queries.rows(statement.executeQuery(HINTED)).size();
      assertThat(statement.getWarnings().getMessage()).contains("precision is at least 0.8");
      assertThat((Throwable) statement.getWarnings().getNextWarning()).isNull();

      ResultSet report = statement.executeQuery("show winnow report;");
      assertThat(report.next()).isTrue();
      assertThat(Queries.columns(report.getMetaData()).replaceAll(" [A-Z]\\S+\\)", ""))
          .startsWith(
              "strategy, guarantee, precision_target, recall_target, rho, candidate_rows,"
                  + " distinct_inputs, calls, reused_answers, matched_rows, unchecked_rows, cost,"
                  + " elapsed_ms, seed");
      assertThat(
              List.of(
                  report.getString("strategy"),
                  report.getInt("calls"),
                  report.getInt("matched_rows"),
                  report.getInt("candidate_rows")))
          .containsExactly("audited", f.calls(), rows, ROWS);
      int byPurpose = 0;
      for (String purpose :
          List.of("pilot", "band", "precision_audit", "recall_audit", "settling")) {
        byPurpose += report.getInt(purpose + "_calls");
      }
      assertThat(byPurpose).isEqualTo(f.calls());
      assertThat(report.getInt("recall_audit_calls")).isPositive();
      assertThat(report.next()).isFalse();

      statement.executeQuery("SELECT id FROM t WHERE id < 9 AND f(id)");
      assertThat((Throwable) statement.getWarnings()).isNull();
    }
  }

  @Test
  void explainShowsThePlanAndMakesNoCall() throws SQLException {
    assertThat(String.join("\n", database.rows("EXPLAIN " + HINTED + " AND grp < 5")))
        .contains(
            "ApproximateFilter(condition=[f(id)], strategy=[audited]",
            "CandidateScan(cheapConditions=[grp < 5])",
            "Scan: SELECT",
            "Most calls: 2000",
            "<matching keys>");
    assertThat(f.calls()).isZero();
  }

  @Test
  void queryReusesThePilotOfItsEstimate() throws SQLException {
    List<String> estimate = database.rows("EXPLAIN ESTIMATE " + HINTED);
    int pilot = f.calls();
    database.rows(HINTED);

    assertThat(estimate).hasSize(17).allMatch(row -> row.contains("|120|GRP"));
    assertThat(pilot).isEqualTo(ROWS * 3 / 100).isEqualTo(database.report().reusedAnswers());
    assertThat(f.arguments()).doesNotHaveDuplicates();
  }

  @Test
  void limitStopsAtItsMatches() throws SQLException {
    assertThat(database.rows(HINTED + " ORDER BY id LIMIT 10"))
        .isEqualTo(matchesUpTo(ROWS).subList(0, 10));
    int last = Integer.parseInt(matchesUpTo(ROWS).get(9));
    assertThat(f.calls())
        .as("a round may run a sixteenth past the end")
        .isBetween(last, last + last / 16);

    f.reset();
    assertThat(database.rows(HINTED + " LIMIT 100")).hasSize(100).isSubsetOf(matchesUpTo(ROWS));
    assertThat(f.calls())
        .as("likeliest first, where 400 would be needed at random")
        .isLessThan(200);
  }

  @ParameterizedTest
  @CsvSource({
    "'COUNT(CASE WHEN f THEN 1 END) AS matches', ''",
    "'AVG(CASE WHEN f THEN 1.0 ELSE 0.0 END) AS selectivity', ', solver=bigreedy'",
    "'AVG(CASE WHEN f THEN 1.0 ELSE 0.0 END) AS selectivity, 0.00001 AS variance', ',"
        + " correlation=unknown, retrieve_cost=0.5'"
  })
  void knownStrategyReadsItsStatistics(String columns, String options) throws SQLException {
    database.with(
        "CREATE TABLE facts AS SELECT grp, "
            + columns
            + " FROM (SELECT grp, id IN ("
            + String.join(",", matchesUpTo(ROWS))
            + ") AS f FROM t) GROUP BY grp");
    List<String> rows =
        database.rows(
            "SELECT /*+ APPROX(precision=0.7, recall=0.7, rho=0.6, strategy=known, group=grp,"
                + " statistics=facts"
                + options
                + ") */ id FROM t WHERE f(id)");

    assertThat(database.report().guarantee()).isEqualTo("given statistics");
    assertThat(rows.size()).isBetween(700, 1300);
    assertThat(f.calls()).isLessThan(400);
  }
}
