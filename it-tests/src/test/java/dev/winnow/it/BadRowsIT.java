package dev.winnow.it;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.winnow.BadRow;
import dev.winnow.BadRowException;
import dev.winnow.FunctionOptions;
import dev.winnow.OnBadRow;
import dev.winnow.Winnow;
import dev.winnow.it.support.CountedFunction;
import dev.winnow.it.support.Queries;
import dev.winnow.it.support.StandIn;
import dev.winnow.it.support.StandIn.Reply;
import dev.winnow.it.support.WithService;
import java.sql.Connection;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import java.util.function.LongPredicate;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Rows that a function cannot answer, and what {@code onBadRow} makes of them. */
class BadRowsIT extends WithService {
  private static final String MODEL = "kind: openai, model: m, question: q";
  private static final String SKIPPING = MODEL + ", onBadRow: skip";
  private static final String HINTED =
      "SELECT /*+ APPROX(precision=0.9, recall=0.9, rho=0.95, seed=%d) */ id FROM t WHERE f(id)";
  private static final Reply FILTERED = Reply.error(400, "content_filter", "Not allowed here");

  private static boolean isOneInAHundred(long id) {
    return id % 100 == 1;
  }

  private void reject(LongPredicate isBad) {
    server.answer(
        request -> {
          long id = Long.parseLong(request.row());
          return isBad.test(id) ? FILTERED : Reply.chat(CountedFunction.byGroup(id) ? "yes" : "no");
        });
  }

  private static List<String> matches(int last, LongPredicate isBad) {
    return LongStream.rangeClosed(1, last)
        .filter(isBad.negate().and(CountedFunction::byGroup))
        .mapToObj(Long::toString)
        .toList();
  }

  private static CountedFunction skipping(LongPredicate isBad) {
    return new CountedFunction(
        "f",
        FunctionOptions.defaults().withOnBadRow(OnBadRow.SKIP).withRetries(3),
        arguments -> {
          if (isBad.test((Long) arguments.get(0))) {
            throw new BadRowException("no account " + arguments.get(0));
          }
          return CountedFunction.byGroup((Long) arguments.get(0));
        });
  }

  /** If each run breaks its promise with chance 0.05, four or more of ten do with chance 0.001. */
  @Test
  @Tag("full")
  void approximateRunsFinishAndKeepThePromise() throws Exception {
    database.withNumbers(3000);
    reject(BadRowsIT::isOneInAHundred);
    Connection connection = declare(SKIPPING + ", keepAnswers: 0");
    List<String> truth = matches(3000, BadRowsIT::isOneInAHundred);
    int broken = 0;
    for (int seed = 0; seed < 10; seed++) {
      List<String> rows = Queries.rows(connection, HINTED.formatted(seed));
      long right = rows.stream().filter(truth::contains).count();
      broken += right < 0.9 * rows.size() || right < 0.9 * truth.size() ? 1 : 0;
      assertThat(Queries.report(connection).calls()).isLessThan(1500);
      assertThat(badRows(connection)).hasSize((int) Queries.report(connection).badRows());
    }

    assertThat(broken).isLessThanOrEqualTo(3);
    assertThat(server.requests()).anyMatch(request -> request.row().endsWith("01"));
  }

  @Test
  void withoutSkipTheErrorNamesTheCauseAndTheRowCanBeFound() throws Exception {
    database.withNumbers(3000);
    reject(BadRowsIT::isOneInAHundred);
    Connection connection = declare(MODEL);

    assertThat(Queries.failure(connection, "SELECT id FROM t WHERE f(id)").getMessage())
        .contains(
            "status 400 (content_filter: Not allowed here)",
            "SHOW WINNOW FAILURES",
            "onBadRow: skip");
    assertThat(Queries.rows(connection, "SHOW WINNOW FAILURES"))
        .singleElement()
        .asString()
        .matches("f\\|(\\d*0)?1\\|.*content_filter.*\\|failed");
  }

