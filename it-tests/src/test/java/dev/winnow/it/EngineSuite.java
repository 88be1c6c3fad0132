package dev.winnow.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.winnow.FunctionOptions;
import dev.winnow.it.support.CountedFunction;
import dev.winnow.it.support.Engine;
import dev.winnow.it.support.NativeFunctions;
import dev.winnow.it.support.Queries;
import dev.winnow.it.support.Sampling;
import dev.winnow.it.support.Script;
import dev.winnow.it.support.SqlCase;
import dev.winnow.it.support.TestDatabase;
import java.io.IOException;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicContainer;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What must hold on every engine. The bare connection, with native functions, is the oracle. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class EngineSuite {
  private final Engine engine;
  private TestDatabase database;

  /** The same tables with no native function, so that no call can slip through to one unnoticed. */
  private TestDatabase withoutFunctions;

  private NativeFunctions functions;

  EngineSuite(Engine engine) {
    this.engine = engine;
  }

  @BeforeAll
  void fill() throws SQLException, IOException {
    database = new TestDatabase(engine).withNumbers(3000);
    functions = new NativeFunctions();
    NativeFunctions.defineIn(engine, database);
    String[] tables = Script.lines("tables.sql", engine).toArray(String[]::new);
    database.with(tables);
    withoutFunctions = new TestDatabase(engine).withNumbers(3000).with(tables);
  }

  @AfterAll
  void drop() throws SQLException, IOException {
    if (database != null) {
      functions.close();
      database.close();
      withoutFunctions.close();
    }
  }

  @TestFactory
  Stream<DynamicContainer> scriptsGiveTheirPlansCallsAndRows() throws Exception {
    Map<String, List<SqlCase>> scripts = SqlCase.all(engine);
    assertThat(scripts.values().stream().mapToInt(List::size).sum()).isGreaterThan(150);
    return scripts.entrySet().stream()
        .map(
            script ->
                DynamicContainer.dynamicContainer(
                    script.getKey(),
                    sample(script.getValue())
                        .map(each -> dynamicTest(each.sql(), () -> check(each)))));
  }

  private <T> Stream<T> sample(List<T> cases) {
    return engine == Engine.TRINO ? Sampling.of(cases) : cases.stream();
  }

  /** The plan is the same on all engines, so the slowest is spared. */
  private void check(SqlCase each) throws SQLException {
    List<String> expected = each.result(database.bare());
    int before = functions.calls();
    List<String> found = each.result(withoutFunctions.connection());
    boolean hasValues = each.expected().get("plan").matches(".*ExpensiveProject.*|none");
    assertThat(each.comparable(found, hasValues))
        .as(each.sql())
        .isEqualTo(each.comparable(expected, hasValues));
    assertThat("" + (found.size() - 1))
        .as("the rows of " + each.sql())
        .isEqualTo(each.expected().get("rows"));
    assertThat("" + (functions.calls() - before))
        .as("the calls of " + each.sql())
        .isEqualTo(each.expected().get("calls"));
    if (engine != Engine.TRINO) {
      assertThat(each.plan(withoutFunctions.connection()))
          .as(each.sql())
          .isEqualTo(each.expected().get("plan"));
    }
  }

  @Test
  void parametersWorkInAnyPosition() throws SQLException {
    assertSameAsNative(
        "SELECT id, id + ? AS shifted FROM people WHERE age < ? AND third(id + ?) AND name <> ?"
            + " ORDER BY id",
        5,
        60,
        1,
        "it's");
    assertSameAsNative(
        "WITH young AS (SELECT * FROM people WHERE age < ?) SELECT city, COUNT(*) AS n FROM young"
            + " WHERE share_of(id) > ? GROUP BY city HAVING COUNT(*) > ?",
        70,
        0.3,
        1);
    assertSameAsNative(
        "SELECT id FROM people WHERE tag_of(id) = ? OR id = ? ORDER BY id LIMIT ?", "it's", 1, 4);
  }

  @Test
  void rowsCanBeWrittenFromAFilter() throws SQLException {
    Queries.execute(
        database.connection(), "CREATE TABLE kept AS SELECT id FROM people WHERE third(id)");
    Queries.execute(
        database.connection(),
        "INSERT INTO kept SELECT /*+ EXACT */ id FROM people WHERE fifth(id) = 1");

    assertThat(database.rows("SELECT id FROM kept"))
        .containsExactlyInAnyOrderElementsOf(
            Queries.rows(
                database.bare(),
                "SELECT id FROM people WHERE third(id) UNION ALL SELECT id FROM people WHERE"
                    + " fifth(id) = 1"));
  }

  /**
   * Each line is a type, and then two values that differ, the first with its Java class and text.
   */
  @TestFactory
  Stream<DynamicTest> valuesOfEveryTypeAreToldApart() throws IOException {
    AtomicInteger tables = new AtomicInteger();
    return sample(Script.lines("types.txt", engine).toList())
        .map(
            line ->
                dynamicTest(
                    line,
                    () ->
                        assertToldApart(
                            "typed" + tables.incrementAndGet(), line.split(" \\| ", -1))));
  }

  private void assertToldApart(String table, String[] parts) throws SQLException {
    database.with(
        "CREATE TABLE %s (id INTEGER, v %s)".formatted(table, parts[0]),
        "INSERT INTO %s VALUES (1, %s), (2, %s), (3, NULL), (4, %s)"
            .formatted(table, parts[1], parts[2], parts[1]));
    try (CountedFunction wanted =
        new CountedFunction(
            "wanted",
            FunctionOptions.defaults(),
            arguments -> arguments.get(0) == null || describe(arguments.get(0)).equals(parts[3]))) {
      List<String> found =
          Queries.described(
              database.connection(), "SELECT * FROM " + table + " WHERE wanted(v) ORDER BY id");

      assertThat(found)
          .as(
              "with the arguments "
                  + wanted.arguments().stream().map(tuple -> describe(tuple.get(0))).toList())
          .isEqualTo(
              Queries.described(
                  database.bare(), "SELECT * FROM " + table + " WHERE id <> 2 ORDER BY id"));
      assertThat(wanted.calls()).isEqualTo(3);
      for (String hint :
          List.of(
              "APPROX(precision=1, recall=0.99)", "APPROX(precision=1, recall=0.99, group=v)")) {
        wanted.reset();
        assertThat(
                database.rows(
                    "SELECT /*+ " + hint + " */ id FROM " + table + " WHERE wanted(v) AND id > 0"))
            .containsExactlyInAnyOrder("1", "3", "4");
      }
    }
  }

  private static String describe(Object value) {
    if (value instanceof List<?> elements) {
      return elements.stream().map(EngineSuite::describe).toList().toString();
    }
    return value == null
        ? "null"
        : value instanceof byte[] bytes
            ? "bytes " + HexFormat.of().formatHex(bytes)
            : value.getClass().getSimpleName() + " " + value;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        ", group=grp",
        ", features=(grp)",
        ", score=good",
        ", strategy=sampled, group=grp, sample=0.15"
      })
  void hintedQueryMakesFewerCalls(String options) throws SQLException {
    try (CountedFunction f = CountedFunction.of("f", CountedFunction::byGroup)) {
      List<String> ids =
          database.rows(
              "SELECT /*+ APPROX(precision=0.7, recall=0.7, rho=0.9, seed=1"
                  + options
                  + ") */ id FROM (SELECT id, grp, -grp AS good FROM t) s WHERE f(id)");

      assertThat(f.calls()).isEqualTo(database.report().calls()).isLessThan(1500);
      assertThat(ids).hasSize((int) database.report().matchedRows()).isNotEmpty();
      assertThat(ids.stream().filter(id -> !CountedFunction.byGroup(Long.parseLong(id))).count())
          .isLessThanOrEqualTo(database.report().uncheckedRows());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "ORDER BY grp DESC"})
  void pagesNeitherOverlapNorSkip(String order) throws SQLException {
    try (CountedFunction f = CountedFunction.of("f", id -> id % 7 == 0)) {
      List<String> seen = new ArrayList<>();
      for (int offset = 0; offset < 60; offset += 12) {
        String page =
            (engine == Engine.TRINO ? "OFFSET %d LIMIT 12" : "LIMIT 12 OFFSET %d")
                .formatted(offset);
        seen.addAll(
            database.rows(
                "SELECT /*+ APPROX(precision=0.9, recall=0.9) */ id FROM t WHERE id <= 350 AND"
                    + " f(id) "
                    + order
                    + " "
                    + page));
        assertThat(offset > 0 || f.calls() < 200).as("the first page stops early").isTrue();
      }

      assertThat(seen)
          .containsExactlyInAnyOrderElementsOf(
              IntStream.rangeClosed(1, 50).mapToObj(i -> "" + 7 * i).toList());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "ORDER BY grp % 3"})
  void pagesNeitherOverlapNorSkipWhereRowsShareAnInput(String order) throws SQLException {
    String unsortable =
        engine == Engine.POSTGRESQL ? "CAST(CAST(grp AS text) AS json) AS j" : "grp";
    try (CountedFunction f = CountedFunction.of("f", grp -> grp % 2 == 0)) {
      List<String> seen = new ArrayList<>();
      for (int offset = 0; offset < 150; offset += 21) {
        String page =
            (engine == Engine.TRINO ? "OFFSET %d LIMIT 21" : "LIMIT 21 OFFSET %d")
                .formatted(offset);
        seen.addAll(
            database.rows(
                "SELECT "
                    + unsortable
                    + ", id FROM t WHERE id <= 300 AND f(grp) "
                    + order
                    + " "
                    + page));
      }

      assertThat(database.report().strategy()).isEqualTo("limit");
      assertThat(seen).hasSize(150).doesNotHaveDuplicates();
      assertThat(f.calls()).isEqualTo(10);
    }
  }

  @Test
  void probesAndMistakesCostNothing() throws SQLException {
    String query =
        "SELECT /*+ APPROX(precision=0.9, recall=0.9) */ id, name FROM people WHERE third(id)";
    String columns =
        Queries.described(database.bare(), "SELECT id, name FROM people WHERE 1 = 0").get(0);
    int before = functions.calls();
    try (PreparedStatement prepared = database.connection().prepareStatement(query);
        PreparedStatement bare = database.bare().prepareStatement("SELECT id, name FROM people")) {
      assertThat(Queries.columns(prepared.getMetaData()))
          .isEqualTo(Queries.columns(bare.getMetaData()));
    }
    for (String probe :
        List.of(
            "%s AND 1=0",
            "%s LIMIT 0",
            "SELECT * FROM (%s) q WHERE 1=0",
            "SELECT * FROM (%s) q LIMIT 0",
            "SELECT * FROM (%s) q WHERE (0 = 1)")) {
      assertThat(Queries.described(database.connection(), probe.formatted(query)))
          .containsExactly(columns);
    }
    Queries.failure(database.connection(), "SELECT no_such_column FROM people WHERE third(id)");
    assertThat(database.rows("EXPLAIN " + query).toString())
        .contains("ApproximateFilter", "Most calls: 40");

    assertThat(functions.calls()).isEqualTo(before);
  }

  @Test
  void statementSettingsApplyToTheAnswerAlone() throws SQLException {

    try (PreparedStatement statement =
            database
                .connection()
                .prepareStatement(
                    "SELECT id FROM people WHERE third(id) AND age > ? ORDER BY id DESC");
        PreparedStatement bare =
            database
                .bare()
                .prepareStatement(
                    "SELECT id FROM people WHERE third(id) AND age > ? ORDER BY id DESC")) {
      for (PreparedStatement each : List.of(statement, bare)) {
        each.setMaxRows(3);
        each.setFetchSize(2);
        each.setQueryTimeout(600);
        each.setInt(1, 0);
      }

      assertThat(Queries.rows(statement.executeQuery()))
          .isEqualTo(Queries.rows(bare.executeQuery()));
      assertThat(statement.getQueryTimeout()).isEqualTo(bare.getQueryTimeout());
    }
  }

  private void assertSameAsNative(String sql, Object... parameters) throws SQLException {
    List<String> expected = Queries.described(database.bare(), sql, parameters);
    int before = functions.calls();
    List<String> found = Queries.described(database.connection(), sql, parameters);

    if (sql.matches("(?s).*ORDER BY [^()]*")) {
      assertThat(found).isEqualTo(expected);
    } else {
      assertThat(found).containsExactlyInAnyOrderElementsOf(expected);
    }
    assertThat(functions.calls() > before)
        .as("Winnow made calls")
        .isEqualTo(!sql.contains("no_call"));
  }
}
