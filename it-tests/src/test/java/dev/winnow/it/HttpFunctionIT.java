package dev.winnow.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.winnow.it.support.CapturedLog;
import dev.winnow.it.support.CountedFunction;
import dev.winnow.it.support.Queries;
import dev.winnow.it.support.StandIn;
import dev.winnow.it.support.StandIn.Reply;
import dev.winnow.it.support.WithService;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.FutureTask;
import java.util.concurrent.Phaser;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.LongAccumulator;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class HttpFunctionIT extends WithService {
  private static final String AWKWARD =
      "a \"quote\", 'another'\r\nX-Evil: ${HOME} $1 {0} $arguments \\ /../ 東京";

  @Test
  void rowsTextArrivesAsThatText() throws Exception {
    server.answer(request -> Reply.json(Map.of("data", List.of(Map.of("score", 0.75)))));
    Connection connection =
        declare(
            "kind: http, returns: double, request: {input: {text: $1, n: $2}, mode: fast}, answer:"
                + " 'data[0].score', headers: {X-Key: k}");

    assertThat(
            Queries.rows(
                connection,
                "SELECT 1 FROM (SELECT CAST(? AS VARCHAR) AS body) WHERE f(body, 2) > 0.7",
                AWKWARD))
        .hasSize(1);
    StandIn.Request request = server.requests().get(0);
    assertThat(request.body())
        .isEqualTo(
            StandIn.parse(
                Reply.json(Map.of("input", Map.of("text", AWKWARD, "n", 2), "mode", "fast"))
                    .body()));
    assertThat(server.url()).endsWith(request.target());
    assertThat(request.headers()).containsKey("X-key").doesNotContainKey("X-evil");
  }

  @Test
  void rerunAfterAFailureDoesNotPayAgain() throws Exception {
    server.answer(
        request -> request.argument() == 900 ? Reply.status(400, "") : Reply.result(true));
    Connection connection = declare("kind: http, concurrency: 1");
    assertThat(Queries.failure(connection, upTo(1250)).getSQLState()).isEqualTo("38000");
    server.answer(request -> Reply.result(true));

    assertThat(Queries.rows(connection, upTo(1250))).hasSize(1250);
    assertThat(server.count()).isEqualTo(1251);
  }

  private static Reply batch(StandIn.Request request, int count) {
    return Reply.json(
        Map.of(
            "results",
            IntStream.iterate(count, id -> id - 1)
                .limit(count)
                .mapToObj(
                    id ->
                        Map.of(
                            "id",
                            id,
                            "result",
                            request.body().at("/items/" + (id - 1) + "/arguments/0").asLong() % 5
                                == 0))
                .toList()));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 15, 17})
  void batchWithTheWrongNumberOfAnswersIsDetected(int count) throws Exception {
    server.answer(request -> batch(request, count));
    Connection connection = declare("kind: http, batchSize: 16");
    assertThat(Queries.failure(connection, upTo(16)).getMessage())
        .contains("16 inputs got " + count);

    server.answer(request -> batch(request, 16));
    assertThat(Queries.rows(connection, upTo(16)))
        .as("answers in reverse order are matched by id")
        .containsExactly("5", "10", "15");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "200 | '' | status 200) is empty | 3",
        "502 | <html>Bad Gateway</html> | status 502 | 9",
        "200 | {} | no single value | 3",
        "200 | {\"result\":\"maybe\"} | not a valid boolean | 1",
        "200 | {\"result\":null,\"error\":\"no idea\"} | no idea | 3",
        "200 | {\"result\":false,\"error\":{\"code\":503}} | status 503 | 9",
        "200 | {\"result\":null,\"errors\":[{\"message\":\"Bad API key\"}]} | Bad API key | 1",
        "400 | Expected a date | Expected a date | 1",
        "401 | {} | status 401 | 1",
        "404 | {} | status 404 | 1",
        "429 | {\"error\":{\"code\":\"insufficient_quota\"}} | insufficient_quota | 1"
      })
  void failureNamesTheFunctionAndTheCause(int status, String body, String cause, int attempts)
      throws Exception {
    server.answer(request -> Reply.status(status, body));

    assertThat(Queries.failure(declare("kind: http"), upTo(1)).getMessage())
        .contains("The function f failed", cause)
        .doesNotContain("jackson", "<html>");
    assertThat(server.count()).isEqualTo(attempts);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "{'result':true,'error':null,'errors':[]} | version: 1",
        "{'result':true,'error':0.02} | version: 1",
        "{'error':true} | answer: error",
        "{'result':true,'error':'a typo in line 2'} | error: none"
      })
  void fieldNamedErrorNeedNotBeAFailure(String body, String key) throws Exception {
    server.answer(request -> Reply.quoted(200, body));

    assertThat(Queries.rows(declare("kind: http, " + key), upTo(1))).containsExactly("1");
  }

  @ParameterizedTest
  @ValueSource(ints = {408, 409, 429, 500, 503})
  void passingFailuresAreRetried(int status) throws Exception {
    server.answer(request -> request.number() < 3 ? Reply.status(status, "") : Reply.result(true));

    assertThat(Queries.rows(declare("kind: http"), upTo(1))).containsExactly("1");
    assertThat(server.count()).isEqualTo(4);
  }

  /** The other workers get their answers only once the first has taken in its 429. */
  @ParameterizedTest
  @CsvSource({"Retry-After, 1", "retry-after-ms, 1000", "Retry-After, date"})
  void waitThatOneWorkerIsToldOfHoldsForAll(String header, String value) throws Exception {
    int workers = 4;
    Phaser together = new Phaser(workers);
    try (CapturedLog log = new CapturedLog()) {
      server.answer(
          request -> {
            if (request.number() < workers) {
              together.arriveAndAwaitAdvance();
            }
            if (request.number() == 0) {
              return Reply.status(
                  429,
                  "",
                  header,
                  value.equals("date")
                      ? DateTimeFormatter.RFC_1123_DATE_TIME.format(
                          ZonedDateTime.now(ZoneOffset.UTC).plusSeconds(3))
                      : value);
            }
            log.await("Retrying f: the server answered with status 429");
            return Reply.result(true);
          });

      assertThat(Queries.rows(declare("kind: http, concurrency: " + workers), upTo(40)))
          .hasSize(40);
    }
    assertThat(server.requests().get(workers).nanos() - server.requests().get(0).nanos())
        .isGreaterThanOrEqualTo(1_000_000_000L);
  }

  @Test
  @Tag("full")
  void randomFaultsChangeNoRow() throws Exception {
    database.withNumbers(5000);
    String query =
        "SELECT /*+ APPROX(precision=0.95, recall=0.95, seed=4) */ id FROM t WHERE f(id)";
    Connection connection =
        declare("kind: http, keepAnswers: 0, timeout: 400ms, concurrency: 32, retries: 12");
    server.answer(request -> Reply.result(CountedFunction.byGroup(request.argument())));
    List<String> undisturbed = Queries.rows(connection, query);
    long calls = Queries.report(connection).calls();
    int before = server.count();
    List<Reply> faults =
        List.of(Reply.status(429, ""), Reply.status(500, ""), Reply.RESET, Reply.HANG);
    server.answer(
        request -> {
          int draw = new SplittableRandom(request.number()).nextInt(40);
          return draw < 4
              ? faults.get(draw)
              : Reply.result(CountedFunction.byGroup(request.argument()));
        });

    assertThat(Queries.rows(connection, query)).isEqualTo(undisturbed);
    assertThat(Queries.report(connection).calls()).isEqualTo(calls);
    assertThat((long) server.count() - before).isGreaterThan(calls * 21 / 20);
  }

  @Test
  void limitsHoldAcrossStatementsAndNoTupleIsCalledTwice() throws Exception {
    AtomicInteger inFlight = new AtomicInteger();
    LongAccumulator most = new LongAccumulator(Math::max, 0);
    server.answer(
        request -> {
          most.accumulate(inFlight.incrementAndGet());
          LockSupport.parkNanos(20_000_000);
          inFlight.decrementAndGet();
          return Reply.result(true);
        });
    List<FutureTask<List<String>>> statements = new ArrayList<>();
    long start = System.nanoTime();
    for (int i = 0; i < 4; i++) {
      Connection connection = declare("kind: http, concurrency: 3, maxCallsPerSecond: 100");
      statements.add(new FutureTask<>(() -> Queries.rows(connection, upTo(60))));
      new Thread(statements.get(i)).start();
    }
    for (FutureTask<List<String>> statement : statements) {
      assertThat(statement.get()).hasSize(60);
    }

    assertThat(server.count()).isEqualTo(60);
    assertThat(most.get()).isLessThanOrEqualTo(3);
    assertThat(server.requests().get(59).nanos() - start).isGreaterThanOrEqualTo(590_000_000L);
  }

  @ParameterizedTest
  @CsvSource({"maxCalls=25, winnow.maxCalls", "maxCost=0.5, winnow.maxCost"})
  void ceilingHoldsWithAHintToo(String setting, String named) throws Exception {
    Connection connection = declare("kind: http, costPerCall: 0.02", setting);

    assertThat(
            Queries.failure(
                    connection, upTo(500).replace("SELECT", "SELECT /*+ APPROX(recall=0.9) */"))
                .getMessage())
        .contains(named);
    assertThat(server.count()).isEqualTo(25);
  }

  @Test
  void ceilingOnCostWithNoPriceIsPointedOut() throws Exception {
    Connection connection = declare("kind: http", "maxCost=1");
    Queries.rows(connection, upTo(1));

    assertThat(Queries.report(connection).notes())
        .singleElement()
        .asString()
        .contains("no function has a price");
  }

  @Test
  void redirectToAnotherHostIsNotFollowed() throws Exception {
    try (StandIn elsewhere = new StandIn()) {
      server.answer(
          request ->
              Reply.status(
                  307,
                  "",
                  "Location",
                  request.number() == 0 ? server.url() + "/moved" : elsewhere.url()));

      assertThat(Queries.failure(declare("kind: http, headers: {X-Key: k}"), upTo(1)).getMessage())
          .contains("redirects");
      assertThat(server.requests().get(1).target()).endsWith("/moved");
      assertThat(elsewhere.count()).isZero();
    }
  }

  @Test
  void oversizedResponseIsRefused() throws Exception {
    server.answer(request -> Reply.json(Map.of("result", true, "padding", "x".repeat(2 << 20))));

    assertThat(Queries.failure(declare("kind: http"), upTo(1)).getMessage())
        .contains("maxResponseBytes");
  }

  @Test
  void secretsShowNowhere() throws Exception {
    String key = "sk-planted-key";
    String password = "planted-password";

    StringWriter shown = new StringWriter();
    server.answer(
        request ->
            Reply.status(
                request.number() == 0 ? 500 : 401,
                "{\"error\":{\"message\":\"Incorrect key " + key + "\"}}"));
    Path config =
        config(
            "kind: openai, model: m, question: q, apiKey: "
                + key
                + ", url: '"
                + server.url()
                + "?api_key="
                + key
                + "'");
    Path badStore =
        config("kind: http", "store: jdbc:h2:mem:absent;IFEXISTS=TRUE;PASSWORD=" + password);
    String url = "jdbc:winnow:hsqldb:mem:secrets;user=me;password=" + password + ";winnow.config=";
    try (CapturedLog log = new CapturedLog();
        Connection connection = DriverManager.getConnection(url + config);
        Connection stored = DriverManager.getConnection(url + badStore)) {
      String query = "SELECT x FROM (VALUES (1)) v (x) WHERE f(x)";
      Queries.failure(connection, query).printStackTrace(new PrintWriter(shown));
      Queries.failure(stored, query).printStackTrace(new PrintWriter(shown));
      shown.append(
          Queries.rows(connection, "SHOW WINNOW REPORT")
              + " "
              + Queries.rows(connection, "EXPLAIN " + query)
              + connection
              + connection.getMetaData().getURL());
      catchThrowableOfType(SQLException.class, () -> connect(config("kind: openai, apiKey:" + key)))
          .printStackTrace(new PrintWriter(shown));
      shown.append(log.text());
    }

    assertThat(server.requests().get(0).headers().getFirst("Authorization"))
        .isEqualTo("Bearer " + key);
    assertThat(shown.toString())
        .contains("Retrying f", "status 401", "answer store", "ApproximateFilter", "jdbc:hsqldb")
        .doesNotContain(key, password);
  }
}
