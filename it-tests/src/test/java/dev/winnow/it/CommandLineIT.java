package dev.winnow.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.FunctionOptions;
import dev.winnow.it.support.Engine;
import dev.winnow.it.support.Pages;
import dev.winnow.it.support.Processes;
import dev.winnow.it.support.Queries;
import dev.winnow.it.support.StandIn;
import dev.winnow.it.support.StandIn.Reply;
import dev.winnow.it.support.TestDatabase;
import java.io.BufferedWriter;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The distribution archive, unpacked outside the checkout. */
@Tag("full")
class CommandLineIT {
  @TempDir static Path installed;
  @TempDir Path home;
  @AutoClose final StandIn model = new StandIn();

  @BeforeAll
  static void unpack() throws IOException {
    try (FileSystem archive = FileSystems.newFileSystem(Path.of("../cli/target/winnow.zip"));
        Stream<Path> entries = Files.walk(archive.getPath("/winnow"))) {
      for (Path entry : entries.toList()) {
        Files.copy(entry, installed.resolve(entry.toString().substring(1)));
      }
    }
    assertThat(
            Files.move(installed.resolve("winnow/bin/winnow"), installed.resolve("winnow/bin/run"))
                .toFile()
                .setExecutable(true))
        .isTrue();
    Files.createSymbolicLink(installed.resolve("winnow/winnow"), Path.of("bin/run"));
  }

  private ProcessBuilder shell(String script) {
    model.answer(
        request ->
            Reply.chat(
                request.instructions().contains("billing")
                    ? "other"
                    : request.row().matches("(?is).*(refund|money back|charged twice).*")
                        ? "Yes."
                        : "No."));
    ProcessBuilder command =
        new ProcessBuilder("bash", "-ec", script).directory(installed.resolve("winnow").toFile());
    command
        .environment()
        .putAll(
            Map.of(
                "JAVA_OPTS",
                "-XX:TieredStopAtLevel=1 -Xmx1g -Duser.home=" + home,
                "MODEL_URL",
                model.url(),
                "OPENAI_API_KEY",
                "key"));
    return command;
  }

  private Processes.Ending run(String script) throws IOException, InterruptedException {
    Processes.Ending ending = Processes.run(shell(script), "");
    assertThat(ending.code()).as(ending.err()).isZero();
    assertThat(ending.out() + ending.err()).doesNotContain("\033", "\r", "\tat ");
    return ending;
  }

  @Test
  void tutorialRunsAsWritten() throws Exception {
    List<String> steps = Pages.blocks("docs/tutorial.md", "sh");
    assertThat(steps).hasSize(6);

    assertThat(run(steps.get(0)).out()).contains("Answer: true");
    assertThat(run(steps.get(1)).out())
        .contains("The pilot made 90 calls", "best: body", "for the ranking");
    assertThat(installed.resolve("winnow/trade-off.svg")).content().contains("precision 0.9");
    assertThat(run(steps.get(2)).err())
        .contains("with 90 answers reused", "precision >= 0.9", "Embedding: ");
    assertThat(run(steps.get(2)).err()).contains("Calls:   0 for");
    assertThat(installed.resolve("winnow/refunds.csv"))
        .content()
        .startsWith("id,body\n")
        .contains("refund");
    assertThat(model.requests().stream().map(StandIn.Request::row))
        .doesNotHaveDuplicates()
        .hasSizeLessThan(1500);
    assertThat(run(steps.get(3)).err()).contains("10% asked for");
    assertThat(installed.resolve("winnow/refunds.svg")).content().contains("form");
    assertThat(run(steps.get(4)).out().lines())
        .hasSize(12)
        .anyMatch(line -> line.endsWith("other"));
    assertThat(run(steps.get(5)).err()).contains("of them a predicted one", "accuracy >= 0.95");
    assertThat(Files.readAllLines(installed.resolve("winnow/topics.csv"))).hasSize(3001);
  }

  @Test
  void demoAsksBothQuestions() throws Exception {
    assertThat(run("./winnow demo").out())
        .contains("generated")
        .containsPattern("precision 0\\.\\d+, recall 0\\.\\d+")
        .containsPattern("retired( +[\\d,]+){4}")
        .containsPattern("exact +20,000 ")
        .containsPattern("which rows +\\d,\\d{3} ")
        .containsPattern("how many +\\d,\\d{3} ");
  }