  @Test
  void errorQuotesNeitherSecretNorRow() throws Exception {
    server.answer(
        request ->
            Reply.error(
                400,
                "odd",
                "In "
                    + request.target()
                    + " with "
                    + request.headers().getFirst("X-Auth")
                    + " for "
                    + request.body()));
    Connection connection =
        declare(
            "kind: http, headers: {X-Auth: Token hunter2}, request: {text: $1, secret: opensesame},"
                + " url: '"
                + server.url()
                + "?sig=abc%2F1'");

    assertThat(
            Queries.failure(
                    connection,
                    "SELECT 1 FROM (VALUES 'Ann Lee owes' || CHAR(10) || '\"much\" money') v (b)"
                        + " WHERE f(b)")
                .getMessage())
        .contains("odd: In /")
        .doesNotContain("hunter2", "opensesame", "abc", "Ann", "much", "money");
  }

  /**
   * The bounds are 8 workers times their attempts, or 20 bad rows, 7 in flight and a sample of 10.
   */
  @ParameterizedTest
  @CsvSource({
    "401, invalid_api_key, Check its key, 8",
    "503, overloaded, status 503, 72",
    "400, content_filter, a fifth at most, 37",
    "400, unheard_of, a fifth at most, 37"
  })
  void serverThatAnswersNoRowFailsAfterFewCalls(int status, String code, String advice, int most)
      throws Exception {
    database.withNumbers(3000);
    server.answer(request -> Reply.error(status, code, "No"));
    Connection connection = declare(SKIPPING);
    for (String query : List.of(HINTED.formatted(0), "SELECT id FROM t WHERE f(id)")) {
      int before = server.count();

      assertThat(Queries.failure(connection, query).getMessage()).contains(code, advice);
      assertThat(server.count() - before).isLessThanOrEqualTo(most);
      assertThat(badRows(connection).stream().filter(row -> !row.skipped()))
          .hasSize(status == 400 ? 1 : 0);
    }
  }

