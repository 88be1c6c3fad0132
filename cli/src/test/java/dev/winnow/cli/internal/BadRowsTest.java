package dev.winnow.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the commands show of a model that filters one row and reports no usage. */
class BadRowsTest {
  private static final String QUERY =
      "SELECT b FROM (VALUES 'kind', 'rude' || CHAR(27)) v (b) WHERE f(b)";

  @TempDir Path folder;
  private HttpServer model;

  @BeforeEach
  void start() throws IOException {
    model = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    model.createContext("/", BadRowsTest::answer);
    model.start();
  }

  @AfterEach
  void stop() {
    model.stop(0);
  }

  private static void answer(HttpExchange exchange) throws IOException {
    try (exchange) {
      boolean isRude = new String(exchange.getRequestBody().readAllBytes(), UTF_8).contains("rude");
      exchange.sendResponseHeaders(isRude ? 400 : 200, 0);
      String body =
          isRude
              ? "{'error':{'code':'content_filter'}}"
              : "{'choices':[{'message':{'content':'yes'}}]}";
      exchange.getResponseBody().write(body.replace('\'', '"').getBytes(UTF_8));
    }
  }

  private String config(String onBadRow) throws IOException {
    String yaml =
        "functions: {f: {kind: openai, url: 'http://localhost:%d', model: m, question: q,"
            + " keepAnswers: 0, costPerMillionInputTokens: 1, onBadRow: %s}}";
    return "--config="
        + Files.writeString(
            folder.resolve("w.yaml"), yaml.formatted(model.getAddress().getPort(), onBadRow));
  }

  @Test
  void queryCountsAndListsSkippedRowsAndMarksAGuessedCost() throws IOException {
    CommandResult result =
        CommandResult.of("query", "--no-store", "--format=csv", config("skip"), QUERY);

    assertThat(result.out()).isEqualTo("b\nkind\n");
    assertThat(result.err())
        .contains("(partly guessed)", "Skipped: 1", "f('rude\\x1b') skipped: ", "content_filter");
    assertThat(result.code()).isZero();
  }

  @Test
  void failedQueryShowsItsRow() throws IOException {
    CommandResult result = CommandResult.of("query", "--no-store", config("fail"), QUERY);

    assertThat(result.err()).contains("f('rude\\x1b') failed: ", "onBadRow: skip");
    assertThat(result.code()).isEqualTo(1);
  }

  private CommandResult withNoYaml(String sql, String... flags) {
    return CommandResult.of(
        Stream.concat(
                Stream.of(
                    "query",
                    "--no-store",
                    "--format=csv",
                    "--model=" + folder.getFileName(),
                    "--model-url=http://localhost:" + model.getAddress().getPort(),
                    sql),
                Stream.of(flags))
            .toArray(String[]::new));
  }

  @Test
  void withNoYamlTheAdviceNamesAFlag() {
    String sql = QUERY.replace("f(b)", "ai_filter('Is it kind?', b)");

    assertThat(withNoYaml(sql).err()).contains("add --skip-bad-rows").doesNotContain("onBadRow");
    assertThat(withNoYaml(sql, "--skip-bad-rows").out()).isEqualTo("b\nkind\n");
  }

  @Test
  void chartWithNoNumberIsRefusedBeforeAnyCall() {
    assertThat(
            withNoYaml(
                    QUERY.replace("f(b)", "ai_filter('Is it kind?', b)"),
                    "--chart=" + folder.resolve("a.svg"))
                .err())
        .contains("nothing to draw")
        .doesNotContain("Stopped after");
  }

  @Test
  void modelThatGetsNoQuestionGetsAWarning() {
    assertThat(withNoYaml(QUERY.replace("f(b)", "ai_filter(v.b)"), "--skip-bad-rows").err())
        .contains("Warning: ai_filter gets no question", "ai_filter('Is this review angry?', v.b)");
    assertThat(
            withNoYaml(QUERY.replace("f(b)", "ai_filter('Kind? ' || b)"), "--skip-bad-rows").err())
        .contains("Calls:")
        .doesNotContain("no question");
  }

  @Test
  void modelThatIsAskedAboutNoColumnGetsAWarning() {
    assertThat(withNoYaml(QUERY.replace("f(b)", "ai_filter('Is it kind?', 'b')")).err())
        .contains("Warning: ai_filter gets only fixed texts");
    assertThat(withNoYaml("SELECT ai_filter('Is it kind?', 'b')").err())
        .contains("Calls:")
        .doesNotContain("Warning");
  }

  @Test
  void estimateListsThePilotsBadRows() throws IOException {
    assertThat(CommandResult.of("estimate", "--no-store", config("skip"), QUERY).err())
        .contains("Bad rows: 1");
  }

  @Test
  void checkDoesNotPassABadRowOffAsNull() throws IOException {
    CommandResult result = CommandResult.of("check", "--no-store", config("skip"), "f", "rude");

    assertThat(result.out()).contains("Answer: FAILED. This is a bad row", "content_filter");
    assertThat(result.code()).isEqualTo(1);
  }
}
