package dev.winnow.cli.internal.destination;

import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** The formats of a result. */
enum Format {
  TABLE,
  CSV,
  TSV,
  JSON,
  JSONL,
  XLSX,
  PARQUET;

  static Optional<Format> ofEnding(Path file) {
    String ending =
        String.valueOf(file.getFileName()).toUpperCase(Locale.ROOT).replace(".NDJSON", ".JSONL");
    return Stream.of(values())
        .filter(format -> format != TABLE && ending.endsWith("." + format))
        .findFirst();
  }

  boolean isText() {
    return this != XLSX && this != PARQUET;
  }
}
