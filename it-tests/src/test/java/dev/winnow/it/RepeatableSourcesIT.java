package dev.winnow.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.FunctionOptions;
import dev.winnow.it.support.CountedFunction;
import dev.winnow.it.support.Engine;
import dev.winnow.it.support.Queries;
import dev.winnow.it.support.TestDatabase;
import dev.winnow.it.support.WideTables;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A block runs twice, and its source may give other rows the second time. */
class RepeatableSourcesIT {
  private static final int ROWS = 5000;
  private static final String FIRST_HUNDRED =
      "SELECT count(id) FROM (SELECT * FROM %s LIMIT 100) s WHERE f(email)";

  private volatile Runnable duringFirstCall = () -> {};
  private final AtomicBoolean called = new AtomicBoolean();

  @AutoClose
  private final CountedFunction f =
      new CountedFunction(
          "f",
          FunctionOptions.defaults(),
          arguments -> {
            if (!called.getAndSet(true)) {
              duringFirstCall.run();
            }
            return matches(arguments.get(0));
          });

  private static boolean matches(Object argument) {
    return argument.hashCode() % 3 == 0;
  }

  private static TestDatabase tables(Engine engine) throws SQLException {
    return WideTables.fill(new TestDatabase(engine), engine, ROWS);
  }

  private static String matchesAmong(TestDatabase database, String query) throws SQLException {
    return Long.toString(
        Queries.rows(database.bare(), query).stream().filter(RepeatableSourcesIT::matches).count());
  }

  @ParameterizedTest
  @EnumSource(names = {"POSTGRESQL", "MARIADB", "H2", "DUCKDB", "SQLITE"})
  void openOrderTakesTheFirstRowsInBothRuns(Engine engine) throws Exception {
    try (TestDatabase database = tables(engine)) {
      database.with(
          "CREATE VIEW plain AS SELECT * FROM heap", "CREATE TABLE dst AS SELECT id FROM wide");
      String expected = matchesAmong(database, "SELECT email FROM wide WHERE id <= 100");

      for (String query :
          List.of(
              FIRST_HUNDRED.formatted("wide"),
              FIRST_HUNDRED.formatted("heap"),
              FIRST_HUNDRED.formatted("plain"),
              "WITH s AS (SELECT * FROM heap LIMIT 100) SELECT count(pad) FROM s WHERE f(email)",
              "SELECT count(id) FROM (SELECT heap.*, row_number() OVER () AS n FROM heap) s WHERE n"
                  + " <= 100 AND f(email)",
              "SELECT count(id) FROM (SELECT wide.*, row_number() OVER w AS n FROM wide WINDOW w AS"
                  + " ()) s WHERE n <= 100 AND f(email)")) {
        assertThat(database.rows(query)).as(query).containsExactly(expected);
        assertThat(database.report().guarantee()).isEqualTo("exact");
      }
      Queries.execute(
          database.connection(),
          "DELETE FROM dst WHERE id IN (SELECT id FROM (SELECT * FROM heap LIMIT 100) s WHERE"
              + " f(email))");

      assertThat(database.rows("SELECT " + ROWS + " - count(*) FROM dst"))
          .containsExactly(expected);
      assertThat(f.calls()).isEqualTo(100);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"POSTGRESQL", "H2", "DUCKDB", "SQLITE"})
  void orderOfASortedViewOrSubqueryIsKept(Engine engine) throws Exception {
    try (TestDatabase database =
        tables(engine).with("CREATE VIEW newest AS SELECT * FROM wide ORDER BY id DESC")) {
      String expected = matchesAmong(database, "SELECT email FROM wide WHERE id > " + (ROWS - 100));

      database.with("CREATE VIEW over_newest AS SELECT * FROM newest");

      assertThat(database.rows(FIRST_HUNDRED.formatted("newest"))).containsExactly(expected);
      assertThat(database.rows(FIRST_HUNDRED.formatted("over_newest"))).containsExactly(expected);
      assertThat(
              database.rows(
                  FIRST_HUNDRED.formatted("(SELECT * FROM wide ORDER BY id DESC) sorted")))
          .containsExactly(expected);
      assertThat(f.calls()).isEqualTo(100);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"POSTGRESQL", "MARIADB", "H2", "DUCKDB", "SQLITE"})
  void ownLimitTakesASortedSourceInItsOrder(Engine engine) throws Exception {
    try (TestDatabase database =
        tables(engine).with("CREATE VIEW newest AS SELECT * FROM wide ORDER BY id DESC")) {
      for (String source : List.of("newest", "(SELECT * FROM wide ORDER BY id DESC LIMIT 100) s")) {
        assertThat(database.rows("SELECT id FROM " + source + " WHERE f(id) LIMIT 3"))
            .containsExactly("4998", "4995", "4992");
      }
      assertThat(f.calls()).isLessThan(20);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT i FROM (SELECT generate_series(30, 1, -1) AS i LIMIT 1) s WHERE f(i)",
        "SELECT 30 FROM doc WHERE f((SELECT unnest(parts) LIMIT 1))",
        "SELECT i FROM doc, LATERAL (SELECT unnest(parts) AS i LIMIT 1) q WHERE f(i)",
        "SELECT i FROM (SELECT unnest(parts) AS i FROM doc LIMIT 1) q WHERE f(i)",
        "SELECT a[1] FROM (SELECT array_agg(i) AS a FROM (SELECT unnest(parts) AS i FROM doc) z) q"
            + " WHERE f(a[1])",
        "SELECT a[1] FROM (SELECT array_agg(i) AS a FROM doc JOIN LATERAL unnest(parts) u (i) ON"
            + " true) q WHERE f(a[1])"
      })
  void orderOfAFunctionsListIsKept(String query) throws Exception {
    for (Engine engine :
        query.contains("generate_series")
            ? List.of(Engine.POSTGRESQL)
            : List.of(Engine.POSTGRESQL, Engine.DUCKDB)) {
      try (TestDatabase database =
          new TestDatabase(engine).with("CREATE TABLE doc AS SELECT ARRAY[30, 1, 40] AS parts")) {
        assertThat(database.rows(query)).as(engine.name()).containsExactly("30");
      }
    }
  }

