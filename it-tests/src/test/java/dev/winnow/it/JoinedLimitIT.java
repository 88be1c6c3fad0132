package dev.winnow.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.it.support.CountedFunction;
import dev.winnow.it.support.Engine;
import dev.winnow.it.support.Queries;
import dev.winnow.it.support.TestDatabase;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** DuckDB may move a join's filter below a sorted LIMIT, which then takes other rows. */
class JoinedLimitIT {
  @AutoClose private final CountedFunction f = CountedFunction.of("f", group -> group % 2 == 0);

  @ParameterizedTest
  @ValueSource(strings = {"LIMIT 500", "LIMIT ?", "FETCH FIRST 500 ROWS ONLY"})
  void joinSeesOnlyTheRowsThatTheLimitTakes(String limit) throws Exception {
    try (TestDatabase database =
        new TestDatabase(Engine.DUCKDB)
            .withNumbers(20_000)
            .with("CREATE TABLE small AS SELECT 4 AS k")) {
      String sql =
          "SELECT COUNT(*) FROM (SELECT /*+ EXACT */ id, grp FROM t WHERE f(grp) ORDER BY id DESC "
              + limit
              + ") q JOIN small ON k = grp";

      assertThat(
              Queries.rows(
                  database.connection(),
                  sql,
                  limit.contains("?") ? new Object[] {500} : new Object[0]))
          .containsExactly("100");
      assertThat(f.calls()).as("at most one for each group").isBetween(1, 10);
    }
  }
}
