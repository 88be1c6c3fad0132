package dev.winnow.cli.internal.excel;

import dev.winnow.cli.internal.table.Source;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;

/** A workbook that is open for reading. */
interface Book extends Closeable {
  /** What a sheet holds beside its rows. */
  enum Remark {
    HIDDEN_ROWS("hidden rows are loaded too."),
    MERGED_CELLS("a merged cell counts for its first row only, and the others have NULL there."),
    ERRORS("cells with an error, such as #N/A, are read as NULL."),
    UNCOMPUTED(
        "some formulas have no saved result, and are read as NULL. Open the file in a spreadsheet,"
            + " and save it again.");

    final String text;

    Remark(String text) {
      this.text = text;
    }
  }

  record Sheet(String name, boolean isHidden) {}

  /** Hears of a remark, and of the last row to which it applies. */
  interface Listener {
    void hear(Remark remark, long row);
  }

  List<Sheet> sheets();

  /** Visits at most so many rows that are not empty. */
  <E extends Exception> void forEachRow(
      int sheet, long most, Source.Visitor<E> visitor, Listener listener) throws IOException, E;
}
