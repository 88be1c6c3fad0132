package dev.winnow.it.text;

import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.FunctionOptions;
import dev.winnow.it.support.CountedFunction;
import dev.winnow.it.support.Engine;
import dev.winnow.it.support.Products;
import dev.winnow.it.support.Queries;
import dev.winnow.it.support.TestDatabase;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class JoinsIT {
  private static final int ROWS = 120;
  private static final String PROVED =
      "SELECT /*+ APPROX(precision=0.9, recall=0.9, rho=0.999) */ a.id, b.id FROM ";
  private static final String TRUSTED = PROVED.replace("rho", "trust=ranking, rho");

  @AutoClose
  final CountedFunction same =
      new CountedFunction("same", FunctionOptions.defaults(), Products.sameProduct(ROWS));

  @AutoClose final TestDatabase database = new TestDatabase(Engine.H2, "maxInputs=" + 20 * ROWS);

  @BeforeEach
  void fill() throws SQLException {
    Products.create(database, ROWS);
  }

  private static void assertKept(List<String> rows, List<String> truth) {
    List<String> right = rows.stream().filter(Set.copyOf(truth)::contains).toList();
    assertThat(truth).isNotEmpty();
    assertThat((double) right.size())
        .isGreaterThanOrEqualTo(0.9 * Math.max(rows.size(), truth.size()));
  }

  private static List<String> truth(TestDatabase in, String tables) throws SQLException {
    return Queries.rows(
        in.bare(), "SELECT a.id, b.id FROM " + tables.replaceAll("same\\([^)]*\\)", "a.id = b.id"));
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "TRINO")
  @Tag("full")
  void trustedJoinLooksOnlyAtNeighboursAndReturnsJustItsDecision(Engine engine) throws Exception {
    try (TestDatabase other = new TestDatabase(engine, "maxInputs=" + 2 * ROWS)) {
      Products.create(other, ROWS);
      other.with(
          "INSERT INTO a SELECT * FROM a WHERE id <= 10", "INSERT INTO b VALUES (-1, NULL, NULL)");
      for (String tables :
          List.of(
              "a JOIN b ON same(a.name, b.name)",
              "a, b WHERE a.city < 2 AND same(a.name, b.name) AND b.id > 5",
              "a JOIN b ON a.city = b.city AND same(a.name, b.name)")) {
        same.reset();
        List<String> rows = other.rows(TRUSTED + tables);

        assertKept(rows, truth(other, tables));
        assertThat(rows).as(tables).hasSize((int) other.report().matchedRows());
        assertThat(other.report().guarantee()).isEqualTo("trusted ranking");
        assertThat(other.report().candidateRows())
            .isEqualTo(truth(other, tables.replace("same(a.name, b.name)", "1 = 1")).size());
        assertThat(same.calls()).isLessThan(8 * ROWS);
      }
    }
  }

  @Test
  void noCallGoesToAPairThatACheapConditionRulesOut() throws Exception {
    try (CountedFunction alike =
        new CountedFunction(
            "alike",
            FunctionOptions.defaults(),
            arguments -> (Long) arguments.get(0) + 3 == (Long) arguments.get(1))) {
      database.with("UPDATE a SET name = (SELECT name FROM b WHERE b.id = a.id + 3)");

      assertKept(
          database.rows(TRUSTED + "a JOIN b ON a.id < b.id AND alike(a.id, b.id)"),
          truth(database, "a JOIN b ON a.id + 3 = b.id"));
      assertThat(alike.arguments()).allMatch(pair -> (Long) pair.get(0) < (Long) pair.get(1));
    }
  }

  @Test
  @Tag("full")
  void provedJoinRanksPairsByLikenessAndSaysWhatTrustWouldSave() throws Exception {
    try (Connection roomy = database.connect()) {
      String tables = "a JOIN b ON same(a.name, b.name)";
      assertKept(
          Queries.rows(roomy, PROVED.replace("0.999", "0.95") + tables), truth(database, tables));

      assertThat(same.calls()).isLessThan(ROWS * ROWS / 2);

      assertThat(Queries.report(roomy).guarantee()).isEqualTo("any data");
      assertThat(Queries.report(roomy).notes().toString())
          .contains("trust=ranking in the hint would save", "would miss");
      same.reset();
      assertThat(Tickets.priced(roomy, PROVED + tables).get(0).get("notes"))
          .contains("trust=ranking in the hint would save");
    }
  }

  /**
   * Forty rows of each table are all alike, which is more than a first list of neighbours holds.
   */
  @Test
  void rowsWithManyMatchesGetMoreNeighbours() throws Exception {
    try (CountedFunction alike =
            new CountedFunction(
                "alike",
                FunctionOptions.defaults(),
                arguments ->
                    arguments.get(0).equals(arguments.get(1))
                        || Math.max((Long) arguments.get(0), (Long) arguments.get(1)) <= 40);
        Connection roomy = database.connect()) {
      database.with(
          "UPDATE a SET name = 'Plain cotton shirt ' || id WHERE id <= 40",
          "UPDATE b SET name = 'Plain cotton shirt ' || id WHERE id <= 40");

      assertKept(
          Queries.rows(roomy, TRUSTED + "a JOIN b ON alike(a.id, b.id)"),
          truth(database, "a JOIN b ON a.id = b.id OR (a.id <= 40 AND b.id <= 40)"));
    }
  }

  @Test
  @Tag("full")
  void matchesThatLikenessCannotFindEndInAllPairsOrAClearError() throws Exception {
    try (CountedFunction alike =
            new CountedFunction(
                "alike",
                FunctionOptions.defaults(),
                arguments -> ((Long) arguments.get(0) + 7 * (Long) arguments.get(1)) % 11 == 0);
        Connection roomy = database.connect()) {
      String query = TRUSTED + "a JOIN b ON alike(a.id, b.id)";

      assertThat(Queries.failure(database.connection(), query).getMessage())
          .contains("do not die out");
      assertKept(
          Queries.rows(roomy, query), truth(database, "a JOIN b ON MOD(a.id + 7 * b.id, 11) = 0"));
      assertThat(alike.arguments()).doesNotHaveDuplicates();
    }
  }

  @Test
  void repeatedJoinCostsNothingAndMarksItsUncheckedPairs() throws Exception {
    String query =
        TRUSTED.replace("0.999", "0.8").replace("b.id", "b.id, winnow_checked()")
            + "a JOIN b ON same(a.name, b.name) ORDER BY a.id, b.id";
    List<String> rows = database.rows(query);
    int calls = same.calls();

    assertThat(database.rows(query))
        .isEqualTo(rows)
        .filteredOn(row -> row.endsWith("FALSE"))
        .isNotEmpty()
        .hasSize((int) database.report().uncheckedRows());
    assertThat(same.calls()).isEqualTo(calls);
  }

  @Test
  void toolsWrapperAndACountKeepTheJoinApproximate() throws Exception {
    String tables = "a JOIN b ON same(a.name, b.name)";
    assertKept(
        database.rows("SELECT x, y FROM (" + TRUSTED + tables + ") q (x, y) ORDER BY x"),
        truth(database, tables));
    assertThat(database.report().guarantee()).isEqualTo("trusted ranking");

    database.rows("SELECT /*+ APPROX(error=0.2) */ count(*) FROM " + tables + " AND a.id = b.id");
    assertThat(database.report().operator()).isEqualTo("estimate");
  }

  @Test
  void storeRepeatsTheDecisionOnceMemoryHasLostIt(@TempDir Path folder) throws Exception {
    Path config =
        Files.writeString(
            folder.resolve("winnow.yaml"), "store: jdbc:h2:" + folder.resolve("answers"));
    try (CountedFunction kept =
            new CountedFunction(
                "kept", FunctionOptions.defaults().withVersion("1"), Products.sameProduct(ROWS));
        Connection connection = database.connect("config=" + config)) {
      String query = TRUSTED + "a JOIN b ON kept(a.name, b.name) ORDER BY a.id, b.id";
      List<String> first = Queries.rows(connection, query);
      kept.reset();

      assertThat(Queries.rows(connection, query)).isEqualTo(first).isNotEmpty();
      assertThat(Queries.report(connection).notes().toString()).contains("used again");
      assertThat(kept.calls()).isZero();
    }
  }

  @Test
  void planMakesNoCallAndThePriceOfTheExactJoinIsAllPairs() throws Exception {
    String query = TRUSTED + "a JOIN b ON same(a.name, b.name)";

    assertThat(database.rows("EXPLAIN " + query))
        .filteredOn(line -> line.startsWith("Scan of one table"))
        .hasSize(2);
    assertThat(same.calls()).isZero();
    assertThat(Tickets.priced(database.connection(), query))
        .last()
        .matches(row -> row.get("calls").equals("" + ROWS * ROWS));
  }

  /**
   * With a recall of 1 and one row in a thousand allowed to be wrong, the few rows must be the
   * exact ones.
   */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "a JOIN b ON same(a.name, b.name) WHERE a.id = 1 OR b.id = 2",
        "a JOIN b ON a.id < ? AND (same(a.name, b.name) OR a.id = b.id + ?) WHERE b.id < ?",
        "a JOIN b ON a.id < 9 AND (same(a.name, b.name) OR b.id = ?) JOIN a c ON c.id = a.id + ?"
            + " WHERE b.id < ?",
        "a LEFT JOIN b ON b.id < 9 AND same(a.name, b.name) WHERE a.id < 12",
        "a JOIN b ON a.id < 9 AND b.id < 9 AND same(a.name, b.name) RIGHT JOIN a c ON c.id = a.id",
        "a JOIN b ON a.id < 9 AND b.id < 9 AND same(a.name, b.name) LEFT JOIN a c ON c.id < a.id --"
            + " a comment\n"
            + " ORDER BY 1"
      })
  void conditionInOnMeansWhatItMeant(String tables) throws Exception {
    Object[] parameters =
        Arrays.copyOf(new Object[] {20, 3, 15}, (int) tables.chars().filter(c -> c == '?').count());

    assertThat(
            database.rows(
                "SELECT /*+ APPROX(precision=0.999) */ a.id, b.id FROM " + tables, parameters))
        .isNotEmpty()
        .containsExactlyInAnyOrderElementsOf(
            Queries.rows(
                database.bare(),
                "SELECT a.id, b.id FROM " + tables.replace("same(a.name, b.name)", "a.id = b.id"),
                parameters));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          precision=0.9, trust=ranking | so add that
          recall=0.9, trust=score | trust must be ranking
          recall=0.9, trust=ranking, per=a.city | not with per
          """)
  void mistakeIsRefused(String options, String advice) {
    assertThat(
            Queries.failure(
                    database.connection(),
                    "SELECT /*+ APPROX(" + options + ") */ 1 FROM a, b WHERE same(a.name, b.name)")
                .getMessage())
        .contains(advice);
  }
}
