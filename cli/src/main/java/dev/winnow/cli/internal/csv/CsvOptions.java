package dev.winnow.cli.internal.csv;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that settle what a CSV file leaves open. */
public final class CsvOptions {
  /** The decimal mark. */
  enum Decimal {
    POINT,
    COMMA
  }

  /** The order of day and month in 01/02/2026. */
  enum DateOrder {
    DMY,
    MDY
  }

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "CSV: the code page of a file that is not Unicode, such as windows-1252.")
  @Nullable Charset encoding;

  @Option(
      names = "--delimiter",
      paramLabel = "CHARACTER",
      description = "CSV: what parts the cells, such as ';' or tab.")
  @Nullable String delimiter;

  @Option(names = "--decimal", paramLabel = "point|comma", description = "CSV: the decimal mark.")
  @Nullable Decimal decimal;

  @Option(
      names = "--date-order",
      paramLabel = "dmy|mdy",
      description = "CSV: how to read 01/02/2026.")
  @Nullable DateOrder dateOrder;

  @Option(
      names = "--header-line",
      paramLabel = "N",
      description = "CSV: the line of the header; 0 if there is none.")
  @Nullable Integer headerLine;

  @Option(
      names = "--text",
      paramLabel = "COLUMN",
      split = ",",
      description = "CSV: keep these columns as text.")
  List<String> text = new ArrayList<>();

  @Option(names = "--short-rows", description = "CSV: fill rows that have too few cells with NULL.")
  boolean shortRows;
}
