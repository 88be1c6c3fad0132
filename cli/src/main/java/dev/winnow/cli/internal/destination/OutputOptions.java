package dev.winnow.cli.internal.destination;

import static java.util.Objects.requireNonNullElse;

import dev.winnow.cli.internal.mistake.Mistake;
import dev.winnow.cli.internal.rows.WholeFile;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say where the rows go. */
public final class OutputOptions {
  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description =
          "Write the rows into a file, by its ending: xlsx, csv, tsv, jsonl, json or parquet.")
  private @Nullable Path file;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "For standard output: table, csv, tsv, json or jsonl. Default: table.")
  private @Nullable Format format;

  @Option(
      names = "--raw",
      description = "In CSV, put no ' before text that a spreadsheet would run as a formula.")
  private boolean raw;

  public boolean isTableOnScreen() {
    return file == null && (format == null || format == Format.TABLE);
  }

  /** Fails now, before any call is paid for, if the rows could not be written later. */
  public Destination open(PrintWriter out, List<Path> inputs) throws IOException {
    if (file == null) {
      if (format != null && !format.isText()) {
        throw new Mistake("That format needs a file. Name one with --output.");
      }
      return new Destination(requireNonNullElse(format, Format.TABLE), raw, out, null);
    }
    Format chosen = Format.ofEnding(file).orElse(format);
    if (chosen == null || chosen == Format.TABLE) {
      throw new Mistake(
          "--output takes a file that ends in .xlsx, .csv, .tsv, .jsonl, .json or .parquet.");
    }
    if (format != null && format != chosen) {
      throw new Mistake("--format contradicts the ending of " + file + ". Leave it out.");
    }
    for (Path input : inputs) {
      if (Files.exists(file) && Files.exists(input) && Files.isSameFile(file, input)) {
        throw new Mistake("--output would replace the input " + input + ". Choose another name.");
      }
    }
    return new Destination(
        chosen, raw, out, new Destination.NamedFile(file, WholeFile.reserve(file)));
  }
}
