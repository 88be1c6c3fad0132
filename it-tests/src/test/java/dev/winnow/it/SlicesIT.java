package dev.winnow.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.FunctionOptions;
import dev.winnow.it.support.CountedFunction;
import dev.winnow.it.support.Engine;
import dev.winnow.it.support.Queries;
import dev.winnow.it.support.Sampling;
import dev.winnow.it.support.TestDatabase;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * A data set that tools wrap. One product is a twentieth of the rows, and its matches lie in groups
 * that have none elsewhere, so a promise for the whole table says little about it.
 */
class SlicesIT {
  private static final int ROWS = 20_000;
  private static final double TARGET = 0.8;
  private static final double RHO = 0.9;
  private static final String SLICE = "product = 'kettle'";

  /** As each tool writes a chart of one product, with the same query written by hand. */
  private enum Tool {
    TABLEAU(
        "SELECT \"Custom SQL Query\".id AS id, SUM(1) AS n FROM (<data>) \"Custom SQL Query\" WHERE"
            + " (\"Custom SQL Query\".product = 'kettle') GROUP BY \"Custom SQL Query\".id HAVING"
            + " (COUNT(1) > 0)",
        "id FROM reviews WHERE " + SLICE + " AND f(id)"),
    POWER_BI(
        "select \"_\".id from (select \"_\".id, \"_\".grp from (select \"$Table\".* from (<data>)"
            + " \"$Table\") \"_\" where \"_\".product = 'kettle' and \"_\".product is not null)"
            + " \"_\" limit 1000001",
        "id FROM reviews WHERE " + SLICE + " AND f(id) LIMIT 1000001"),
    METABASE(
        "SELECT source.id FROM (<data>) AS source LEFT JOIN products AS \"Products\" ON"
            + " source.product = \"Products\".name WHERE \"Products\".category = 'kitchen' LIMIT"
            + " 1048575",
        "id FROM reviews LEFT JOIN products ON product = name WHERE category = 'kitchen' AND"
            + " f(id)"),
    SUPERSET(
        "SELECT id AS id FROM (<data>) AS virtual_table WHERE product IN ('kettle') ORDER BY id"
            + " DESC LIMIT 50",
        "id FROM reviews WHERE " + SLICE + " AND f(id) ORDER BY id DESC LIMIT 50"),
    LOOKER(
        "WITH angry AS (<data>) SELECT angry.id AS \"angry.id\" FROM angry WHERE (angry.product) ="
            + " 'kettle' GROUP BY angry.id ORDER BY 1 FETCH NEXT 5000 ROWS ONLY",
        "id FROM reviews WHERE " + SLICE + " AND f(id)");

    final String wrapper;
    final String byHand;

    Tool(String wrapper, String byHand) {
      this.wrapper = wrapper;
      this.byHand = byHand;
    }
  }

  @AutoClose private final TestDatabase database = new TestDatabase(Engine.H2);
  @AutoClose private final CountedFunction f = CountedFunction.of("f", SlicesIT::matches);

  private static boolean isKettle(long id) {
    return id / 10 % 20 == 0;
  }

  private static boolean matches(long id) {
    return CountedFunction.byGroup(isKettle(id) ? id + 5 : id);
  }

  @BeforeEach
  void fill() throws SQLException {
    database
        .withNumbers(ROWS)
        .with(
            "CREATE TABLE reviews AS SELECT id, grp, CASE WHEN id / 10 % 20 = 0 THEN 'kettle' WHEN"
                + " id / 10 % 2 = 0 THEN 'lamp' ELSE 'sofa' END AS product FROM t",
            "CREATE TABLE products (name VARCHAR(9) PRIMARY KEY, category VARCHAR(9))",
            "INSERT INTO products VALUES ('kettle', 'kitchen'), ('lamp', 'home'), ('sofa',"
                + " 'home')");
  }

  @ParameterizedTest
  @EnumSource(Tool.class)
  void wrapperCostsWhatTheQueryByHandDoes(Tool tool) throws SQLException {
    long wrapped = 0;
    long byHand = 0;
    for (int seed = 0; seed < 3; seed++) {
      wrapped += callsOf(tool.wrapper.replace("<data>", dataSet(seed, ", covers=statement")));
      byHand += callsOf("SELECT " + hint(seed, "") + " " + tool.byHand);
    }

    System.out.printf("%s: %d calls wrapped, %d by hand%n", tool, wrapped, byHand);
    assertThat((double) wrapped).isLessThanOrEqualTo(1.1 * byHand).isLessThan(3.0 * ROWS / 20);
  }

