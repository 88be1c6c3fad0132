package dev.winnow.it.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.winnow.FilterReport;
import dev.winnow.FunctionOptions;
import dev.winnow.Progress;
import dev.winnow.internal.calls.DeclaredFunction;
import dev.winnow.internal.embedding.Embedder;
import dev.winnow.it.support.CountedFunction;
import dev.winnow.it.support.Engine;
import dev.winnow.it.support.Queries;
import dev.winnow.it.support.StandIn;
import dev.winnow.it.support.StandIn.Reply;
import dev.winnow.it.support.TestDatabase;
import dev.winnow.it.support.WithService;
import dev.winnow.jdbc.WinnowConnection;
import java.io.IOException;
import java.nio.file.Files;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A stand-in model's vectors tell which tickets match, and their words do not. */
class EmbeddingsIT extends WithService {
  private static final String QUERY =
      "SELECT /*+ APPROX(precision=0.9, recall=0.9) */ id FROM tickets WHERE urgent(body)";
  private static final String PRICED = "costPerMillionInputTokens: 10";

  @AutoClose
  final CountedFunction urgent = urgent(FunctionOptions.defaults().withCostPerCall(0.01));

  private static CountedFunction urgent(FunctionOptions options) {
    return new CountedFunction(
        "urgent", options, arguments -> isUrgent(Tickets.idOf(arguments.get(0))));
  }

  private static boolean isUrgent(long id) {
    return new SplittableRandom(id).nextInt(3) == 0;
  }

  private static List<Double> vector(long id) {
    return DoubleStream.concat(
            DoubleStream.of(isUrgent(id) ? 1 : -1), new SplittableRandom(-id).doubles(6, -0.5, 0.5))
        .boxed()
        .toList();
  }

  private static List<String> texts(StandIn.Request request) {
    return request.body().path("input").valueStream().map(JsonNode::asText).toList();
  }

  /** Last first, so that only the indexes tell which is which. */
  private static Reply vectors(StandIn.Request request) {
    List<String> texts = texts(request);
    return Reply.json(
        Map.of(
            "usage",
            Map.of("prompt_tokens", 5 * texts.size()),
            "data",
            IntStream.range(0, texts.size())
                .map(i -> texts.size() - 1 - i)
                .mapToObj(i -> Map.of("index", i, "embedding", vector(Tickets.idOf(texts.get(i)))))
                .toList()));
  }

  @BeforeEach
  void fill() throws SQLException {
    Tickets.in(database);
    server.answer(EmbeddingsIT::vectors);
  }

  private Connection embedding(String keys, String... settings) throws IOException, SQLException {
    return connect(
        Files.writeString(
            Files.createTempFile(folder, "winnow", ".yaml"),
            "store: jdbc:h2:%s\nembeddings: {kind: openai, url: '%s', model: small, apiKey: hunter2secret, retryDelay: 1ms, %s}"
                .formatted(folder.resolve("store"), server.url(), keys)),
        settings);
  }

  private List<String> sent() {
    return server.requests().stream().flatMap(request -> texts(request).stream()).toList();
  }

  @Test
  void vectorsSaveCallsAndShowInTheReportAndTheProgress() throws Exception {
    Connection connection = embedding(PRICED, "maxCalls=" + Tickets.COUNT / 2);
    List<Progress> seen = new ArrayList<>();
    connection.unwrap(WinnowConnection.class).setProgressListener(seen::add);
    Queries.rows(connection, QUERY);
    FilterReport report = Queries.report(connection);

    assertThat(report.calls()).isEqualTo(urgent.calls()).isLessThan(Tickets.COUNT / 4);
    assertThat(report.reusedAnswers()).isZero();
    assertThat(report.embedding().texts()).isEqualTo(Tickets.COUNT);
    assertThat(report.embedding().cost()).isCloseTo(Tickets.COUNT * 5 * 10 / 1e6, within(1e-9));
    assertThat(report.cost())
        .isCloseTo(report.embedding().cost() + 0.01 * urgent.calls(), within(1e-9));
    assertThat(Tickets.reported(connection, "embedded_texts")).isEqualTo("" + Tickets.COUNT);
    assertThat(seen)
        .anyMatch(progress -> progress.embeddedTexts() == Tickets.COUNT)
        .last()
        .matches(progress -> progress.textsToEmbed() == 0);
    assertThat(sent()).doesNotHaveDuplicates();
    assertThat(server.requests())
        .allMatch(
            request ->
                request.target().endsWith("/embeddings")
                    && texts(request).size() <= 100
                    && !request.body().has("dimensions"));
  }

  @Test
  void textIsEmbeddedOnceUntilItIsForgotten() throws Exception {
    Connection connection = embedding(PRICED);
    Queries.rows(connection, QUERY);
    DeclaredFunction.forgetInMemory(Embedder.NAME);
    urgent.reset();
    Queries.rows(embedding("costPerMillionInputTokens: 20"), QUERY);

    assertThat(sent()).hasSize(Tickets.COUNT);
    assertThat(urgent.calls()).isLessThan(Tickets.COUNT / 4);

    Queries.execute(connection, "WINNOW FORGET embeddings");
    urgent.reset();
    Queries.rows(connection, QUERY);
    assertThat(sent()).hasSize(2 * Tickets.COUNT);
  }

  @Test
  void embeddingThatCostsMoreThanItCanSaveIsSkipped() throws Exception {
    Connection dear = embedding("costPerMillionInputTokens: 100000");
    Queries.rows(dear, QUERY);

    assertThat(Queries.report(dear).notes().toString())
        .contains("not embedded", "would cost about");
    assertThat(urgent.calls()).isGreaterThan(Tickets.COUNT / 2);
    assertThat(server.count()).isZero();
  }

