package dev.winnow.cli.internal;

import dev.winnow.cli.internal.mistake.Mistake;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** The file that {@code --chart} names. */
final class ChartFile {
  private ChartFile() {}

  /** Throws before any call is paid for. */
  static void check(@Nullable Path chart) {
    if (chart != null
        && !(chart.toString().matches("(?i).*\\.svg")
            && Files.isWritable(chart.toAbsolutePath().resolveSibling(".")))) {
      throw new Mistake("--chart takes the name of an .svg file, in a folder that exists.");
    }
  }
}
