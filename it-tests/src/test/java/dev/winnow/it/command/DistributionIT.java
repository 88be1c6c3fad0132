package dev.winnow.it.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertAll;

import dev.winnow.it.DeclaredKindsIT;
import dev.winnow.it.support.Engine;
import dev.winnow.it.support.Pages;
import dev.winnow.it.support.Processes;
import dev.winnow.it.support.TestDatabase;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the distribution holds, and the commands of its manual. */
@Tag("full")
class DistributionIT extends OnDistribution {
  @Test
  void readmeIsTrueThere() throws Exception {
    Pages.assertLinksHold(installed());
    assertThat(installed().resolve("jdbc/winnow-jdbc-all.jar"))
        .hasSameBinaryContentAs(Processes.JAR);

    assertThat(run(Pages.blocks("cli/src/dist/README.md", "sh").get(0)))
        .containsPattern("precision 0\\.\\d+, recall 0\\.\\d+")
        .containsPattern("retired( +[\\d,]+){4}")
        .containsPattern("exact +20,000 ")
        .containsPattern("which rows +\\d,\\d{3} ")
        .containsPattern("how many +\\d,\\d{3} ")
        .containsPattern("email +1020");
  }

  @Test
  void noticesNameEachJarAndNoOther() throws IOException {
    List<String> named =
        Pattern.compile("`([\\w-]+-)\\*`")
            .matcher(Files.readString(installed().resolve("NOTICES.md")))
            .results()
            .map(found -> found.group(1))
            .toList();
    List<String> jars =
        List.of(
            installed()
                .resolve("lib")
                .toFile()
                .list((folder, name) -> !name.startsWith("winnow-")));

    assertThat(jars).allMatch(jar -> named.stream().anyMatch(jar::startsWith));
    assertThat(named).allMatch(start -> jars.stream().anyMatch(jar -> jar.startsWith(start)));
  }

  @Test
  void mariaDbsDriverIsAJarOfItsOwnWithItsLicence() throws Exception {
    assertThat(run("grep -l org/mariadb/jdbc/ lib/* jdbc/*"))
        .matches("lib/mariadb-java-client-[\\d.]+jar\n");
    assertThat(installed().resolve("licenses/LGPL-2.1.txt"))
        .content()
        .contains("LESSER GENERAL PUBLIC LICENSE");
  }

  @Test
  void tutorialRunsAsWritten() throws Exception {
    List<Pages.Example> steps = Pages.examples("docs/tutorial.md");
    assertThat(steps).hasSize(5);

    assertAll(steps.stream().map(step -> () -> step.assertGivesButForItsNumbers(run(step.code()))));
    int calls = model.count();
    run(steps.get(3).code());

    assertThat(model.count()).as("a repeated query is free").isEqualTo(calls).isLessThan(3000);
    assertThat(model.requests().stream().map(request -> request.instructions() + request.row()))
        .doesNotHaveDuplicates();
    assertThat(run("./winnow query -i topics.xlsx 'SELECT COUNT(topic) FROM topics'"))
        .contains(" 3000\n");
    assertThat(installed().resolve("refunds.csv"))
        .content()
        .startsWith("id,body\n")
        .contains("refund");
    assertThat(installed().resolve("refunds.svg")).content().contains("email");
  }

  @ParameterizedTest
  @ValueSource(strings = {"docs/command-line.md", "docs/files.md"})
  void commandsGiveWhatTheirPageShows(String page) throws Exception {
    for (Pages.Example example : Pages.examples(page)) {
      example.assertGives(run(example.code()));
    }
  }

  @Test
  void exampleFileFindsTheAnswersOfAModelThatTheEnvironmentNamed() throws Exception {
    String query =
        " \"SELECT ai_filter('Money?', 'refund'), ai_classify('refund', 'billing, other'),"
            + " ai_score('How angry?', 'no'), ai_extract('Which product?', 'x')\"";
    run("./winnow query" + query);
    run("./winnow query --config examples/winnow.yaml" + query);

    assertThat(model.requests())
        .hasSize(4)
        .allMatch(request -> request.headers().getFirst("Authorization").equals("Bearer planted"));
    assertThat(refusal("OPENAI_API_KEY= ./winnow check --config examples/winnow.yaml"))
        .contains("OPENAI_API_KEY is not set");
    assertThat(refusal("OPENAI_BASE_URL= MODEL_URL= ./winnow query" + query))
        .as("a key alone names no model")
        .contains("--model");
  }

