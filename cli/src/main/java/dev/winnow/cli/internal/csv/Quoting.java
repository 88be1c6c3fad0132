package dev.winnow.cli.internal.csv;

import dev.winnow.cli.internal.encoding.TextFile;
import dev.winnow.cli.internal.table.FileNotes;
import dev.winnow.cli.internal.table.FileOptions;
import dev.winnow.cli.internal.table.FileOptions.Quotes;
import java.io.IOException;

/** Finds the way of reading quotes that gives a regular table. The standard one is tried first. */
final class Quoting {
  private final TextFile file;
  private final FileOptions options;
  private final FileNotes notes;
  private final String firstLine;

  private Quoting(TextFile file, FileOptions options, FileNotes notes, String firstLine) {
    this.file = file;
    this.options = options;
    this.notes = notes;
    this.firstLine = firstLine;
  }

  static Layout settle(TextFile file, FileOptions options, FileNotes notes) throws IOException {
    String firstLine =
        new Records(file, notes, Quotes.NONE, Records.UNPARTED, false)
            .sample().stream()
                .filter(row -> row.reach() > 0)
                .map(row -> row.text(0))
                .findFirst()
                .orElse("");
    Quoting quoting = new Quoting(file, options, notes, firstLine);
    return options.quotes() != null ? quoting.trial(options.quotes()).layout() : quoting.choose();
  }

  private Layout choose() throws IOException {
    if (firstLine.matches("'[^']*+'([,;\t|] ?'[^']*+')++")) {
      Trial single = trial(Quotes.SINGLE);
      if (single.isRegular()) {
        return assumed(single, "cells stand in single quotes");
      }
    }
    Trial standard = trial(Quotes.DOUBLE);
    if (!standard.succeeded()) {
      Trial backslash = trial(Quotes.BACKSLASH);
      if (backslash.succeeded() && backslash.isPartedLike(standard)) {
        return assumed(backslash, "\\\" is read as a quote");
      }
    } else if (standard.firstOverSeveralLines() == 0 && !hasTabs(standard)) {
      return standard.layout();
    }
    Trial plain = trial(Quotes.NONE);
    if (!plain.isRegular() || !plain.isPartedLike(standard) || hasQuotedHeading(plain)) {
      return standard.layout();
    }
    // Most programs that part cells by tabs know no quotes, and most that part them by commas do.
    boolean areText =
        hasTabs(plain)
            ? !standard.succeeded()
                || standard.firstOverSeveralLines() > 0
                || plain.hasQuoteInsideACell()
            : standard.metTextAfterAQuote();
    if (areText) {
      return assumed(plain, "quotes are read as text");
    }
    if (standard.succeeded()
        && standard.firstOverSeveralLines() > 0
        && plain.layout().header().row().reach() > 1) {
      notes.warn(
          "the quotes on line %d hold further lines that look like rows. If they are rows, say --quotes none."
              .formatted(standard.firstOverSeveralLines()));
    }
    return standard.layout();
  }

  private Layout assumed(Trial trial, String assumption) {
    notes.note(assumption + ". If that is wrong, say --quotes double.");
    return trial.layout();
  }

  private Trial trial(Quotes quotes) throws IOException {
    return Trial.of(new Records(file, notes, quotes, Records.UNPARTED, false), firstLine, options);
  }

  private static boolean hasTabs(Trial trial) {
    return trial.layout().records().delimiter() == '\t';
  }

  private static boolean hasQuotedHeading(Trial plain) {
    return plain.layout().header().headings().stream()
        .anyMatch(heading -> heading.text().strip().startsWith("\""));
  }
}
