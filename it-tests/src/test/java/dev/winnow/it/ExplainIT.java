package dev.winnow.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.it.support.OnNumbers;
import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.Test;

/** {@code EXPLAIN} and {@code EXPLAIN ESTIMATE}. */
class ExplainIT extends OnNumbers {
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
}