  @Tag("full")
  @ParameterizedTest
  @EnumSource(names = {"TABLEAU", "POWER_BI", "METABASE", "LOOKER"})
  void promiseHoldsForTheSlice(Tool tool) throws SQLException {
    int runs = 100 / Sampling.STRIDE;

    assertThat(
            brokenPromises(
                runs, seed -> tool.wrapper.replace("<data>", dataSet(seed, ", covers=statement"))))
        .isLessThanOrEqualTo(mostFailures(runs));
  }

  @Tag("full")
  @Test
  void promiseForTheBlockFailsThisSlice() throws SQLException {
    int runs = 20;

    assertThat(
            brokenPromises(
                runs, seed -> Tool.TABLEAU.wrapper.replace("<data>", dataSet(seed, ", group=grp"))))
        .isGreaterThan(mostFailures(runs));
  }

  @Test
  void sortedPageHasTheTrueFirstMatches() throws SQLException {
    assertThat(
            database.rows(
                Tool.SUPERSET.wrapper.replace("<data>", dataSet(1, ", covers=statement"))))
        .isEqualTo(
            matchingKettles()
                .sorted(Comparator.reverseOrder())
                .limit(50)
                .map(String::valueOf)
                .toList());
  }

  @Test
  void tilesAddUpIfTheHintCoversItsBlock() throws SQLException {
    String data = "(" + dataSet(1, "") + ") q";
    long total = Long.parseLong(database.rows("SELECT COUNT(*) FROM " + data).get(0));
    int calls = f.calls();
    long sum = 0;
    for (String product : List.of("kettle", "lamp", "sofa")) {
      sum +=
          Long.parseLong(
              database.rows("SELECT COUNT(*) FROM " + data + " WHERE product = ?", product).get(0));
    }

    assertThat(sum).isEqualTo(total);
    assertThat(f.calls()).isEqualTo(calls);
    assertThat(database.report().notes()).anyMatch(note -> note.contains("covers=statement"));
  }

