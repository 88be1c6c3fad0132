package dev.winnow.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.BadRowException;
import dev.winnow.FunctionOptions;
import dev.winnow.OnBadRow;
import dev.winnow.ReturnType;
import dev.winnow.Winnow;
import dev.winnow.it.support.CountedFunction;
import dev.winnow.it.support.Engine;
import dev.winnow.it.support.TestDatabase;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A decision is used again for the same question, and for no other. */
class RememberedDecisionsIT {
  private static final String CHECKED =
      "SELECT /*+ APPROX(precision=1, recall=0.7) */ id FROM t WHERE ";
  private static final List<String> TOPICS =
      List.of("billing", "outage", "other", "other", "other");

  @AutoClose
  private final CountedFunction topic =
      new CountedFunction(
          "topic",
          FunctionOptions.defaults().withReturns(ReturnType.TEXT),
          arguments -> topicOf(arguments.get(0).toString()));

  private int callsBefore;

  private static String topicOf(String id) {
    return TOPICS.get(Integer.parseInt(id) % TOPICS.size());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          MARIADB    | topic(id)=@want                          | SET @want = '%s'
          H2         | topic(id) = @want                        | SET @want = '%s'
          POSTGRESQL | topic(id) IN (TABLE wanted)              | UPDATE wanted SET name = '%s'
          H2         | topic(id) IN (SELECT name FROM wanted)   | UPDATE wanted SET name = '%s'
          POSTGRESQL | topic(id) = wanted_topic()               | UPDATE wanted SET name = '%s'
          POSTGRESQL | topic(id) = current_setting('my.want')   | SET my.want = '%s'
          DUCKDB     | topic(id) = getvariable('want')          | SET VARIABLE want = '%s'
          """)
  void decisionEndsWhenWhatItComparesWithChanges(Engine engine, String condition, String change)
      throws Exception {
    try (TestDatabase database = tables(engine)) {
      for (String wanted : List.of("billing", "outage")) {
        List<String> ids = database.with(change.formatted(wanted)).rows(CHECKED + condition);
        assertThat(ids).isNotEmpty().allMatch(id -> topicOf(id).equals(wanted));

        assertThat(database.rows(CHECKED + condition)).containsExactlyInAnyOrderElementsOf(ids);
        assertThat(database.report().notes()).anyMatch(note -> note.contains("used again"));
      }
    }
  }

  @Test
  void decisionIsCheckedWhereAFunctionOfTheDatabaseTakesTheAnswer() throws Exception {
    try (TestDatabase database =
        tables(Engine.POSTGRESQL)
            .with(
                "CREATE FUNCTION is_wanted(x text) RETURNS boolean LANGUAGE sql RETURN x IN (TABLE"
                    + " wanted)")) {
      for (String wanted : List.of("billing", "outage")) {
        assertThat(
                database
                    .with("UPDATE wanted SET name = '" + wanted + "'")
                    .rows(CHECKED + "is_wanted(topic(id))"))
            .isNotEmpty()
            .allMatch(id -> topicOf(id).equals(wanted));
        database.rows(CHECKED + "is_wanted(topic(id))");
        assertThat(database.report().notes()).anyMatch(note -> note.contains("used again"));
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      textBlock =
          """
          topic(id) = 'BILLING'          ; collation_connection = utf8mb4_general_ci ; collation_connection = utf8mb4_bin
          topic(id) = @w                 ; @w = 'BILLING'                            ; @w = 'BILLING' COLLATE utf8mb4_bin
          LENGTH(topic(id)) / 100 > 0.06 ; div_precision_increment = 4               ; div_precision_increment = 0
          """)
  void decisionEndsWithASettingThatChangesTheComparison(
      String condition, String matching, String other) throws Exception {
    try (TestDatabase database = tables(Engine.MARIADB)) {
      for (int round = 0; round < 2; round++) {
        assertThat(database.with("SET " + matching).rows(CHECKED + condition)).isNotEmpty();
        assertThat(database.with("SET " + other).rows(CHECKED + condition)).isEmpty();
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"POSTGRESQL", "MARIADB", "H2", "DUCKDB"})
  void sameDigitsAsNumberAndAsTextAreTwoQuestions(Engine engine) throws Exception {
    try (TestDatabase database =
            tables(engine)
                .with(
                    "CREATE TABLE texts (id VARCHAR(9), grp VARCHAR(9))",
                    "INSERT INTO texts SELECT * FROM t");
        CountedFunction g =
            new CountedFunction(
                "g",
                FunctionOptions.defaults(),
                arguments -> arguments.get(1).equals(0L) || arguments.get(1).equals("1"))) {
      assertThat(database.rows(CHECKED + "g(id, grp)"))
          .isNotEmpty()
          .allMatch(id -> id.endsWith("0"));
      assertThat(database.rows(CHECKED.replace("FROM t", "FROM texts") + "g(id, grp)"))
          .isNotEmpty()
          .allMatch(id -> id.endsWith("1"));
      assertThat(g.calls()).isPositive();
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "APPROX(precision=0.8, recall=0.8, rho=0.95, group=grp)",
        "APPROX(recall=.80, precision=8e-1, strategy=AUDITED, group=(GRP))",
        "PRECISION(0.8) RECALL('0.8') APPROX(group=grp)"
      })
  void hintWrittenOtherwiseFindsTheSameDecision(String hint) throws Exception {
    try (TestDatabase database = tables(Engine.H2)) {
      String query = "SELECT /*+ %s */ id FROM t WHERE topic(id) = 'billing'";
      List<String> ids =
          database.rows(query.formatted("APPROX(precision=0.8, recall=0.8, group=grp)"));
      int calls = topic.calls();

      assertThat(database.rows(query.formatted(hint))).isEqualTo(ids);
      assertThat(topic.calls()).isEqualTo(calls);
      assertThat(database.report().notes()).anyMatch(note -> note.contains("used again"));
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void badRowsOfADecisionAreAskedAgainAndNoOthers(boolean fromStore, @TempDir Path folder)
      throws Exception {
    AtomicBoolean rejects = new AtomicBoolean(true);
    Path config =
        Files.writeString(
            folder.resolve("winnow.yaml"), "store: jdbc:h2:" + folder.resolve("answers"));
    FunctionOptions options =
        FunctionOptions.defaults().withOnBadRow(OnBadRow.SKIP).withVersion("store " + fromStore);
    try (TestDatabase database = new TestDatabase(Engine.H2, "config=" + config).withNumbers(1000);
        CountedFunction g =
            new CountedFunction(
                "g",
                options,
                arguments -> {
                  long id = (Long) arguments.get(0);
                  if (id % 50 == 0 && rejects.get()) {
                    throw new BadRowException("filtered");
                  }
                  return id % 10 == 0;
                })) {
      List<String> first = database.rows(CHECKED + "g(id)");
      long bad = database.report().badRows();
      assertThat(bad).isPositive();

      assertThat(rerun(database, g, fromStore)).isEqualTo(first);
      assertThat(database.report().badRows()).isEqualTo(bad).isEqualTo(g.calls() - callsBefore);

      rejects.set(false);
      assertThat(rerun(database, g, fromStore))
          .containsAll(first)
          .hasSize(first.size() + (int) bad);
      assertThat(g.calls() - callsBefore).isEqualTo(bad);
      assertThat(database.report().badRows()).isZero();
    }
  }

  private List<String> rerun(TestDatabase database, CountedFunction g, boolean fromStore)
      throws SQLException {
    if (fromStore) {
      Winnow.forget("g");
    }
    callsBefore = g.calls();
    return database.rows(CHECKED + "g(id)");
  }

  private static TestDatabase tables(Engine engine) throws SQLException {
    TestDatabase database =
        new TestDatabase(engine)
            .withNumbers(1000)
            .with("CREATE TABLE wanted (name VARCHAR(9))", "INSERT INTO wanted VALUES ('')");
    return engine == Engine.POSTGRESQL
        ? database.with(
            "CREATE FUNCTION wanted_topic() RETURNS text LANGUAGE sql RETURN (SELECT name FROM"
                + " wanted)")
        : database;
  }
}