  @Test
  void writeIsWarnedThatWinnowChoseItsRows() throws Exception {
    try (TestDatabase database = tables(Engine.POSTGRESQL)) {
      assertThat(
              Queries.warning(
                  database.connection(),
                  "DELETE FROM heap WHERE id IN (SELECT id FROM (SELECT * FROM wide LIMIT 20) s"
                      + " WHERE f(id))"))
          .contains("write ORDER BY");
    }
  }

  @Test
  void orderOfAUnionAllIsKept() throws Exception {
    try (TestDatabase database = tables(Engine.POSTGRESQL)) {
      assertThat(
              database.rows(
                  "SELECT id FROM (SELECT 30 AS id UNION ALL SELECT 3 LIMIT 1) s WHERE f(id)"))
          .containsExactly("30");
    }
  }

  @Test
  void inheritedOrderThatDiffersIsReplacedWithAWarning() throws Exception {
    try (TestDatabase database =
        tables(Engine.POSTGRESQL)
            .with("CREATE VIEW shuffled AS SELECT * FROM wide ORDER BY random()")) {
      assertThat(Queries.warning(database.connection(), FIRST_HUNDRED.formatted("shuffled")))
          .contains("was not kept");
      assertThat(database.rows(FIRST_HUNDRED.formatted("shuffled")))
          .containsExactly(matchesAmong(database, "SELECT email FROM wide WHERE id <= 100"));
    }
  }

  /** Left alone, these engines push a filter below the LIMIT, and so take other rows. */
  @ParameterizedTest
  @CsvSource({
    "DUCKDB, SELECT * FROM heap WHERE id > 0 ORDER BY id",
    "MARIADB, SELECT * FROM heap WHERE id < 900 UNION ALL SELECT * FROM heap WHERE id > 4900"
  })
  void keysDoNotReachBelowALimit(Engine engine, String rows) throws Exception {
    try (TestDatabase database =
        tables(engine).with("CREATE VIEW v AS " + rows + " LIMIT 200 OFFSET 24")) {
      for (String source : List.of("v", "(" + rows + " LIMIT 200 OFFSET 24) v")) {
        assertThat(database.rows("SELECT count(v.pad) FROM " + source + " WHERE f(id) IS NOT NULL"))
            .containsExactly("200");
      }
    }
  }

