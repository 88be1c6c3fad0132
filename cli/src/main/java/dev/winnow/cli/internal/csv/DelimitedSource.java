package dev.winnow.cli.internal.csv;

import dev.winnow.cli.internal.encoding.TextFile;
import dev.winnow.cli.internal.table.FileNotes;
import dev.winnow.cli.internal.table.FileOptions;
import dev.winnow.cli.internal.table.Row;
import dev.winnow.cli.internal.table.Source;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The rows of a CSV file. */
public final class DelimitedSource implements Source {
  private final Layout layout;
  private final FileNotes notes;

  private DelimitedSource(Layout layout, FileNotes notes) {
    this.layout = layout;
    this.notes = notes;
  }

  /** Reads the whole file, and fails if its layout is unclear. */
  public static DelimitedSource open(TextFile file, FileOptions options, FileNotes notes)
      throws IOException {
    Layout layout = Quoting.settle(file, options, notes);
    layout.header().explain(layout.sample(), options, notes);
    if (layout.hasRowNames()) {
      notes.note(
          "each row has one cell more than the header, so the first is taken for the row's name, as"
              + " R writes it.");
    }
    return new DelimitedSource(layout, notes);
  }

  @Override
  public Habits habits() {
    return new Habits(Records.PLACE, false, layout.records().delimiter() == ',');
  }

  @Override
  public List<Heading> headings() {
    return layout.header().headings();
  }

  @Override
  public <E extends Exception> void forEachRow(Visitor<E> visitor) throws IOException, E {
    try {
      layout
          .records()
          .forEach(
              row -> {
                if (layout.header().isAbove(row, notes)) {
                  visitor.visit(new Row(row.number(), cells(row)));
                }
              });
    } catch (Records.BadQuote e) {
      throw notes.mistake("the file changed while it was read.");
    }
  }

  private static List<@Nullable Object> cells(Row row) {
    List<@Nullable Object> cells = new ArrayList<>(row.cells().size());
    for (int i = 0; i < row.cells().size(); i++) {
      String cell = row.text(i);
      // ="007" is how exports keep a spreadsheet from dropping the zeros.
      boolean isGuarded =
          cell.length() > 2 && cell.startsWith("=\"") && cell.indexOf('"', 2) == cell.length() - 1;
      cells.add(
          cell.isEmpty()
              ? null
              : isGuarded ? new Source.Verbatim(cell.substring(2, cell.length() - 1)) : cell);
    }
    return cells;
  }
}
