package dev.winnow.it.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.winnow.FilterReport;
import dev.winnow.it.support.Engine;
import dev.winnow.it.support.Queries;
import dev.winnow.it.support.TestDatabase;
import dev.winnow.jdbc.WinnowConnection;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What an estimate tells of itself, and what it remembers. */
class EstimateReportsIT extends OnSales {
  private static final String BY_REGION =
      " region, COUNT(*), winnow_low(COUNT(*)), winnow_high(COUNT(*)) FROM sales WHERE hit(id)"
          + " GROUP BY region ORDER BY region";

  @Test
  void reportAndWarningGiveTheErrorAskedForAndReached() throws SQLException {
    String warning =
        Queries.warning(connection, "SELECT /*+ APPROX(error=0.2, margin=5) */" + BY_REGION);
    FilterReport report = database.report();

    assertThat(warning)
        .containsPattern(
            "every number is within \\d\\d(\\.\\d)?% of its true value, or within 5; 20% was asked"
                + " for");
    assertThat(
            List.of(
                report.operator(),
                report.guarantee(),
                report.errorTarget(),
                report.margin(),
                report.candidateRows(),
                report.calls()))
        .isEqualTo(List.of("estimate", "any data", 0.2, 5.0, (long) ROWS, (long) sales.calls()));
    assertThat(report.errorReached()).isBetween(0.1, 0.2 + 1e-9);
    assertThat(database.rows("SHOW WINNOW REPORT").get(0))
        .contains("|estimate|0.2|5.0|" + report.errorReached());
    assertThat(
            report.estimates().stream()
                .map(
                    each ->
                        "%s|%.0f|%.0f|%.0f"
                            .formatted(
                                each.group().replace("NULL", "null"),
                                each.value(),
                                each.low(),
                                each.high())))
        .containsExactlyInAnyOrderElementsOf(
            database.rows("SELECT /*+ APPROX(error=0.2, margin=5) */" + BY_REGION));
  }

  @Test
  void budgetStopsTheCallsAndTheWarningSaysWhatWasReached() throws SQLException {
    String warning =
        Queries.warning(connection, "SELECT /*+ APPROX(error=0.01, budget=200) */" + BY_REGION);

    assertThat(sales.calls()).isBetween(100, 200);
    assertThat(database.report().errorReached()).isGreaterThan(0.1);
    assertThat(warning)
        .contains("1% was asked for", "The budget ended before the error was reached");
  }

  @Test
  void budgetThatFindsNoGroupClaimsNoError() throws SQLException {
    assertThat(Queries.warning(connection, "SELECT /*+ APPROX(error=0.1, budget=3) */" + BY_REGION))
        .contains("may be missing")
        .doesNotContain("within 0%");
  }

  @Test
  void copyOfTheRowsGivesTheSameNumbersForNoCall() throws Exception {
    String sql = "SELECT " + ERROR + BY_REGION;
    List<String> first = database.rows(sql);
    int calls = sales.calls();

    try (TestDatabase copy = Sales.tables(Engine.H2, ROWS)) {
      assertThat(copy.rows(sql)).isEqualTo(first);
    }
    assertThat(sales.calls()).isEqualTo(calls);
  }

  @Test
  void listenerSeesTheIntervalsNarrow() throws SQLException {
    List<Double> widths = new ArrayList<>();
    connection
        .unwrap(WinnowConnection.class)
        .setProgressListener(
            progress ->
                progress.estimates().stream()
                    .filter(
                        each -> each.group().equals("north") && each.aggregate().equals("COUNT(*)"))
                    .forEach(each -> widths.add(each.high() - each.low())));

    database.rows("SELECT " + ERROR + BY_REGION);

    assertThat(widths).isSortedAccordingTo(Comparator.reverseOrder());
    assertThat(widths.get(widths.size() - 1)).isLessThan(widths.get(0) / 2);
  }