  @Test
  void shellAndStandardInputTakeStatements() throws Exception {
    assertThat(
            run("echo 'SELECT COUNT(*) AS n FROM messages;' | ./winnow shell --csv"
                    + " examples/messages.csv")
                .out())
        .contains("3000");
    assertThat(Processes.run(shell("echo 'SELECT nope;' | ./winnow shell"), "").err())
        .contains("nope")
        .doesNotContain("\tat ", "WARNING");
    assertThat(
            run("echo \"SELECT 'e' AS a\" | ./winnow query --format csv; LC_ALL=C ./winnow query"
                    + " --format csv $'SELECT \\'\\xc3\\xa9\\' AS b'")
                .out())
        .isEqualTo("a\ne\nb\né\n");
  }

  @Test
  void unsetKeyIsNamed() throws Exception {
    Processes.Ending ending =
        Processes.run(shell("OPENAI_API_KEY= ./winnow check --config examples/winnow.yaml"), "");

    assertThat(ending.out() + ending.err())
        .contains("OPENAI_API_KEY is not set")
        .doesNotContain("\tat ");
    assertThat(ending.code()).isEqualTo(1);
  }

  @Test
  @Timeout(200)
  void interruptKeepsTheAnswers() throws Exception {
    String query =
        "exec ./winnow query --config examples/winnow.yaml \"SELECT COUNT(*) FROM SYSTEM_RANGE(1,"
            + " 300) WHERE ai_filter('q', \\\"X\\\")\"";
    ProcessBuilder command = shell(query).redirectError(home.resolve("err").toFile());
    CountDownLatch stuck = new CountDownLatch(200 + FunctionOptions.defaults().concurrency());
    model.answer(
        request -> {
          stuck.countDown();
          return request.number() < 200 ? Reply.chat("yes") : Reply.HANG;
        });
    Process process = command.start();
    stuck.await();
    process.toHandle().destroy(); // the JVM treats SIGTERM as it does Ctrl-C
    process.waitFor();

    assertThat(home.resolve("err")).content().contains("Cancelled.").doesNotContain("\tat ");
    assertThat(run(query).err()).contains("100 for 300 distinct inputs, with 200 answers reused");
  }

  @ParameterizedTest
  @EnumSource(names = {"POSTGRESQL", "MARIADB"})
  void fileJoinsWithADatabaseAndLeavesNoTable(Engine engine) throws Exception {
    try (TestDatabase database = new TestDatabase(engine).withNumbers(7)) {
      assertThat(
              run("./winnow query --format csv --url '"
                      + database.url()
                      + "' --csv examples/messages.csv 'SELECT COUNT(*) AS n FROM messages JOIN t"
                      + " USING (id)'")
                  .out())
          .isEqualTo("n\n7\n");
      Queries.failure(database.connection(), "SELECT * FROM messages");
    }
  }

  @Test
  @Tag("full")
  @Tag("size")
  void millionRowsLoadAndAreQueriedInOneGigabyte() throws Exception {
    Path file = home.resolve("big.csv");
    try (BufferedWriter out = Files.newBufferedWriter(file)) {
      out.write("id,day,price,city,body\n");
      for (int id = 1; id <= 1_000_000; id++) {
        out.write(
            id
                + ","
                + LocalDate.ofEpochDay(id % 9000)
                + ","
                + id % 997
                + ".25,city"
                + id % 50
                + ",\"Message "
                + id
                + " is about an order, and is of the usual length for one\"\n");
      }
    }
    Files.writeString(
        home.resolve("even.yaml"),
        "functions:\n  even: {kind: java, class: '"
            + DeclaredKindsIT.Even.class.getName()
            + "', classpath: '"
            + Path.of("target/test-classes").toAbsolutePath()
            + "'}");

    assertThat(
            run("./winnow query --csv "
                    + file
                    + " --config "
                    + home
                    + "/even.yaml 'SELECT /*+ APPROX(precision=0.9, recall=0.9) */ COUNT(*) FROM"
                    + " big WHERE even(id)'")
                .err())
        .contains("Loaded 1,000,000 rows", "for 1,000,000 distinct inputs");
  }
}