  /** A scan of a table larger than a quarter of the buffers starts where the last one stopped. */
  @Test
  @Tag("full")
  void synchronisedScansGiveTheSameRows() throws Exception {
    try (TestDatabase database = new TestDatabase(Engine.POSTGRESQL)) {
      database.with(
          "CREATE UNLOGGED TABLE big AS SELECT id, 'a' || id AS email, repeat('p', 1900) AS pad"
              + " FROM generate_series(1, (SELECT setting::int * 5 / 4 FROM pg_settings WHERE name"
              + " = 'shared_buffers')) id");
      String first = "SELECT min(id) FROM (SELECT id FROM big LIMIT 500) s";
      assertThat(database.rows(first))
          .as("the bare scans differ")
          .isNotEqualTo(database.rows(first));

      assertThat(
              database.rows("SELECT count(id) FROM (SELECT * FROM big LIMIT 500) s WHERE f(email)"))
          .containsExactly(matchesAmong(database, "SELECT email FROM big WHERE id <= 500"));
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"POSTGRESQL", "MARIADB", "DUCKDB"})
  void listedRowsReachTheFunctionInOneOrder(Engine engine) throws Exception {
    try (TestDatabase database = tables(engine)) {
      String listed =
          engine == Engine.MARIADB
              ? "GROUP_CONCAT(email%s SEPARATOR ',')"
              : "string_agg(email, ','%s)";

      assertThat(
              database.rows(
                  "SELECT count(most) FROM (SELECT "
                      + listed.formatted("")
                      + " AS body, max(pad) AS most FROM wide GROUP BY price) s WHERE f(body)"))
          .containsExactly(
              matchesAmong(
                  database,
                  "SELECT " + listed.formatted(" ORDER BY id") + " FROM wide GROUP BY price"));
    }
  }

