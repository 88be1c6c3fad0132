package dev.winnow.cli.internal.csv;

import dev.winnow.cli.internal.table.FileOptions;
import dev.winnow.cli.internal.table.Header;
import dev.winnow.cli.internal.table.Row;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * How a file is laid out if its quotes are read in one way, as its first lines show.
 *
 * @param hasRowNames whether R has left the first column out of the header
 */
record Layout(Records records, Header header, boolean hasRowNames, List<Row> sample) {
  static Layout of(Records unparted, String firstLine, FileOptions options) throws IOException {
    char delimiter =
        options.delimiter() != null ? options.delimiter() : Delimiters.find(unparted, firstLine);
    List<Row> sample = Delimiters.sample(unparted, delimiter);
    boolean hasRowNames =
        (firstLine.startsWith("\"") || delimiter == '\t') && showsRowNames(sample);
    if (hasRowNames) {
      List<Object> names = new ArrayList<>(List.of("row name"));
      names.addAll(sample.get(0).cells());
      sample = Stream.concat(Stream.of(new Row(1, names)), sample.stream().skip(1)).toList();
    }
    Header header = Header.find(sample, Records.PLACE, options, unparted.notes());
    return new Layout(
        unparted.parted(delimiter, Delimiters.isSpaced(header.row())), header, hasRowNames, sample);
  }

  /** Whether a row has the header's number of cells, but for empty ones at the end of either. */
  boolean fits(Row row) {
    return row.cells().size() >= header.row().reach() && !isTooWide(row);
  }

  boolean isTooWide(Row row) {
    return row.reach() > header.row().cells().size();
  }

  /**
   * A title of one cell above two columns looks much the same, but R's names of rows are numbers
   * then.
   */
  private static boolean showsRowNames(List<Row> sample) {
    List<Row> rows = sample.stream().skip(1).filter(row -> row.reach() > 0).toList();
    int width = rows.isEmpty() ? 0 : sample.get(0).cells().size();
    return width > 0
        && sample.get(0).filled() == width
        && rows.stream()
            .allMatch(
                row ->
                    row.cells().size() == width + 1 && (width > 1 || row.text(0).matches("\\d+")))
        && rows.stream().anyMatch(row -> row.reach() > width)
        && rows.stream().map(row -> row.text(0)).distinct().count() == rows.size();
  }
}
