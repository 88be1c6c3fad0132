package dev.winnow.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.it.support.CountedFunction;
import dev.winnow.it.support.Engine;
import dev.winnow.it.support.Queries;
import dev.winnow.it.support.TestDatabase;
import dev.winnow.jdbc.WinnowDataSource;
import dev.winnow.jdbc.internal.forward.Reflection;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import javax.sql.DataSource;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GroupIndexIT {
  private static final int ROWS = 40_000;
  private static final String QUERY =
      "SELECT /*+ APPROX(precision=1, recall=0.7, rho=0.9, group=grp%s) */ COUNT(*) FROM t WHERE"
          + " f(id)";

  @AutoClose private final CountedFunction f = CountedFunction.of("f", id -> id % 50 == 0);
  private final List<Integer> rowsRead = new ArrayList<>();
  private final Map<String, Object> fetches = new LinkedHashMap<>();

  @ParameterizedTest
  @ValueSource(strings = {"", ", strategy=known, statistics=facts"})
  void groupsAreFetchedThroughTheIndexAndDiscardedOnesStayBehind(String options) throws Exception {
    try (TestDatabase database = new TestDatabase(Engine.POSTGRESQL).withNumbers(ROWS)) {
      database.with(
          "UPDATE t SET grp = id % 50",
          "CREATE TABLE facts AS SELECT grp, COUNT(*) FILTER (WHERE grp = 0) AS matches FROM t"
              + " GROUP BY grp");
      assertThat(database.rows("EXPLAIN " + QUERY.formatted(options)).toString())
          .contains("CREATE INDEX \"t_grp\" ON t (\"grp\")");
      database.with("CREATE INDEX by_group ON t (grp)", "ANALYZE t");
      assertThat(database.rows("EXPLAIN " + QUERY.formatted(options)).toString())
          .contains("GroupIndexScan(index=[by_group])");

      Connection bare = database.bare();
      Connection watched =
          new WinnowDataSource(
                  Reflection.proxy(
                      DataSource.class,
                      (proxy, method, arguments) -> watch(Connection.class, bare, "")))
              .getConnection();
      Queries.rows(watched, QUERY.formatted(options));

      // Besides the inputs that are called, there come the group sizes, the statistics, the
      // answer, and one row each about the session and the table.
      assertThat(rowsRead.size()).isBetween(f.calls(), f.calls() + 103).isLessThan(ROWS / 4);
      assertThat(fetches).isNotEmpty();
      for (Map.Entry<String, Object> fetch : fetches.entrySet()) {
        assertThat(Queries.rows(bare, "EXPLAIN " + fetch.getKey(), fetch.getValue()).toString())
            .containsPattern("Index Scan (on|using) by_group")
            .doesNotContain("Seq Scan");
      }
    }
  }

  /** Counts the rows that leave the database, and notes the queries for one group. */
  private <T> T watch(Class<T> type, Object target, String sql) {
    return Reflection.proxy(
        type,
        (proxy, method, arguments) -> {
          Object result = Reflection.invoke(method, target, arguments);
          if (method.getName().equals("next") && result.equals(true)) {
            rowsRead.add(1);
          } else if (method.getName().equals("setObject") && sql.contains("winnow_place")) {
            fetches.put(sql, arguments[1]);
          } else if (result instanceof Statement || result instanceof ResultSet) {
            return watch(
                method.getReturnType(),
                result,
                arguments.length > 0 ? arguments[0].toString() : "");
          }
          return result;
        });
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "MARIADB | FLOAT | 0.1 | 0.3",
        "MARIADB | VARCHAR(5) | 'a' | 'A'",
        "POSTGRESQL | REAL | 0.1 | 'NaN'",
        "POSTGRESQL | NUMERIC | 1.0 | 1.00",
        "H2 | VARCHAR_IGNORECASE | 'a' | 'A'"
      })
  void nullsFloatsAndCollationsDoNotMixGroups(Engine engine, String type, String one, String other)
      throws Exception {
    try (TestDatabase database = new TestDatabase(engine).withNumbers(3000)) {
      database.with(
          "CREATE TABLE u (id INTEGER, kind " + type + ")",
          "INSERT INTO u SELECT id, " + one + " FROM t WHERE id % 3 = 0",
          "INSERT INTO u SELECT id, " + other + " FROM t WHERE id % 3 = 1",
          "INSERT INTO u SELECT id, NULL FROM t WHERE id % 3 = 2",
          "CREATE INDEX by_kind ON u (kind)");
      String query =
          "SELECT /*+ APPROX(precision=1, recall=0.9999, group=kind) */ COUNT(*) FROM u WHERE"
              + " f(id)";

      assertThat(database.rows("EXPLAIN " + query).toString()).contains("GroupIndexScan");
      assertThat(database.rows(query)).containsExactly("60");
      assertThat(f.arguments()).hasSize(3000).doesNotHaveDuplicates();
    }
  }
}
