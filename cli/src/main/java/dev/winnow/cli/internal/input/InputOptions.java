package dev.winnow.cli.internal.input;

import dev.winnow.cli.internal.mistake.Mistake;
import dev.winnow.cli.internal.table.FileNotes;
import dev.winnow.cli.internal.table.FileOptions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The files that become tables. */
public final class InputOptions {
  @Option(
      names = {"-i", "--input", "--csv"},
      paramLabel = "[NAME=]FILE",
      description =
          "Load a CSV, Excel, JSON, JSON Lines or Parquet file as a table; - is standard input."
              + " NAME defaults to the file's name. The flags that say how to read it take"
              + " NAME=VALUE for one file.")
  private List<String> entries = new ArrayList<>();

  @Mixin private ReadingFlags flags = new ReadingFlags();

  public boolean isEmpty() {
    return entries.isEmpty();
  }

  public boolean readsStandardInput() {
    return files().stream().anyMatch(InputFile::isStandardInput);
  }

  public List<Path> paths() {
    return files().stream().filter(file -> !file.isStandardInput()).map(InputFile::path).toList();
  }

  /** Reads each file once, and tells the listener what it assumes. */
  public OpenFiles open(Consumer<String> listener) throws IOException {
    Set<String> tables = tableNames();
    List<FileOptions> options =
        files().stream().map(file -> flags.of(file.table(), tables)).toList();
    OpenFiles open = new OpenFiles();
    try {
      for (InputFile file : files()) {
        FileOptions own = options.get(open.tables().size());
        boolean isLoadedTwice =
            files().stream()
                .anyMatch(other -> !other.equals(file) && other.path().equals(file.path()));
        open.add(
            file,
            own,
            new FileNotes((isLoadedTwice ? file.table() + "=" : "") + file.label(), listener));
      }
    } catch (IOException | RuntimeException e) {
      open.close();
      throw e;
    }
    options.stream()
        .flatMap(own -> Stream.concat(own.text().stream(), own.numbers().stream()))
        .distinct()
        .filter(column -> open.tables().stream().noneMatch(table -> table.hasColumn(column)))
        .forEach(
            column ->
                listener.accept(
                    "Warning: --text or --number names the column "
                        + column
                        + ", which no file has."));
    return open;
  }

  private Set<String> tableNames() {
    Set<String> tables = new LinkedHashSet<>();
    for (InputFile file : files()) {
      if (file.table().isEmpty() || !tables.add(file.table())) {
        throw new Mistake(
            "Give each file a table name of its own, as in --input orders=" + file.path() + ".");
      }
    }
    if (files().stream().filter(InputFile::isStandardInput).count() > 1) {
      throw new Mistake("Standard input can give only one table.");
    }
    return tables;
  }

  private List<InputFile> files() {
    return entries.stream().map(InputFile::parse).toList();
  }
}