  @Test
  void ceilingOnCostCountsEmbedding() throws Exception {
    assertThat(
            Queries.failure(
                    embedding("always: true, costPerMillionInputTokens: 1000", "maxCost=5"), QUERY)
                .getMessage())
        .contains("winnow.maxCost");
    assertThat(sent().size() * 5 * 1000 / 1e6 + urgent.calls() * 0.01).isLessThanOrEqualTo(5);
  }

  @Test
  void functionThatIsFreeAndQuickIsNotWorthEmbeddingFor() throws Exception {
    try (CountedFunction free = urgent(FunctionOptions.defaults())) {
      Connection connection = embedding(PRICED);
      Queries.rows(connection, QUERY);

      assertThat(Queries.report(connection).notes().toString())
          .contains("not embedded", "always: true");
      assertThat(free.calls()).isGreaterThan(Tickets.COUNT / 2);
    }
  }

  @Test
  void exactQueriesLimitsAndPlansEmbedNothing() throws Exception {
    Connection connection = embedding("always: true");
    Queries.rows(connection, "EXPLAIN " + QUERY);
    Queries.rows(connection, QUERY + " LIMIT 40");
    Queries.rows(connection, "SELECT /*+ EXACT */ id FROM tickets WHERE urgent(body)");

    assertThat(server.count()).isZero();
  }

  @Test
  void priceEmbedsASampleAndShowsWhatTheRestTakes() throws Exception {
    List<Map<String, String>> prices = Tickets.priced(embedding(PRICED), QUERY);

    assertThat(sent()).hasSizeLessThan(Tickets.COUNT / 2);
    assertThat(Double.valueOf(prices.get(0).get("ranking_cost"))).isBetween(0.04, 0.15);
    assertThat(Long.valueOf(prices.get(0).get("calls"))).isLessThan(Tickets.COUNT / 4);
    assertThat(prices.get(prices.size() - 1)).containsEntry("ranking_cost", "0.0");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "APPROX(accuracy=0.9) */ urgent(body) FROM tickets",
        "APPROX(error=0.03) */ count(*) FROM tickets WHERE urgent(body)"
      })
  void labelsAndEstimatesLearnFromThemToo(String query) throws Exception {
    Queries.rows(embedding(PRICED), "SELECT /*+ " + query);

    assertThat(urgent.calls()).isLessThan(Tickets.COUNT / 2);
  }

  @Test
  void batchThatIsTooLargeIsHalvedALongTextIsCutAndARefusedOneIsLeftOut() throws Exception {
    database.with(
        "UPDATE tickets SET body = NULL WHERE id = 1",
        "ALTER TABLE tickets ALTER COLUMN body VARCHAR",
        "UPDATE tickets SET body = body || REPEAT(' and so on', 500) WHERE id = 2");
    server.answer(
        request ->
            texts(request).size() > 30
                    || texts(request).stream().anyMatch(text -> text.length() > 600)
                ? Reply.error(
                    500,
                    "server_error",
                    "input is too large to process. increase the physical batch size")
                : texts(request).contains(Tickets.body(3))
                    ? Reply.error(400, "content_filter", "flagged")
                    : vectors(request));
    Connection connection = embedding(PRICED);
    Queries.rows(connection, QUERY.replace("urgent(body)", "urgent(COALESCE(body, 'Ticket 1 '))"));

    assertThat(urgent.calls()).isLessThan(Tickets.COUNT / 4);
    assertThat(badRows(connection)).isEmpty();
    assertThat(sent()).allMatch(text -> !text.isBlank() && text.length() <= 2000);
  }

  @Test
  void wrongKeyFailsTheStatementAndIsNotShown() throws Exception {
    server.answer(
        request ->
            Reply.error(401, "invalid_api_key", "Incorrect API key provided: hunter2secret"));

    assertThat(Queries.failure(embedding(PRICED), QUERY).getMessage())
        .contains("embeddings", "Check its key")
        .doesNotContain("hunter2secret");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          H2 | REAL ARRAY | ARRAY%s
          POSTGRESQL | real[] | ARRAY%s
          POSTGRESQL | jsonb | '%s'
          DUCKDB | FLOAT[7] | %s
          MARIADB | JSON | '%s'
          SQLITE | TEXT | '%s'
          """)
  void tablesOwnVectorsRankItsRows(Engine engine, String type, String literal) throws Exception {
    try (TestDatabase other = new TestDatabase(engine)) {
      other.with(
          "CREATE TABLE tickets (id INTEGER, body VARCHAR(100), v " + type + ")",
          LongStream.rangeClosed(1, 600)
              .mapToObj(
                  id ->
                      "(%d, '%s', %s)"
                          .formatted(
                              id,
                              Tickets.body(id),
                              id == 1 ? "NULL" : literal.formatted(vector(id))))
              .collect(Collectors.joining(", ", "INSERT INTO tickets VALUES ", "")));
      other.rows(QUERY.replace("recall=0.9", "recall=0.9, embedding=v"));

      assertThat(urgent.calls()).isLessThan(300);
    }
  }

  @Test
  void columnThatHoldsNoVectorsIsRefusedBeforeAnyCall() {
    assertThat(
            Queries.failure(
                    database.connection(),
                    QUERY.replace("recall=0.9", "recall=0.9, embedding=body"))
                .getMessage())
        .containsIgnoringCase("embedding=body must hold vectors")
        .doesNotContain("Ticket");
    assertThat(urgent.calls()).isZero();
  }
}