  /** Each asks the same question of the same rows, so one seed gives one course. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT <hint> id FROM (SELECT * FROM reviews WHERE f(id)) q WHERE <slice>",
        "WITH q AS (SELECT * FROM reviews WHERE f(id)) SELECT <hint> id FROM q WHERE <slice>",
        "SELECT <hint> id FROM (SELECT *, f(id) AS angry FROM reviews) q WHERE angry AND <slice>",
        "SELECT id FROM (SELECT <covering> *, f(id) AS angry FROM reviews) q WHERE <slice> AND"
            + " q.angry = TRUE"
      })
  void hintMayStandOutsideAndTheFunctionMayBeAColumn(String query) throws SQLException {
    List<String> byHand =
        database.rows("SELECT " + hint(1, "") + " id FROM reviews WHERE " + SLICE + " AND f(id)");
    int calls = f.calls();
    f.reset();

    assertThat(
            database.rows(
                query
                    .replace("<hint>", hint(1, ""))
                    .replace("<covering>", hint(1, ", covers=statement"))
                    .replace("<slice>", SLICE)))
        .isEqualTo(byHand);
    assertThat(f.calls()).isEqualTo(calls).isLessThan(ROWS / 20);
  }

  @Test
  void settingStandsInForTheOption() throws SQLException {
    try (Connection covering = database.connect("covers=statement")) {
      Queries.rows(covering, Tool.TABLEAU.wrapper.replace("<data>", dataSet(1, "")));
      assertThat(Queries.report(covering).candidateRows()).isEqualTo(ROWS / 20);

      Queries.rows(covering, Tool.TABLEAU.wrapper.replace("<data>", dataSet(1, ", covers=block")));
      assertThat(Queries.report(covering).candidateRows()).isEqualTo(ROWS);
    }
  }

  @Test
  void columnsThatDifferInAConstantDoNotShareADecision() throws SQLException {
    try (CountedFunction unusedG =
        new CountedFunction(
            "g",
            FunctionOptions.defaults(),
            arguments -> arguments.get(0).equals((Long) arguments.get(1) % 10))) {
      String query =
          "SELECT "
              + hint(1, "")
              + " grp FROM (SELECT *, g(%d, id) AS wanted FROM reviews WHERE id <= 3000) q WHERE"
              + " wanted GROUP BY grp ORDER BY COUNT(*) DESC LIMIT 1";

      assertThat(database.rows(query.formatted(3))).containsExactly("3");
      assertThat(database.rows(query.formatted(4))).containsExactly("4");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "null side | SELECT q.id FROM products LEFT JOIN (<data>) q ON product = name WHERE"
            + " category = 'kitchen'",
        "several places | WITH q AS (<data>) SELECT id FROM q WHERE <slice> AND id <= (SELECT"
            + " MAX(id) FROM q)",
        "UNION | SELECT id FROM (<data> UNION ALL SELECT 0, 0, 'none') q WHERE <slice>",
        "may differ | SELECT id FROM (<data>) q WHERE <slice> AND RAND() < 2"
      })
  void sliceThatCannotMoveInIsCheckedRowByRow(String reason, String wrapper) throws SQLException {
    database.with("DELETE FROM reviews WHERE id > 2000");
    String query =
        wrapper.replace("<data>", dataSet(1, ", covers=statement")).replace("<slice>", SLICE);

    assertThat(database.rows(query))
        .map(Long::valueOf)
        .containsExactlyInAnyOrderElementsOf(matchingKettles().filter(id -> id <= 2000).toList());
    assertThat(Queries.warning(database.connection(), query))
        .contains("The answer is exact", reason);
  }

  @Test
  void filterAfterAnAggregateIsNotCoveredAndTheWarningSaysSo() throws SQLException {
    database.with("DELETE FROM reviews WHERE id > 2000");

    assertThat(
            Queries.warning(
                database.connection(),
                "SELECT * FROM (SELECT product, COUNT(*) AS n FROM ("
                    + dataSet(1, ", covers=statement")
                    + ") q GROUP BY product) g WHERE "
                    + SLICE))
        .contains("does not cover", "an aggregate");
  }

  @ParameterizedTest
  @CsvSource({"id, ''", "id, ORDER BY grp", "id / 3, ''", "id / 3, ORDER BY id DESC"})
  void pagesRoundABlockNeitherOverlapNorSkip(String argument, String order) throws SQLException {
    String block = "SELECT *, f(-id) AS shown FROM reviews WHERE id <= 400 AND f(" + argument + ")";
    List<String> seen = new ArrayList<>();
    for (int offset = 0; offset < 200; offset += 20) {
      seen.addAll(
          database.rows(
              "SELECT id, shown FROM (" + block + ") q " + order + " LIMIT 20 OFFSET " + offset));
      assertThat(offset > 0 || f.calls() < 250).as("the first page stops early").isTrue();
    }

    assertThat(seen)
        .containsExactlyInAnyOrderElementsOf(
            database.rows("SELECT id, shown FROM (" + block + ") q"));
  }

  private int brokenPromises(int runs, IntFunction<String> query) throws SQLException {
    Set<Long> truth = matchingKettles().collect(Collectors.toSet());
    int broken = 0;
    for (int seed = 0; seed < runs; seed++) {
      f.reset();
      List<String> rows = database.rows(query.apply(seed));
      long right =
          rows.stream()
              .filter(row -> truth.contains(Long.valueOf(row.split("\\|", -1)[0])))
              .count();
      broken += right < TARGET * rows.size() || right < TARGET * truth.size() ? 1 : 0;
    }
    System.out.printf("%d of %d promises broken%n", broken, runs);
    return broken;
  }

  /** A promise that holds is broken more often than this in one of 10,000 simulations. */
  private static int mostFailures(int runs) {
    return BinomialDistribution.of(runs, 1 - RHO).inverseSurvivalProbability(1e-4);
  }

  private static Stream<Long> matchingKettles() {
    return LongStream.rangeClosed(1, ROWS).filter(id -> isKettle(id) && matches(id)).boxed();
  }

  private int callsOf(String query) throws SQLException {
    f.reset();
    database.rows(query);
    return f.calls();
  }

  private static String dataSet(int seed, String options) {
    return "SELECT " + hint(seed, options) + " * FROM reviews WHERE f(id)";
  }

  private static String hint(int seed, String options) {
    return "/*+ APPROX(precision="
        + TARGET
        + ", recall="
        + TARGET
        + ", rho="
        + RHO
        + ", seed="
        + seed
        + options
        + ") */";
  }
}
