package dev.winnow.it.command;

import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.it.support.Command;
import dev.winnow.it.support.ExampleModel;
import dev.winnow.it.support.Pages;
import dev.winnow.it.support.Processes;
import dev.winnow.it.support.StandIn;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The queries of the manual give the output that stands under them. DistributionIT runs its
 * commands.
 */
class ManualIT {
  private static final Set<String> FOR_MAINTAINERS =
      Set.of(
          "README.md",
          "architecture.md",
          "benchmarks.md",
          "how-it-decides.md",
          "how-it-estimates.md");

  @TempDir Path folder;
  @AutoClose final StandIn model = new StandIn();

  static List<String> usersPages() {
    return Stream.of(new File("../docs").list())
        .filter(name -> name.endsWith(".md") && !FOR_MAINTAINERS.contains(name))
        .sorted()
        .map(name -> "docs/" + name)
        .toList();
  }

  static List<Pages.Example> queries() throws IOException {
    List<Pages.Example> all = new ArrayList<>();
    for (String page : usersPages()) {
      all.addAll(Pages.examples(page));
    }
    // The gateway's is psql's, and is in ServeIT.
    all.removeIf(
        example -> !example.language().equals("sql") || example.page().endsWith("gateway.md"));
    return all;
  }

  @ParameterizedTest
  @MethodSource("usersPages")
  void pageOpensWithAnExampleAndItsOutput(String page) throws IOException {
    assertThat(
            Files.readString(Path.of("..", page))
                .lines()
                .limit(30)
                .collect(Collectors.joining("\n")))
        .contains(Pages.examples(page).get(0).code());
  }

  @Test
  void linksHold() throws IOException {
    Pages.assertLinksHold(Path.of(".."));
  }

  @Tag("full")
  @ParameterizedTest
  @MethodSource("queries")
  void queryGivesWhatItsPageShows(Pages.Example example) throws IOException {
    model.answer(ExampleModel::answer);
    boolean embeds = example.page().endsWith("text.md");
    String yaml =
        Files.readString(Path.of("../examples/winnow.yaml"))
            .replaceAll("url: .*", "url: " + model.url())
            .replace("${OPENAI_API_KEY}", "key")
            .replace(
                "embeddings:\n  kind: local",
                embeds ? "embeddings: {kind: local, always: true}" : "");

    Processes.Ending ending =
        Command.run(
            example.code().startsWith("EXPLAIN ESTIMATE") ? "estimate" : "query",
            "--config=" + Files.writeString(folder.resolve("winnow.yaml"), yaml),
            "--set=seed=1",
            "--input=../examples/messages.csv",
            "--input=../examples/ours.csv",
            "--input=../examples/theirs.csv",
            example.code());

    assertThat(ending.code()).as(ending.err()).isZero();
    String output = ending.out() + ending.err().replaceAll("Loaded .*\\R", "");
    if (embeds) { // a processor's rounding may move a vector
      example.assertGivesButForItsNumbers(output);
      assertThat(output).contains("Embedding: 994 texts");
    } else {
      example.assertGives(output);
    }
  }
}