  @Test
  void rerunAsksOnlyForTheBadRowsAndTakesTheirNewAnswers() throws Exception {
    LongPredicate isBad = id -> id % 10 == 1;
    reject(isBad);
    String store = "store: jdbc:h2:" + folder.resolve("answers");
    Connection connection = connect(config(SKIPPING, store));
    try (Statement statement = connection.createStatement()) {
      assertThat(Queries.rows(statement.executeQuery(upTo(300)))).isEqualTo(matches(300, isBad));
      assertThat(statement.getWarnings().getMessage()).contains("SHOW WINNOW FAILURES");
    }
    Winnow.forget("f");

    assertThat(Queries.rows(connection, upTo(300))).isEqualTo(matches(300, isBad));
    assertThat(server.count()).isEqualTo(330);

    reject(id -> false);
    assertThat(Queries.rows(connect(config(MODEL, store)), upTo(300)))
        .isEqualTo(matches(300, id -> false));
    assertThat(server.count()).as("onBadRow is no part of the identity").isEqualTo(360);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT id FROM t WHERE f(id) ORDER BY id",
        "SELECT id FROM t WHERE f(id) ORDER BY id LIMIT 5",
        "SELECT /*+ APPROX(precision=0.9, recall=0.9, score=id) */ id FROM t WHERE f(id) ORDER BY"
            + " id"
      })
  void badRowsThatComeTogetherAreNotTakenForABrokenServer(String query) throws Exception {
    database.withNumbers(3000);
    LongPredicate isBad = id -> id <= 75 || id > 2925;
    try (CountedFunction f = skipping(isBad)) {
      assertThat(database.rows(query)).containsAnyElementsOf(matches(100, isBad));
      assertThat(database.report().badRows()).isGreaterThan(20);
      assertThat(f.arguments()).doesNotHaveDuplicates().hasSize((int) database.report().calls());
    }
  }

  @ParameterizedTest
  @CsvSource({
    "1, 1, true",
    "3, 2, true",
    "3, 3, false",
    "10, 5, true",
    "10, 6, false",
    "95, 19, true",
    "94, 19, false"
  })
  void smallTableMayHaveFiveBadRowsOrAFifth(int rows, int bad, boolean finishes) throws Exception {
    try (CountedFunction f = skipping(id -> id <= bad)) {
      if (finishes) {
        assertThat(database.rows(upTo(rows))).isEqualTo(matches(rows, id -> id <= bad));
        assertThat(f.calls()).isEqualTo(rows);
      } else {
        assertThat(Queries.failure(database.connection(), upTo(rows)).getMessage())
            .contains(bad + " of " + rows + " inputs are bad", "no account ***");
      }
    }
  }

  @Test
  void tooManyBadRowsFailAnApproximateRunThatWouldMeetFewOfThem() throws Exception {
    database.withNumbers(20_000);
    try (CountedFunction f = skipping(id -> id % 10 >= 5)) {
      assertThat(Queries.failure(database.connection(), HINTED.formatted(0)).getMessage())
          .contains("a fifth at most");
      assertThat(f.calls()).isLessThan(200);
    }
  }

  @Test
  void skippedRowIsNullAndIsAskedOnceInAStatement() throws Exception {
    database.withNumbers(4);
    try (CountedFunction f = skipping(id -> id == 2)) {
      assertThat(
              database.rows(
                  "SELECT id FROM t WHERE f(id) IS NULL UNION ALL SELECT -id FROM t WHERE (f(id) OR"
                      + " NOT f(id)) AND id < 3"))
          .containsExactly("2", "-1");
      assertThat(f.calls()).isEqualTo(4);
      assertThat(database.rows("SHOW WINNOW FAILURES"))
          .containsExactly("f|2|it rejected the row: no account ***.|skipped");
    }
  }

  private static Reply batch(StandIn.Request request, LongPredicate isBad, boolean saysWhich) {
    List<Long> ids =
        request
            .body()
            .get("items")
            .valueStream()
            .map(item -> item.at("/arguments/0").asLong())
            .toList();
    if (!saysWhich && ids.stream().anyMatch(isBad::test)) {
      return FILTERED;
    }
    return Reply.json(
        Map.of(
            "results",
            ids.stream()
                .map(
                    id ->
                        isBad.test(id)
                            ? Map.of("error", "content policy")
                            : Map.of("result", CountedFunction.byGroup(id)))
                .toList()));
  }

  /** Halving 16 down to 1 takes two requests at each of four levels. */
  @ParameterizedTest
  @CsvSource({"false, 12", "true, 4"})
  void batchIsHalvedUntilTheBadRowStandsAlone(boolean saysWhich, int requests) throws Exception {
    server.answer(request -> batch(request, id -> id == 21, saysWhich));
    Connection connection = declare("kind: http, batchSize: 16, onBadRow: skip");

    assertThat(Queries.rows(connection, upTo(64))).isEqualTo(matches(64, id -> id == 21));
    assertThat(badRows(connection)).extracting(BadRow::arguments).containsExactly(List.of(21L));
    assertThat(server.count()).isEqualTo(requests);
    assertThat(Queries.report(connection).calls()).isEqualTo(64);
  }

  @Test
  void batchesWithManyBadRowsLoseNoAnswerAndCountEachRowOnce() throws Exception {
    LongPredicate isBad = id -> id <= 30 || id % 20 == 0;
    server.answer(request -> batch(request, isBad, false));
    Connection connection = declare("kind: http, batchSize: 25, onBadRow: skip");

    assertThat(Queries.rows(connection, upTo(600))).isEqualTo(matches(600, isBad));
    assertThat(Queries.report(connection).calls()).isEqualTo(600);
    assertThat(Queries.report(connection).badRows()).isEqualTo(59);
  }

  @Test
  void modelIsAskedAgainOnlyForTheItemThatItGarbled() throws Exception {
    server.answer(
        request -> {
          JsonNode items = StandIn.parse(request.row());
          return Reply.chat(
              Reply.json(
                      items
                          .valueStream()
                          .map(
                              item ->
                                  Map.of(
                                      "id",
                                      item.get("id"),
                                      "answer",
                                      item.get("data").asInt() == 4 ? "hmm" : "yes"))
                          .toList())
                  .body());
        });

    assertThat(Queries.rows(declare(SKIPPING + ", batchSize: 10"), upTo(10)))
        .hasSize(9)
        .doesNotContain("4");
    assertThat(server.requests())
        .extracting(request -> StandIn.parse(request.row()).size())
        .containsExactly(10, 1, 1);
  }
}
