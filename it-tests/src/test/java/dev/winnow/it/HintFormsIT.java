package dev.winnow.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.FilterReport;
import dev.winnow.it.support.OnNumbers;
import dev.winnow.it.support.Queries;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The ways to state a promise. */
class HintFormsIT extends OnNumbers {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT /*+ APPROX(precision=0.8, recall=0.7, rho=0.9) */ id FROM t WHERE f(id)",
        "select /*+ approx(PRECISION='0.8' Recall=\"0.7\",rho=.9) */ id from t where F(id)",
        "SELECT /*+ PRECISION(0.8), RECALL(0.7) RHO(0.9) INDEX(t i) */ id FROM t WHERE f(id) = 1",
        "SELECT id FROM t WHERE id > 0 AND winnow_approx(f(id) = 1, 0.8, 0.7, 0.9)",
        "SELECT id FROM t WHERE winnow_approx(f(id), 'precision=0.8, recall=''0.7'' rho=0.9')",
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

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "SELECT {} count(*) FROM t WHERE [f(id)] | error=0.2, margin=5",
        "SELECT grp, count(*) FROM (SELECT {} * FROM t WHERE [f(id)]) q WHERE grp < 3 GROUP BY grp"
            + " | error=0.2, recall=0.8",
        "SELECT {} id FROM t WHERE id > 10 AND [f(id)] | recall=0.8, precision=0.8, per=(grp),"
            + " seed=4",
        "SELECT {} id FROM t WHERE [f(id)] | budget=300, precision=0.8"
      })
  void textInTheConditionTakesWhatTheCommentDoes(String sql, String options) throws SQLException {
    List<String> expected =
        database.rows(
            sql.replace("{}", "/*+ APPROX(" + options + ") */").replaceAll("[\\[\\]]", ""));
    int calls = f.calls();
    f.reset();
    assertThat(
            database.rows(
                sql.replace("{}", "")
                    .replace("[", "winnow_approx(")
                    .replace("]", ", '" + options + "')")))
        .isEqualTo(expected);
    assertThat(f.calls()).isEqualTo(calls).isLessThan(ROWS);
  }

  @ParameterizedTest
  @ValueSource(strings = {"recal=0.9", "recall=0.9, per=(grp", "recall=", "recall=0.9) */ --"})
  void brokenTextIsRefused(String options) {
    assertThat(
            Queries.failure(
                    connection, "SELECT id FROM t WHERE winnow_approx(f(id), '" + options + "')")
                .getSQLState())
        .isEqualTo("42000");
    assertThat(f.calls()).isZero();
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
}