  @Test
  void variableCountsAsInTheBareStatement() throws Exception {
    try (TestDatabase database = tables(Engine.MARIADB).with("SET @r = 0")) {
      assertThat(
              database.rows(
                  "SELECT count(id) FROM (SELECT @r:=@r+1 AS n, wide.* FROM wide) s WHERE n <= 100"
                      + " AND f(email)"))
          .containsExactly(matchesAmong(database, "SELECT email FROM wide WHERE id <= 100"));
      assertThat(database.rows("SELECT @r")).containsExactly("" + ROWS);

      assertThat(
              Queries.failure(
                      database.connection(),
                      "SELECT id FROM wide WHERE (@r:=@r+1) < 9 AND f(email)")
                  .getMessage())
          .contains("ROW_NUMBER");
      assertThat(
              Queries.failure(database.connection(), "SELECT @r:=@r+1 FROM wide WHERE f(id + @r)")
                  .getSQLState())
          .isEqualTo("0A000");
      assertThat(f.calls()).isEqualTo(100);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT * FROM wide LIMIT 100",
        "SELECT * FROM wide WHERE random() < 0.9",
        "SELECT id, email || clock_timestamp() AS email FROM wide",
        "SELECT id, email || now() AS email FROM wide",
        "SELECT * FROM (SELECT *, row_number() OVER () AS n FROM wide) s WHERE n < 100"
      })
  void viewThatDiffersIsRefusedBeforeAnyCallOrChange(String view) throws Exception {
    try (TestDatabase database = tables(Engine.POSTGRESQL).with("CREATE VIEW v AS " + view)) {
      for (String sql :
          List.of(
              "SELECT count(id) FROM v WHERE f(email)",
              "DELETE FROM heap WHERE id IN (SELECT id FROM v WHERE f(email))")) {
        assertThat(Queries.failure(database.connection(), sql).getMessage())
            .contains("other rows each time");
      }
      assertThat(f.calls()).isZero();
      assertThat(database.rows("SELECT count(*) FROM heap")).containsExactly("" + ROWS);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      textBlock =
          """
          POSTGRESQL ; SELECT 1                                            ; t, (SELECT now()) c WHERE f(id || c.now::text)
          POSTGRESQL ; SELECT 1                                            ; t, (VALUES (now())) c (at) WHERE f(id || c.at::text)
          POSTGRESQL ; SELECT 1                                            ; t WHERE f(id || 'now'::text::timestamptz::text)
          MARIADB    ; ALTER TABLE t ADD luck DOUBLE AS (RAND()) VIRTUAL   ; t WHERE f(luck)
          """)
  void argumentThatDiffersInDisguiseIsRefused(Engine engine, String setup, String rest)
      throws Exception {
    try (TestDatabase database = new TestDatabase(engine).withNumbers(50).with(setup)) {
      assertThat(Queries.failure(database.connection(), "SELECT id FROM " + rest).getSQLState())
          .isEqualTo("0A000");
      assertThat(f.calls()).isZero();
    }
  }

  @Test
  void functionOfTheUsersThatDiffersIsRefused() throws Exception {
    try (TestDatabase database =
        new TestDatabase(Engine.POSTGRESQL)
            .withNumbers(500)
            .with("CREATE FUNCTION coin() RETURNS boolean LANGUAGE sql RETURN random() < 0.5")) {
      assertThat(
              Queries.failure(database.connection(), "SELECT id FROM t WHERE coin() AND f(id)")
                  .getSQLState())
          .isEqualTo("0A000");
      assertThat(f.calls()).isZero();
    }
  }

  @Test
  void viewThatChangesDuringTheCallsIsNeverCalledExact() throws Exception {
    try (TestDatabase database = slidingView()) {
      assertThat(Queries.warning(database.connection(), "SELECT id FROM v WHERE f(id)"))
          .contains("no guarantee", "other rows after the calls")
          .doesNotContain("is exact");
      assertThat(database.report().guarantee()).isEqualTo("none");
    }
  }

  @Test
  void viewThatChangesDuringTheCallsStopsADelete() throws Exception {
    try (TestDatabase database = slidingView()) {
      assertThat(
              Queries.failure(
                      database.connection(),
                      "DELETE FROM t WHERE id IN (SELECT id FROM v WHERE f(id))")
                  .getMessage())
          .contains("nothing was changed");
      assertThat(database.rows("SELECT count(*) FROM t")).containsExactly("500");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"t", "plain"})
  void rowsThatOthersAddInBetweenDoNotMatch(String source) throws Exception {
    try (TestDatabase database =
        new TestDatabase(Engine.POSTGRESQL)
            .withNumbers(9)
            .with("CREATE VIEW plain AS SELECT * FROM t")) {
      duringFirstCall = () -> elsewhere(database, "INSERT INTO t VALUES (12, 0)");

      assertThat(database.rows("SELECT id FROM " + source + " WHERE f(id)"))
          .containsExactlyInAnyOrder("3", "6", "9");
      assertThat(database.report().guarantee()).isEqualTo("exact");
      assertThat(database.rows("SELECT count(*) FROM t")).containsExactly("10");
    }
  }

  /** A table stands in for the clock. */
  private TestDatabase slidingView() throws SQLException {
    TestDatabase database =
        new TestDatabase(Engine.POSTGRESQL)
            .withNumbers(500)
            .with(
                "CREATE TABLE tick AS SELECT 1 AS last_value",
                "CREATE VIEW v AS SELECT id FROM t, tick WHERE id - last_value BETWEEN 0 AND 99");
    duringFirstCall = () -> elsewhere(database, "UPDATE tick SET last_value = 20");
    return database;
  }

  private static void elsewhere(TestDatabase database, String sql) {
    try (Connection other = DriverManager.getConnection(database.url())) {
      Queries.execute(other, sql);
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
  }
}