  @Test
  void explainShowsThePlanAndMakesNoCall() throws SQLException {
    assertThat(
            database.rows(
                "EXPLAIN SELECT region, COUNT(*) FROM (SELECT "
                    + ERROR
                    + " * FROM sales WHERE grp < 5 AND hit(id)) q WHERE id > 0 GROUP BY region"))
        .startsWith(
            "Estimate(over=[hit(id)], groups=[region], error=[0.2], seed=[1])",
            "  CandidateScan(cheapConditions=[grp < 5], moved=[as q; id > 0])")
        .contains("Most calls: 2500 (2500 distinct inputs in 2500 rows)");
    assertThat(sales.calls()).isZero();
  }

  @Test
  void explainEstimatePricesARangeOfErrorsAfterAPilotThatTheQueryReuses() throws SQLException {
    String sql = "SELECT /*+ APPROX(error=0.15) */" + BY_REGION;
    List<String[]> prices =
        database.rows("EXPLAIN ESTIMATE " + sql).stream().map(row -> row.split("\\|", -1)).toList();
    int pilot = sales.calls();
    database.rows("EXPLAIN ESTIMATE " + sql);

    assertThat(sales.calls()).isEqualTo(pilot).isEqualTo(150);
    assertThat(prices)
        .extracting(cells -> cells[10])
        .containsExactly("0.2", "0.15", "0.1", "0.05", "0.02", "0.01", "0.0");
    assertThat(prices.stream().map(cells -> Integer.valueOf(cells[4])).toList())
        .isSorted()
        .endsWith(ROWS - pilot);
    database.rows(sql);
    assertThat(database.report().reusedAnswers()).isEqualTo(pilot);
    assertThat(database.report().calls() / Double.parseDouble(prices.get(1)[4]))
        .isBetween(0.5, 2.0);
  }

  @Test
  void probeIsFreeAndHasTheColumnsOfTheAnswer() throws SQLException {
    String sql =
        "SELECT "
            + ERROR
            + " region, COUNT(*) AS n, winnow_low(SUM(qty)) AS low, AVG(weight) AS mean FROM sales"
            + " WHERE hit(id) GROUP BY region";
    List<String> probed =
        Queries.described(connection, "SELECT * FROM (" + sql + ") q WHERE 1 = 0");

    assertThat(sales.calls()).isZero();
    assertThat(probed).containsExactly(Queries.described(connection, sql).get(0));
  }

  @Test
  void endsOfAnExactAnswerAreTheAnswer() throws SQLException {
    assertThat(database.rows("SELECT winnow_low(COUNT(*)), winnow_high(COUNT(*)) FROM sales"))
        .containsExactly(ROWS + "|" + ROWS);
    assertThat(database.rows("SELECT /*+ EXACT */" + BY_REGION))
        .hasSize(3)
        .allMatch(row -> row.matches("\\w+\\|(\\d+)\\|\\1\\|\\1"));
  }

