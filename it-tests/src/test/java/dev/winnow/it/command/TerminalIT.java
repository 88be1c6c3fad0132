package dev.winnow.it.command;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.FunctionOptions;
import dev.winnow.it.support.Await;
import dev.winnow.it.support.Command;
import dev.winnow.it.support.ExampleModel;
import dev.winnow.it.support.StandIn;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The command as a person at a terminal meets it. */
@Tag("full")
class TerminalIT extends OnDistribution {
  private static final String LABEL =
      "./winnow query --model m --input examples/messages.xlsx --output \"$OUT\" %s"
          + " \"SELECT *, ai_classify(body, 'billing, delivery, other') AS topic FROM messages\"";

  /** A command on a terminal of 80 columns, which util-linux's script provides. */
  private final class Screen implements AutoCloseable {
    private final Path shown = Files.createTempFile(home, "screen", ".txt");
    private final Process process;
    private int seen;

    Screen(String command) throws IOException {
      // A build that runs in the background ignores Ctrl-C, and its children would inherit that.
      ProcessBuilder script =
          shell(
              "exec env --default-signal=INT"
                  + " script -qec \"stty cols 80 rows 50; exec $COMMAND\" /dev/null");
      script
          .environment()
          .putAll(
              Map.of(
                  "COMMAND",
                  command,
                  "TERM",
                  "xterm",
                  "SHELL",
                  "/bin/bash",
                  "OUT",
                  output().toString()));
      process = script.redirectErrorStream(true).redirectOutput(shown.toFile()).start();
    }

    void type(String keys) throws IOException {
      process.getOutputStream().write(keys.getBytes(UTF_8));
      process.getOutputStream().flush();
    }

    /** Returns what has appeared since the last wait, up to and with the text. */
    String await(String text) throws Exception {
      Await.until("the screen shows " + text, () -> text().indexOf(text, seen) >= 0);
      int from = seen;
      seen = text().indexOf(text, from) + text.length();
      return text().substring(from, seen);
    }

    int exitCode() throws InterruptedException {
      assertThat(process.waitFor(1, TimeUnit.MINUTES)).isTrue();
      return process.exitValue();
    }

    private String text() throws IOException {
      return new String(Files.readAllBytes(shown), UTF_8)
          .replaceAll("\033(\\[[\\d;?]*[a-zA-Z]|[=>])", "");
    }

    @Override
    public void close() {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly();
    }
  }

  private Path output() throws IOException {
    return Files.createDirectories(home.resolve("out")).resolve("topics.xlsx");
  }

  @Test
  void sheetGetsItsTopicsAndCtrlCAndARerunPayForNothingTwice() throws Exception {
    CompletableFuture<Boolean> gate = new CompletableFuture<>();
    model.answer(
        request -> request.number() < 1000 || gate.join() ? ExampleModel.answer(request) : null);
    try (Screen screen = new Screen(LABEL.formatted(""))) {
      assertThat(screen.await("Go on? [y/N] ")).contains("3,000 calls", "price is not known");
      assertThat(model.count()).isZero();
      screen.type("y\n");
      Await.until("eight calls are in flight", () -> model.count() == 1008);
      screen.type("\003");
      assertThat(screen.await("for the calls in flight")).contains(" of ~3,000 calls");
      gate.complete(true);
      assertThat(screen.await("Cancelled.")).doesNotContain("\tat ");
      assertThat(screen.text()).contains("Answers in the store are not paid for again.");
      assertThat(screen.exitCode()).isEqualTo(130);
    }
    assertThat(output().getParent()).isEmptyDirectory();

    assertThat(run("OUT=" + output() + "\n" + LABEL.formatted("")))
        .contains("1,992 for 3,000 distinct inputs, with 1,008 answers reused");
    assertThat(model.requests().stream().map(StandIn.Request::row))
        .hasSize(3000)
        .doesNotHaveDuplicates();
    assertThat(
            Command.run("query", "--format=jsonl", "--input=" + output(), "SELECT * FROM topics")
                .out()
                .lines()
                .map(StandIn::parse))
        .hasSize(3000)
        .allMatch(
            row ->
                row.size() == 4
                    && row.get("topic")
                        .asText()
                        .equals(ExampleModel.topicOf(row.get("body").asText())));
  }

  /** The stand-in counts 100 tokens in and 2 out, so a call costs 0.00106. */
  @Test
  void dearStatementShowsItsMeasuredPriceAndStopsAtANo() throws Exception {
    try (Screen screen = new Screen(LABEL.formatted("--price 10,30"))) {
      assertThat(screen.await("Go on? [y/N] "))
          .containsPattern("about 2,99\\d more calls of ai_classify, at a cost of about 3\\.1[78]");
      screen.type("\n");
      screen.await("declined");
      assertThat(screen.exitCode()).isEqualTo(1);
    }
    assertThat(model.count()).isLessThanOrEqualTo(FunctionOptions.defaults().concurrency());
  }

  @Test
  void hintOfTheWrongKindIsToldBeforeAnyCall() throws Exception {
    try (Screen screen =
        new Screen(
            "./winnow query --model m --input examples/messages.csv \"SELECT /*+"
                + " APPROX(accuracy=0.9) */ id FROM messages WHERE ai_filter('Refund?', body)\"")) {
      assertThat(screen.await("Go on? [y/N] ")).contains("Warning: The hint saves no call here.");
      assertThat(model.count()).isZero();
    }
  }

  @Test
  void shellShowsProgressAndASummaryAndFitsTheReport() throws Exception {
    try (Screen screen =
        new Screen("./winnow shell --model m --price 0.1,0.1 --input examples/messages.csv")) {
      screen.await("winnow> ");
      screen.type(
          "SELECT /*+ APPROX(error=0.2) */ COUNT(*) FROM messages WHERE id < 200 AND"
              + " ai_filter('Refund?', body);\n");
      assertThat(screen.await("Promise:"))
          .contains("calls  cost", "Calls: ")
          .doesNotContain("Warning");
      screen.await("winnow> ");
      screen.type("SHOW WINNOW REPORT;\n");
      screen.await("filter   ");

      assertThat(screen.await("embedding_ms").lines())
          .hasSizeLessThan(24)
          .allMatch(line -> line.length() <= 80)
          .anyMatch(line -> line.contains("error_reached"));
      screen.type("!quit\n");
      assertThat(screen.exitCode()).isZero();
    }
  }

  @Test
  void shellTakesTheHabitsOfOtherShells() throws Exception {
    try (Screen screen = new Screen("./winnow shell --input examples/orders.csv")) {
      screen.await("winnow> ");
      screen.type("!tables\n");
      assertThat(screen.await("1 row selected")).contains("| orders").doesNotContain("information");
      screen.await("winnow> ");
      screen.type("describe orders\n");
      assertThat(screen.await("4 rows selected")).contains("| placed");
      screen.await("winnow> ");
      screen.type("SELECT REPEAT('x', 100) AS wide;\n");
      screen.await("cut at the screen's edge");
      screen.await("winnow> ");
      screen.type("SELECT half");
      screen.await("half");
      screen.type("\003");
      assertThat(screen.await("winnow> ")).doesNotContain("Error");
      screen.type("SELECT 6 * 7 AS\nexit\n;\n");
      assertThat(screen.await("1 row selected")).contains("| exit", "| 42");
      assertThat(screen.await("winnow> ")).doesNotContain("cut at");
      screen.type("exit\n");
      assertThat(screen.exitCode()).isZero();
    }
  }
}