  @Test
  void environmentDoesNotHideAFunctionOfTheDatabase() throws Exception {
    try (TestDatabase database =
        new TestDatabase(Engine.POSTGRESQL)
            .with("CREATE FUNCTION ai_score(text, text) RETURNS text RETURN 'its own'")) {
      assertThat(
              run(
                  "./winnow query --url '"
                      + database.url()
                      + "' \"SELECT ai_score('a', 'b'), ai_classify('refund', 'billing, other')\""))
          .containsPattern("its own +billing");
    }
  }

  @Test
  void standardInputBringsAStatementOrATable() throws Exception {
    assertThat(
            run(
                "echo 'SELECT COUNT(*) AS n FROM messages;' | ./winnow shell --csv"
                    + " examples/messages.csv"))
        .contains("3000");
    assertThat(refusal("echo 'SELECT nope;' | ./winnow shell"))
        .contains("nope")
        .doesNotContain("WARNING");
    assertThat(
            run(
                "echo \"SELECT 'e' AS a\" | ./winnow query --format csv; LC_ALL=C ./winnow query"
                    + " --format csv $'SELECT \\'\\xc3\\xa9\\' AS b'"))
        .isEqualTo("a\ne\nb\né\n");
    assertThat(
            run(
                "./winnow query -i - -i b=<(cat examples/ours.csv) -o out.parquet 'SELECT * FROM"
                    + " stdin JOIN b USING (id)' < examples/messages.xlsx\n"
                    + "./winnow query -i out.parquet 'SELECT COUNT(name) FROM out'"))
        .contains(" 300\n");
    assertThat(home.resolve("tmp")).isEmptyDirectory();
  }

  @Test
  @Tag("size")
  void longRowsPassThroughAHeapThatIsSmallerThanTheirFile() throws Exception {
    try (Writer out = Files.newBufferedWriter(home.resolve("long.csv"))) {
      out.write("id,body\n");
      for (int id = 0; id < 3000; id++) {
        out.write(id + "," + ("x" + id % 10).repeat(50_000) + "\n");
      }
    }

    assertThat(
            run(
                "./winnow query -i %s/long.csv -o %<s/long.parquet 'SELECT * FROM long'"
                    .formatted(home)))
        .contains("Wrote 3,000 rows");
  }

  @Test
  @Tag("size")
  void millionRowsLoadAndAreFilteredInOneGigabyte() throws Exception {
    Files.writeString(
        home.resolve("even.yaml"),
        "functions: {even: {kind: java, class: '%s', classpath: '%s'}}"
            .formatted(
                DeclaredKindsIT.Even.class.getName(),
                Path.of("target/test-classes").toAbsolutePath()));

    assertThat(
            run(
                """
                JAVA_OPTS="$JAVA_OPTS -Xmx1g"
                ./winnow query -o %1$s/big.csv "SELECT x AS id, MOD(x, 997) AS price, 'Message ' || x AS body FROM SYSTEM_RANGE(1, 1000000) r (x)"
                ./winnow query -i %1$s/big.csv --config %1$s/even.yaml 'SELECT /*+ APPROX(precision=0.9, recall=0.9) */ COUNT(*) FROM big WHERE even(id)'
                """
                    .formatted(home)))
        .contains("Loaded 1,000,000 rows", "for 1,000,000 distinct inputs");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {"`id,text\\n1,` | ``", "`{\"text\": \"` | `\"}`"})
  void cellOfFiftyMegabytesIsRefusedInASmallHeap(String before, String after) throws Exception {
    Path file =
        Files.writeString(
            home.resolve("big"), before.replace("\\n", "\n") + "x".repeat(50 << 20) + after);

    assertThat(refusal("./winnow query -i " + file + " 'SELECT * FROM big'"))
        .contains("is longer than", "-Xmx");
  }
}
