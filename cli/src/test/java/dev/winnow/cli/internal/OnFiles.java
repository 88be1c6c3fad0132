package dev.winnow.cli.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;

/** A base for tests that load a file as the table t. */
abstract class OnFiles {
  @TempDir Path folder;

  static Path sample(String name) {
    return Path.of("src/test/resources/files", name);
  }

  /** The rows come as JSON Lines. */
  static CommandResult query(Path file, String sql, String... flags) {
    return CommandResult.of(
        Stream.concat(
                Stream.of("query", "--format", "jsonl", "--input", "t=" + file, sql),
                Stream.of(flags))
            .filter(argument -> !argument.isEmpty())
            .toArray(String[]::new));
  }

  static CommandResult load(Path file, String... flags) {
    return query(file, "SELECT * FROM t", flags);
  }

  /** A ~ stands for the end of a line. */
  Path file(String name, String lines) throws IOException {
    return Files.writeString(folder.resolve(name), lines.replace('~', '\n'));
  }
}
