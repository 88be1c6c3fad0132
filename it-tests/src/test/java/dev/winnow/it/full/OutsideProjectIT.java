package dev.winnow.it.full;

import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.it.support.Processes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OutsideProjectIT {
  @TempDir Path folder;

  private static Processes.Ending maven(Path directory, String... arguments)
      throws IOException, InterruptedException {
    List<String> command =
        new ArrayList<>(
            List.of(
                System.getProperty("winnow.test.maven") + "/bin/mvn",
                "-B",
                "-q",
                "-Dmaven.repo.local=" + System.getProperty("winnow.test.repository")));
    command.addAll(List.of(arguments));
    Processes.Ending ending =
        Processes.run(new ProcessBuilder(command).directory(directory.toFile()), "");
    assertThat(ending.code()).as(ending.out()).isZero();
    return ending;
  }

  @Test
  void exampleRunsOnTheInstalledArtifact() throws Exception {
    // These goals install the jars of this build, without building them again under the running
    // tests.
    maven(Path.of(".."), "-N", "install:install");
    maven(Path.of(".."), "-pl", "core,calcite-adapter,jdbc-driver", "jar:jar", "install:install");
    Path example = Path.of("../examples/java");
    try (Stream<Path> files = Files.walk(example)) {
      for (Path file : files.skip(1).filter(file -> !file.toString().contains("target")).toList()) {
        Files.copy(file, folder.resolve(example.relativize(file).toString()));
      }
    }

    assertThat(maven(folder, "compile", "exec:exec").out())
        .containsPattern("\\d+ rows, for \\d{1,3} calls in place of 10000");
  }
}
