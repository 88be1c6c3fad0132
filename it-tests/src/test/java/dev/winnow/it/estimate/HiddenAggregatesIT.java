package dev.winnow.it.estimate;

import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.it.support.CountedFunction;
import dev.winnow.it.support.Engine;
import dev.winnow.it.support.Queries;
import dev.winnow.it.support.TestDatabase;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * An estimate or a LIMIT leaves few rows, so an aggregate that Winnow overlooked would be wrong.
 */
class HiddenAggregatesIT {
  private static final int ROWS = 300;
  private static final String HINT = "/*+ APPROX(error=0.00001) */";

  @AutoClose private final CountedFunction f = CountedFunction.of("f", id -> id % 3 == 0);

  @ParameterizedTest
  @EnumSource(names = {"POSTGRESQL", "MARIADB", "DUCKDB", "SQLITE"})
  void aggregateInASubqueryMayBeTheOuterBlocks(Engine engine) throws Exception {
    try (TestDatabase database = Sales.tables(engine, ROWS)) {
      String grouped =
          "SELECT {} region, (SELECT SUM(s.qty) FROM t WHERE t.id = 1) FROM sales s WHERE f(id)"
              + " GROUP BY region";
      assertNative(database, grouped, "filter");
      assertThat(Queries.warning(database.connection(), grouped.replace("{}", HINT)))
          .contains("a subquery or a dotted name may aggregate the rows");
      assertNative(
          database, "SELECT (SELECT SUM(s.qty)) FROM sales s WHERE f(id) LIMIT 1", "filter");
      assertNative(
          database,
          "SELECT {} region, COUNT(*), (SELECT MAX(boss) FROM regions r WHERE r.region = s.region)"
              + " FROM sales s WHERE f(id) GROUP BY region",
          "estimate");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "POSTGRESQL | filter | SELECT {} region, s.count FROM sales s WHERE f(id) GROUP BY region",
        "H2 | filter | SELECT ANY(qty > 4) FROM sales WHERE f(id) LIMIT 1",
        "POSTGRESQL | filter | SELECT s.count FROM sales s WHERE f(id) LIMIT 1",
        "POSTGRESQL | estimate | SELECT {} s.count, COUNT(*) FROM (SELECT id, qty AS count FROM"
            + " sales) s WHERE f(id) GROUP BY s.count",
        "MARIADB | filter | SELECT {} region FROM sales s WHERE f(id) GROUP BY region HAVING EXISTS"
            + " (SELECT 1 FROM t WHERE t.id > 50 AND t.id < SUM(s.qty))",
        "SQLITE | estimate | SELECT {} region, id, MAX(id * 7 % 311), COUNT(*) FROM sales WHERE"
            + " f(id) GROUP BY region",
        "SQLITE | estimate | SELECT {} SUM(MAX(qty, 2)), MAX(COUNT(*), 3) FROM sales WHERE f(id)"
      })
  void dialectsOwnFormsMeanWhatTheyMeant(Engine engine, String operator, String sql)
      throws Exception {
    try (TestDatabase database = Sales.tables(engine, ROWS)) {
      assertNative(database, sql, operator);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "DUCKDB; SUM(COLUMNS('qty|grp')) FROM sales WHERE f(id); Name each column",
        "H2; COUNT(*), ANY(qty > 4) FROM sales WHERE f(id); ANY cannot be bounded",
        "MARIADB; grp AS g FROM sales WHERE f(id) GROUP BY grp HAVING STD(g * qty) > 0; may be an"
            + " aggregate"
      })
  void aggregateInAnUnusualFormIsRefused(Engine engine, String rest, String advice)
      throws Exception {
    try (TestDatabase database = Sales.tables(engine, ROWS)) {
      assertThat(Queries.failure(database.connection(), "SELECT " + HINT + rest).getMessage())
          .contains(advice);
      assertThat(f.calls()).isZero();
    }
  }

  private static void assertNative(TestDatabase database, String sql, String operator)
      throws Exception {
    assertThat(database.rows(sql.replace("{}", HINT)))
        .isNotEmpty()
        .containsExactlyInAnyOrderElementsOf(
            Queries.rows(database.bare(), sql.replace("{}", "").replace("f(id)", "id % 3 = 0")));
    assertThat(database.report().operator()).isEqualTo(operator);
  }
}
