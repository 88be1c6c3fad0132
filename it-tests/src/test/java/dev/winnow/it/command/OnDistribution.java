package dev.winnow.it.command;

import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.it.support.ExampleModel;
import dev.winnow.it.support.Processes;
import dev.winnow.it.support.StandIn;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/**
 * A base for tests of the distribution's archive, unpacked outside the checkout, with a stand-in
 * for its model.
 */
abstract class OnDistribution {
  @TempDir static Path unpacked;
  @TempDir Path home;
  @AutoClose final StandIn model = new StandIn();

  @BeforeAll
  static void unpack() throws Exception {
    Processes.outputOf(
        new ProcessBuilder("unzip", "-q", "../cli/target/winnow.zip", "-d", unpacked.toString()));
  }

  @BeforeEach
  void answerByRules() {
    model.answer(ExampleModel::answer);
  }

  static Path installed() {
    return unpacked.resolve("winnow");
  }

  ProcessBuilder shell(String script) throws IOException {
    ProcessBuilder command =
        new ProcessBuilder("bash", "-ec", script).directory(installed().toFile());
    command
        .environment()
        .putAll(
            Map.of(
                "JAVA_OPTS",
                "-XX:TieredStopAtLevel=1 -Xmx256m -Duser.home="
                    + home
                    + " -Djava.io.tmpdir="
                    + Files.createDirectories(home.resolve("tmp")),
                "OPENAI_BASE_URL",
                model.url(),
                "MODEL_URL",
                model.url(),
                "OPENAI_API_KEY",
                "planted"));
    return command;
  }

  /** What it prints, in the order in which a terminal would show it. It must succeed. */
  String run(String script) throws IOException, InterruptedException {
    Processes.Ending ending = Processes.run(shell("exec 2>&1\n" + script), "");
    assertThat(ending.code()).as(ending.out()).isZero();
    assertThat(ending.out()).doesNotContain("\033", "\r", "\tat ", "planted");
    return ending.out();
  }

  /** What a command prints that must fail. */
  String refusal(String script) throws IOException, InterruptedException {
    Processes.Ending ending = Processes.run(shell("exec 2>&1\n" + script), "");
    assertThat(ending.code()).as(ending.out()).isEqualTo(1);
    assertThat(ending.out()).doesNotContain("\tat ", "planted");
    return ending.out();
  }
}
