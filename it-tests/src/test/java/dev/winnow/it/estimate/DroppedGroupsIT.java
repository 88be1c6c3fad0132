package dev.winnow.it.estimate;

import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.it.support.Engine;
import dev.winnow.it.support.Queries;
import dev.winnow.it.support.TestDatabase;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A group that the statement drops by its key takes no call. Each grp has 20 of the 200 rows. */
class DroppedGroupsIT {
  private static final String HINT = "/*+ APPROX(error=0.00001) */";
  private static final String COUNTS =
      "SELECT {} grp, COUNT(*) AS n FROM sales WHERE hit(id) GROUP BY grp";

  @AutoClose private final Sales sales = new Sales();

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "@ HAVING grp = 3 AND COUNT(*) > 1 | 20",
        "SELECT * FROM (@) q WHERE (q.grp IN (1, 2)) AND n > 1 | 40",
        "SELECT k, n FROM (SELECT * FROM (SELECT grp AS k, n FROM (@) a) b) q WHERE k < 3 | 60",
        "WITH q AS (@) SELECT SUM(n) FROM q WHERE grp BETWEEN 2 AND 3 | 40",
        "SELECT * FROM (@) q WHERE grp IS NULL | 0",
        "SELECT * FROM (@) q WHERE grp = 3 OR n > 9 | 200",
        "SELECT * FROM (SELECT n AS grp FROM (@) a) q WHERE grp = 3 | 200",
        "SELECT * FROM (@ ORDER BY n DESC, grp LIMIT 2) q WHERE grp = 7 | 200",
        "SELECT * FROM (SELECT grp, SUM(n) OVER () AS total FROM (@) a) q WHERE grp = 3 | 200",
        "SELECT t.id FROM t LEFT JOIN (@) q ON q.grp = t.id WHERE q.grp IS NULL | 200",
        "WITH q AS (@) SELECT n, (SELECT SUM(n) FROM q) FROM q WHERE grp = 3 | 200",
        "SELECT {} NOT grp > 2, COUNT(*) FROM sales WHERE hit(id) GROUP BY grp, NOT grp > 2 HAVING"
            + " NOT grp > 2 IS NULL | 200"
      })
  void onlyRowsOfGroupsThatMayBeShownAreCalled(String shape, int calls) throws Exception {
    String sql = shape.replace("@", COUNTS);
    try (TestDatabase database = Sales.tables(Engine.POSTGRESQL, 200)) {
      List<String> rows = database.rows(sql.replace("{}", HINT));

      assertThat(sales.calls()).isEqualTo(calls);
      assertThat(rows)
          .containsExactlyInAnyOrderElementsOf(database.rows(sql.replace("{}", "/*+ EXACT */")));
    }
  }

  @Test
  void promiseForTheBlockKeepsAllItsGroups() throws Exception {
    try (TestDatabase database = Sales.tables(Engine.H2, 200)) {
      database.rows(
          "SELECT * FROM (%s) q WHERE grp = 3"
              .formatted(COUNTS.replace("{}", "/*+ APPROX(error=0.00001, covers=block) */")));

      assertThat(sales.calls()).isEqualTo(200);
    }
  }

  @Test
  void eachValueOfAParameterGetsItsOwnGroup() throws Exception {
    try (TestDatabase database = Sales.tables(Engine.H2, 200);
        PreparedStatement tile =
            database
                .connection()
                .prepareStatement(
                    "SELECT n FROM (" + COUNTS.replace("{}", HINT) + ") q WHERE grp = ?")) {
      List<Long> counts = List.of(count(tile, 1), count(tile, 8));

      assertThat(sales.calls()).isEqualTo(40);
      assertThat(counts.stream().map(String::valueOf))
          .containsExactlyElementsOf(
              Queries.rows(
                  database.connection(),
                  "SELECT COUNT(*) FROM sales WHERE grp IN (1, 8) AND hit(id) GROUP BY grp ORDER BY"
                      + " grp"));
    }
  }

  private static long count(PreparedStatement tile, int group) throws SQLException {
    tile.setInt(1, group);
    try (ResultSet row = tile.executeQuery()) {
      assertThat(row.next()).isTrue();
      return row.getLong(1);
    }
  }
}
