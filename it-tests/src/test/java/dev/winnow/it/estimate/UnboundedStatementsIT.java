package dev.winnow.it.estimate;

import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.it.support.Queries;
import java.sql.Connection;
import java.sql.SQLException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What becomes of a statement under {@code error} that no sample can answer. */
class UnboundedStatementsIT extends OnSales {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "error=0 | For exact numbers, write /*+ EXACT */",
        "error=-0.1 | error must lie above 0",
        "error=5 | For a percentage, write error=0.05",
        "error=5% | as in error=0.05",
        "error=0.1, margin=-1 | cannot be negative",
        "margin=50 | margin stands beside error",
        "eror=0.1 | Did you mean \"error\"",
        "error=0.1, per=region | per says where precision and recall hold",
        "precision=0.9, per=region, budget=100 | with no budget",
        "precision=0.9, per=regoin | Did you mean"
      })
  void badHintIsRefusedBeforeAnyCall(String options, String advice) {
    SQLException failure =
        Queries.failure(
            connection, "SELECT /*+ APPROX(" + options + ") */ COUNT(*) FROM sales WHERE hit(id)");

    assertThat(failure.getMessage()).contains(advice);
    assertThat(failure.getSQLState()).isEqualTo("42000");
    assertThat(sales.calls()).isZero();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "COUNT(DISTINCT qty) FROM sales WHERE hit(id) | COUNT(DISTINCT ...) cannot be bounded",
        "COUNT(*), MEDIAN(qty) FROM sales WHERE hit(id) | MEDIAN cannot be bounded",
        "PERCENTILE_CONT(0.9) WITHIN GROUP (ORDER BY qty) FROM sales WHERE hit(id) | cannot be"
            + " bounded",
        "COUNT(*), HISTOGRAM(qty) FROM sales WHERE hit(id) | which may be an aggregate",
        "AVG(unbounded(id)) FROM sales | Declare their range",
        "SUM(score(id) * score(id)) FROM sales | keeps it linear",
        "SUM(1 / score(id)) FROM sales | keeps it linear",
        "SUM(ROUND(score(id))) FROM sales | keeps it linear",
        "SUM(CAST(score(id) AS INTEGER)) FROM sales | keeps it linear",
        "SUM(CASE WHEN score(id) > weight THEN 1 END) FROM sales | compared with constants",
        "MAX(score(id) * qty) FROM sales | keeps it linear",
        "MAX(topic(id)) FROM sales | must be a number",
        "SUM(qty * INTERVAL '1' DAY) FROM sales WHERE hit(id) | only plain numbers",
        "winnow_low(2 * COUNT(*)) FROM sales WHERE hit(id) | takes one aggregate",
        "winnow_low(SUM(n)) FROM (SELECT COUNT(*) AS n FROM sales WHERE hit(id) GROUP BY region) q"
            + " | whose aggregate is estimated"
      })
  void aggregateThatCannotBeBoundedIsRefusedBeforeAnyCall(String rest, String advice) {
    SQLException failure = Queries.failure(connection, "SELECT " + ERROR + " " + rest);

    assertThat(failure.getMessage()).contains(advice);
    assertThat(failure.getSQLState()).isEqualTo("0A000");
    assertThat(sales.calls()).isZero();
  }

  /** The rule must not fire on any of these. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "SELECT COUNT(*) FROM (SELECT {} * FROM sales WHERE id < 900 AND hit(id) ORDER BY id LIMIT"
            + " 300) q | a LIMIT",
        "SELECT COUNT(*) FROM (SELECT {} DISTINCT qty, grp FROM sales WHERE id < 500 AND hit(id)) q"
            + " | DISTINCT",
        "SELECT MAX(n) FROM (SELECT {} COUNT(*) OVER () AS n FROM sales WHERE id < 500 AND hit(id))"
            + " q | a window",
        "SELECT COUNT(*) FROM regions r LEFT JOIN (SELECT {} * FROM sales WHERE id < 500 AND"
            + " hit(id)) q ON q.region = r.region | the null side",
        "WITH q AS (SELECT {} * FROM sales WHERE id < 500 AND hit(id)) SELECT COUNT(*) FROM q a"
            + " JOIN q b ON a.id = b.id + 1 | read in several places",
        "SELECT COUNT(*) FROM (SELECT {} id FROM sales WHERE id < 500 AND hit(id) UNION SELECT 1) q"
            + " | a UNION",
        "SELECT COUNT(*) FROM t WHERE id IN (SELECT {} id FROM sales WHERE id < 500 AND hit(id)) |"
            + " Write a join",
        "SELECT COUNT(*) FROM (SELECT {} * FROM sales WHERE id < 500 AND hit(id)) q WHERE id IN"
            + " (SELECT id FROM t ORDER BY id LIMIT 99) | may differ between runs",
        "SELECT {} mood(id), COUNT(*) FROM sales WHERE id < 500 GROUP BY mood(id) | Declare its"
            + " choices",
        "SELECT {} COUNT(*) FROM sales s LEFT JOIN t ON t.id = s.id AND s.id < 500 AND hit(t.id) |"
            + " it stands in ON",
        "SELECT COUNT(*) FROM (SELECT {} stars(id) AS s FROM sales WHERE id < 500) q JOIN t ON t.id"
            + " = q.s AND t.id < 9 | a join reads the answer",
        "SELECT SUM((SELECT MAX(id) FROM t WHERE id < s)) FROM (SELECT {} stars(id) AS s FROM sales"
            + " WHERE id < 500) q | cannot follow the answer"
      })
  void shapeThatHidesTheRowsIsExactAndSaysWhy(String sql, String reason) throws SQLException {
    String hinted = sql.replace("{}", ERROR);
    try (Connection guarded = database.connect("maxUnhintedCalls=100")) {
      assertThat(Queries.failure(guarded, hinted).getMessage()).contains(reason, "/*+ EXACT */");
    }

    assertThat(Queries.warning(connection, hinted))
        .contains("The answer is exact", "not estimated", reason);
    assertThat(database.rows(hinted))
        .containsExactlyInAnyOrderElementsOf(database.rows(sql.replace("{}", "/*+ EXACT */")));
  }

  @Test
  void subqueryBesideAnEstimateIsToldToTakeAHintOfItsOwn() throws SQLException {
    try (Connection guarded = database.connect("maxUnhintedCalls=100")) {
      assertThat(
              Queries.failure(
                      guarded,
                      "SELECT "
                          + ERROR
                          + " region, COUNT(*) * 1.0 / (SELECT COUNT(*) FROM sales WHERE hit(id))"
                          + " FROM sales WHERE hit(id) GROUP BY region")
                  .getMessage())
          .contains("a hint of its own");
    }
    assertThat(sales.calls()).isZero();
  }

  @Test
  void oneHintDoesNotCoverTwoEstimates() {
    assertThat(
            Queries.failure(
                    connection,
                    "SELECT "
                        + ERROR
                        + " (SELECT AVG(stars(id)) FROM sales), (SELECT AVG(score(id)) FROM sales)")
                .getMessage())
        .contains("risks would add up");
    assertThat(sales.calls()).isZero();
  }

  @Test
  void numbersUnderPrecisionAndRecallAloneAreSaidToHaveNoBound() throws SQLException {
    String hint = "SELECT /*+ APPROX(precision=0.8, recall=0.8) */ ";

    assertThat(
            Queries.failure(connection, hint + "winnow_low(COUNT(*)) FROM sales WHERE hit(id)")
                .getMessage())
        .contains("needs an estimate");
    assertThat(sales.calls()).isZero();
    assertThat(
            Queries.warning(
                connection, hint + "region, SUM(qty) FROM sales WHERE hit(id) GROUP BY region"))
        .contains("no bound", "error=0.05");
    assertThat(Queries.warning(connection, hint + "id FROM sales WHERE hit(id)"))
        .doesNotContain("no bound");
  }

  @Test
  void viewThatDiffersBetweenRunsIsRefusedBeforeAnyCall() throws SQLException {
    database.with("CREATE VIEW some_sales AS SELECT * FROM sales WHERE RAND() < 0.5");

    assertThat(
            Queries.failure(
                    connection,
                    "SELECT "
                        + ERROR
                        + " region, COUNT(*) FROM some_sales WHERE hit(id) GROUP BY region")
                .getMessage())
        .contains("gives other rows each time");
    assertThat(sales.calls()).isZero();
  }
}
