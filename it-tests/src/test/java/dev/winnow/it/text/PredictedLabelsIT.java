package dev.winnow.it.text;

import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.FilterReport;
import dev.winnow.FunctionOptions;
import dev.winnow.ReturnType;
import dev.winnow.it.support.CountedFunction;
import dev.winnow.it.support.Engine;
import dev.winnow.it.support.Queries;
import dev.winnow.it.support.TestDatabase;
import dev.winnow.jdbc.WinnowConnection;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class PredictedLabelsIT {
  private static final String HINT = "SELECT /*+ APPROX(accuracy=0.85, rho=0.999) */ ";

  @AutoClose final CountedFunction topic = Tickets.topicFunction();
  @AutoClose final TestDatabase database = new TestDatabase(Engine.H2);
  @TempDir Path folder;

  @BeforeEach
  void fill() throws SQLException {
    Tickets.in(database);
  }

  private static long wrong(List<String> rows) {
    return rows.stream()
        .map(row -> row.split("\\|", -1))
        .filter(cells -> !Tickets.topic(Long.parseLong(cells[0])).equals(cells[1]))
        .count();
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "TRINO")
  void mostRowsGetTheirOwnLabelAndThoseMarkedCheckedAreJustTheCalledOnes(Engine engine)
      throws Exception {
    try (TestDatabase other = Tickets.in(new TestDatabase(engine))) {
      List<String> rows = other.rows(HINT + "id, topic(body), winnow_checked() FROM tickets");
      List<String> checked =
          rows.stream().filter(row -> Tickets.isTrue(row.replaceAll(".*\\|", ""))).toList();

      assertThat(rows).hasSize(Tickets.COUNT);
      assertThat(wrong(rows)).isBetween(1L, (long) (0.15 * Tickets.COUNT));
      assertThat(wrong(checked)).isZero();
      assertThat(checked).hasSize(topic.calls()).hasSizeLessThan(Tickets.COUNT / 2);
      assertThat(other.report().uncheckedRows()).isEqualTo(rows.size() - checked.size());
      assertThat(other.report().accuracyTarget()).isEqualTo(0.85);
    }
  }

  @Test
  void fewAnswersThatAllDifferAreNotPredicted() throws Exception {
    try (CountedFunction echo =
        new CountedFunction(
            "echo",
            FunctionOptions.defaults().withReturns(ReturnType.TEXT),
            arguments -> arguments.get(0))) {
      assertThat(
              database.rows(
                  HINT + "CASE WHEN echo(body) = body THEN 1 END FROM tickets WHERE id <= 100"))
          .containsOnly("1");
      assertThat(echo.calls()).isEqualTo(100);
    }
  }

  @Test
  void repeatedQueryGetsTheSameLabelsForNoCallAndStillWarns() throws Exception {
    String query = HINT + "id, topic(body) FROM tickets ORDER BY id";
    List<String> first = database.rows(query);
    int calls = topic.calls();

    assertThat(database.rows(query)).isEqualTo(first);
    assertThat(Queries.warning(database.connection(), query))
        .contains("have a predicted one", "accuracy is at least 0.85");
    assertThat(topic.calls()).isEqualTo(calls);
  }

  @Test
  void storeRepeatsThePredictionsOnceMemoryHasLostThem() throws Exception {
    Path config =
        Files.writeString(
            folder.resolve("winnow.yaml"), "store: jdbc:h2:" + folder.resolve("answers"));
    try (CountedFunction kept =
            new CountedFunction(
                "kept",
                FunctionOptions.defaults().withReturns(ReturnType.TEXT).withVersion("1"),
                arguments -> Tickets.topic(Tickets.idOf(arguments.get(0))));
        Connection connection = database.connect("config=" + config)) {
      String query = HINT + "id, kept(body) FROM tickets ORDER BY id";
      List<String> first = Queries.rows(connection, query);
      kept.reset();

      assertThat(Queries.rows(connection, query)).isEqualTo(first);
      assertThat(kept.calls()).isZero();
    }
  }

  @Test
  void limitThatCutsGetsOwnAnswersAndOneThatDoesNotIsPredicted() throws Exception {
    assertThat(wrong(database.rows(HINT + "id, topic(body) FROM tickets ORDER BY id LIMIT 200")))
        .isZero();
    assertThat(topic.calls()).isEqualTo(200);

    assertThat(database.rows(HINT + "id, topic(body) FROM tickets LIMIT 100000"))
        .hasSize(Tickets.COUNT);
    assertThat(database.report().uncheckedRows()).isPositive();
  }

  @Test
  void outerQueryMayFilterAndSortByTheMark() throws Exception {
    String labelled =
        "(" + HINT + "id, topic(body) AS label, winnow_checked() AS own FROM tickets) q";
    List<String> predicted = database.rows("SELECT id, label FROM " + labelled + " WHERE NOT own");

    assertThat(predicted)
        .hasSize(Tickets.COUNT - topic.calls())
        .noneMatch(row -> row.endsWith("null"));
    assertThat(
            database.rows(
                HINT + "topic(body), winnow_checked() AS own FROM tickets ORDER BY own LIMIT 5"))
        .hasSize(5)
        .allMatch(row -> row.endsWith("FALSE") && !row.startsWith("null"));
  }

  @Test
  void markTellsAFiltersUncheckedRows() throws Exception {
    List<String> rows =
        database.rows(
            "SELECT /*+ APPROX(precision=0.8, recall=0.8) */ id, 'billing', winnow_checked() FROM"
                + " tickets WHERE topic(body) = 'billing'");

    assertThat(rows)
        .filteredOn(row -> row.endsWith("FALSE"))
        .isNotEmpty()
        .hasSize((int) database.report().uncheckedRows());
    assertThat(wrong(rows.stream().filter(row -> row.endsWith("TRUE")).toList())).isZero();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          accuracy=0.9 | id          | topic(body) = 'other' | For a condition, add precision
          error=0.1    | id          | topic(body) = 'other' | this statement needs rows
          error=0.1    | topic(body) | 1 = 1                 | for a label accuracy
          """)
  void hintOfTheWrongKindIsCautioned(String hint, String item, String condition, String advice)
      throws Exception {
    assertThat(
            Queries.warning(
                database.connection(),
                "SELECT /*+ APPROX(%s) */ %s FROM tickets WHERE id <= 50 AND %s"
                    .formatted(hint, item, condition)))
        .contains("The hint saves no call here.", advice);
    assertThat(topic.calls()).isEqualTo(50);
  }

  @Test
  void exactConditionBesidePredictedLabelsIsNotCautioned() throws Exception {
    assertThat(
            Queries.warning(
                database.connection(),
                HINT + "topic(body) FROM tickets WHERE id <= 50 AND topic(body || '') <> 'x'"))
        .isEmpty();
  }

  @Test
  void countsAndSlicesOfPredictedLabelsAreCautioned() throws Exception {
    assertThat(
            Queries.warning(
                database.connection(),
                HINT + "topic(body) AS label, count(*) FROM tickets GROUP BY label"))
        .contains("no bound");
    assertThat(
            Queries.warning(
                database.connection(),
                "SELECT id FROM ("
                    + HINT
                    + "id, topic(body) AS label FROM tickets) q WHERE label = 'other'"))
        .contains("larger share of wrong ones");
  }

  @Test
  void twoPredictedValuesShareRho() throws Exception {
    database.rows(
        "SELECT /*+ APPROX(accuracy=0.8, rho=0.81) */ topic(body), topic(body || '.') FROM"
            + " tickets");

    assertThat(database.connection().unwrap(WinnowConnection.class).lastReport())
        .extracting(FilterReport::rho)
        .containsExactly(0.9, 0.9);
  }

  @Test
  void endlessAnswersAreNeverPredictedNorPaidForUnasked() throws Exception {
    try (CountedFunction echo =
            new CountedFunction(
                "echo",
                FunctionOptions.defaults().withReturns(ReturnType.TEXT),
                arguments -> arguments.get(0));
        Connection wary = database.connect("maxUnhintedCalls=100")) {
      String query = HINT + "CASE WHEN echo(body) = body THEN 1 END FROM tickets";

      assertThat(Queries.failure(wary, query).getMessage()).contains("too many different answers");
      assertThat(echo.calls()).isLessThan(Tickets.COUNT / 2);
      assertThat(database.rows(query)).containsOnly("1");
    }
  }

  @Test
  void rowsAddedMeanwhileGetOwnAnswersAndPredictedOnesAreNotCalled() throws Exception {
    AtomicBoolean added = new AtomicBoolean();
    try (Connection writer = database.connect();
        CountedFunction adding =
            new CountedFunction(
                "adding",
                FunctionOptions.defaults().withReturns(ReturnType.TEXT),
                arguments -> {
                  if (!added.getAndSet(true)) {
                    Queries.execute(
                        writer, "INSERT INTO tickets VALUES (9000, '" + Tickets.body(9000) + "')");
                  }
                  return Tickets.topic(Tickets.idOf(arguments.get(0)));
                })) {
      assertThat(database.rows(HINT + "id, adding(body), winnow_checked() FROM tickets"))
          .contains("9000|" + Tickets.topic(9000) + "|TRUE");
      assertThat(adding.calls()).isLessThan(Tickets.COUNT / 2);
    }
  }

  @Test
  void priceFallsWithTheAccuracyAndAskingAgainIsFree() throws Exception {
    String query = HINT + "topic(body) FROM tickets";
    List<Map<String, String>> prices = Tickets.priced(database.connection(), query);
    int pilot = topic.calls();
    Tickets.priced(database.connection(), query);

    assertThat(prices)
        .extracting(row -> row.get("accuracy_target"))
        .containsExactly("0.8", "0.85", "0.9", "0.95", "0.99", "1.0");
    assertThat(prices.stream().map(row -> Long.valueOf(row.get("calls"))).toList())
        .isSorted()
        .doesNotHaveDuplicates()
        .endsWith((long) Tickets.COUNT - pilot);
    assertThat(topic.calls()).isEqualTo(pilot);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          SELECT /*+ APPROX(accuracy=95) */ topic(body) FROM tickets | write accuracy=0.95
          SELECT /*+ APPROX(accuracy=0.9, budget=10) */ topic(body) FROM tickets | budget contradicts accuracy
          SELECT /*+ APPROX(accuracy=0.9) */ id FROM tickets WHERE topic(body) = 'other' | a function in the select list
          UPDATE /*+ APPROX(accuracy=0.9) */ tickets SET body = topic(body) | a function in the select list
          SELECT /*+ APPROX(accuracy=0.9) */ topic(body) FROM tickets WHERE winnow_checked() | stands in the select list
          SELECT winnow_checked(), x FROM (SELECT /*+ APPROX(accuracy=0.9) */ topic(body) AS x FROM tickets) q | stands in the select list
          SELECT /*+ APPROX(accuracy=0.9) */ topic(body), winnow_checked(id) FROM tickets | takes no argument
          SELECT /*+ APPROX(error=0.1) */ winnow_checked(), count(*) FROM tickets WHERE topic(body) = 'other' | no estimate
          SELECT /*+ APPROX(accuracy=0.9) */ topic(body) AS x, winnow_low(count(*)) FROM tickets GROUP BY x | needs an estimate
          SELECT winnow_checked() FROM tickets | covers no expensive function
          """)
  void mistakeIsRefusedBeforeAnyCall(String sql, String advice) throws Exception {
    try (Connection wary = database.connect("maxUnhintedCalls=100")) {
      assertThat(Queries.failure(wary, sql).getMessage()).contains(advice);
      assertThat(topic.calls()).isZero();
    }
  }
}