  @Test
  void rememberedAnswersMakeItExactForNoCall() throws SQLException {
    List<String> exact = database.rows("SELECT /*+ EXACT */" + BY_REGION);

    assertThat(database.rows("SELECT " + ERROR + BY_REGION)).isEqualTo(exact);
    assertThat(database.report().guarantee()).isEqualTo("exact");
    assertThat(sales.calls()).isEqualTo(ROWS);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "UPDATE sales SET qty = 6 - qty WHERE id IN (1, 3)",
        "UPDATE sales SET id = -id WHERE id = 4",
        "UPDATE sales SET region = 'south' WHERE id = 7",
        "DELETE FROM sales WHERE id = 9"
      })
  void numbersAreNotUsedAgainForOtherRows(String change) throws SQLException {
    String sql = "SELECT " + ERROR + " region, SUM(qty) FROM sales WHERE hit(id) GROUP BY region";
    database.rows(sql);
    database.rows(sql);
    assertThat(database.report().notes()).anyMatch(note -> note.contains("used again"));

    database.with(change).rows(sql);

    assertThat(database.report().notes()).isEmpty();
  }

  @Test
  void parametersMayStandAnywhereAndEachValueHasItsOwnNumbers() throws SQLException {
    String sql =
        "SELECT %s SUM(qty * CAST(? AS INTEGER)) FROM sales WHERE grp < ? AND score(id) > CAST(? AS"
            + " DOUBLE PRECISION)";
    for (Object[] values : new Object[][] {{1, 9, 0.3}, {5, 9, 0.3}, {1, 9, 0.6}}) {
      sales.forget();
      double estimate =
          Double.parseDouble(
              database.rows(sql.formatted("/*+ APPROX(error=0.2, rho=0.99999) */"), values).get(0));
      double truth =
          Double.parseDouble(database.rows(sql.formatted("/*+ EXACT */"), values).get(0));

      assertThat(estimate).isCloseTo(truth, within(0.2 * truth));
    }
    database.rows(sql.formatted(ERROR), 1, 9, 0.3);
    database.rows(sql.formatted(ERROR), 1, 9, 0.6);
    assertThat(database.report().notes()).isEmpty();
  }

  @Test
  void oneHintServesEveryTileOfADashboard() throws SQLException {
    String set =
        " FROM (SELECT /*+ APPROX(error=0.2, precision=0.8, recall=0.8) */ *, topic(id) AS topic"
            + " FROM sales WHERE hit(id)) q WHERE region = 'north'";

    database.rows("SELECT COUNT(*)" + set);
    assertThat(List.of(database.report().operator(), database.report().candidateRows()))
        .isEqualTo(List.of("estimate", 2144L));
    assertThat(sales.calls()).isLessThan(300);
    sales.forget();

    database.rows("SELECT id" + set);
    assertThat(
            List.of(
                database.report().strategy(),
                database.report().candidateRows(),
                database.report().recallTarget()))
        .isEqualTo(List.of("audited", 2144L, 0.8));
    sales.forget();

    assertThat(database.rows("SELECT id, topic" + set + " LIMIT 5")).hasSize(5);
    assertThat(sales.calls()).isLessThan(40);
  }

  @Test
  void errorAloneDoesNotAgreeToPayForAListOfRows() throws SQLException {
    try (Connection guarded = database.connect("maxUnhintedCalls=100")) {
      assertThat(
              Queries.failure(guarded, "SELECT " + ERROR + " id FROM sales WHERE hit(id)")
                  .getMessage())
          .contains("add precision=0.9, recall=0.9");
      assertThat(sales.calls()).isZero();
    }
  }

  @Test
  void groupWithNoRowsCostsItsCallsUnlessThereIsAMargin() throws SQLException {
    String sql = "SELECT /*+ APPROX(error=0.2%s) */ hit(id), COUNT(*) FROM sales GROUP BY hit(id)";

    assertThat(Queries.warning(connection, sql.formatted(", margin=50")))
        .containsPattern("A group with up to \\d\\d rows may be missing");
    assertThat(sales.calls()).isLessThan(ROWS / 4);
    assertThat(Queries.warning(connection, sql.formatted("")))
        .contains("Groups with no rows: 1", "margin=50");
    assertThat(sales.calls()).isGreaterThan(ROWS * 9 / 10);
  }

  @Test
  void perKeepsThePromiseInAGroupThatTheWholeWouldGiveUp() throws SQLException {
    String sql = "SELECT /*+ %s */ id FROM sales WHERE hit(id)";
    List<String> rows =
        database.rows(sql.formatted("APPROX(precision=0.7, recall=0.7, rho=0.9999, per=grp)"));
    int calls = sales.calls();
    List<String> truth = database.rows(sql.formatted("EXACT"));

    assertThat(calls).isLessThan(ROWS * 3 / 4);
    for (int group = 0; group < 10; group++) {
      String digit = Integer.toString(group);
      List<String> shown = rows.stream().filter(id -> id.endsWith(digit)).toList();
      double right = (double) shown.stream().filter(Set.copyOf(truth)::contains).count();
      assertThat(right)
          .as("group " + group)
          .isGreaterThanOrEqualTo(0.7 * shown.size())
          .isGreaterThanOrEqualTo(
              0.7 * (double) truth.stream().filter(id -> id.endsWith(digit)).count());
    }
  }
}
