package dev.winnow.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.it.support.OnNumbers;
import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code strategy=known}, with statistics from a table. */
class KnownStrategyIT extends OnNumbers {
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
