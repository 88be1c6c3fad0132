package dev.winnow.cli.internal.csv;

import static java.util.Objects.requireNonNull;

import dev.winnow.cli.internal.mistake.Mistake;
import dev.winnow.cli.internal.table.FileOptions;
import dev.winnow.cli.internal.table.Row;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** What comes of reading a whole file with its quotes taken in one way. */
final class Trial {
  private @Nullable Layout layout;
  private @Nullable Mistake fault;
  private Records.@Nullable BadQuote badQuote;
  private boolean isRagged;
  private long firstOverSeveralLines;
  private boolean hasQuoteInsideACell;

  private Trial() {}

  static Trial of(Records unparted, String firstLine, FileOptions options) throws IOException {
    Trial trial = new Trial();
    try {
      if (unparted.parted(',', false).sample().isEmpty()
          && firstLine.chars().noneMatch(c -> ";\t| ".indexOf(c) >= 0)) {
        unparted
            .parted(',', false)
            .forEach(row -> {}); // tells an empty file from a broken first line
      }
      Layout layout = Layout.of(unparted, firstLine, options);
      trial.layout = layout;
      layout.records().forEach(row -> trial.observe(row, layout, options));
    } catch (Mistake e) {
      trial.fault = e;
    } catch (Records.BadQuote e) {
      trial.badQuote = e;
      trial.fault =
          unparted
              .notes()
              .mistake(
                  "line "
                      + e.line
                      + " has a quote that is not closed, or text after a closing quote. Inside"
                      + " quotes, a quote is written twice. If quotes are plain text in this file,"
                      + " say --quotes none.");
    }
    return trial;
  }

  /** Throws what was wrong, if anything was. */
  Layout layout() {
    if (fault != null) {
      throw fault;
    }
    return requireNonNull(layout);
  }

  boolean succeeded() {
    return fault == null;
  }

  /** Whether every row has the header's width, with no flag's help. */
  boolean isRegular() {
    return succeeded() && !isRagged;
  }

  boolean metTextAfterAQuote() {
    return badQuote != null && !badQuote.isOpenAtTheEnd;
  }

  /** The first line on which a cell starts that goes on below it; 0 if there is none. */
  long firstOverSeveralLines() {
    return firstOverSeveralLines;
  }

  /** Where quotes are text: whether one stands in a cell that does not start with one. */
  boolean hasQuoteInsideACell() {
    return hasQuoteInsideACell;
  }

  boolean isPartedLike(Trial other) {
    return other.layout == null
        || other.layout.records().delimiter() == layout().records().delimiter();
  }

  private void observe(Row row, Layout found, FileOptions options) {
    Row header = found.header().row();
    if (row.number() <= header.number() || row.reach() == 0) {
      return;
    }
    for (int i = 0; i < row.cells().size(); i++) {
      String cell = row.text(i);
      if (firstOverSeveralLines == 0 && (cell.indexOf('\n') >= 0 || cell.indexOf('\r') >= 0)) {
        firstOverSeveralLines = row.number();
      }
      hasQuoteInsideACell |= cell.indexOf('"') > 0 && !cell.strip().matches("(?s)=?\".*");
    }
    isRagged |= !found.fits(row);
    if (found.isTooWide(row) || (!found.fits(row) && !options.shortRows())) {
      throw found
          .records()
          .notes()
          .mistake(
              "line %d has %d cells, but the header has %d. %s"
                  .formatted(
                      row.number(),
                      row.cells().size(),
                      header.cells().size(),
                      found.isTooWide(row)
                          ? "Put quotes round a cell that holds the delimiter, or check --delimiter"
                              + " and --header-line."
                          : "Remove it if it is no row, or fill such rows with NULL by"
                              + " --short-rows."));
    }
  }
}
