package dev.winnow.cli.internal.table;

import dev.winnow.cli.internal.cell.Reading;
import dev.winnow.cli.internal.output.Figures;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** A file whose columns are known. It has been read once, and is read again to be loaded. */
public final class FileTable {
  /** In characters. */
  public record Size(long all, long longestRow) {
    public static final Size NONE = new Size(0, 0);

    public Size plus(Size other) {
      return new Size(all + other.all, Math.max(longestRow, other.longestRow));
    }
  }

  private final FileOptions options;
  private final Source source;
  private final FileNotes notes;
  private final List<Column> columns;
  private final Size size;

  private FileTable(
      FileOptions options, Source source, FileNotes notes, List<Column> columns, Size size) {
    this.options = options;
    this.source = source;
    this.notes = notes;
    this.columns = columns;
    this.size = size;
  }

  /** Reads the whole file, and fails if any of it is unclear. */
  public static FileTable survey(Source source, FileOptions options, FileNotes notes)
      throws IOException {
    Survey survey = new Survey(source, options, notes);
    survey.addColumns();
    source.forEachRow(survey::observe);
    survey.reportTotals();
    return new FileTable(
        options, source, notes, survey.settle(), new Size(survey.characters, survey.longestRow));
  }

  public Size size() {
    return size;
  }

  public boolean hasColumn(String column) {
    return columns.stream().anyMatch(own -> own.name().equals(column));
  }

  String name() {
    return options.table();
  }

  <E extends Exception> void forEachRow(Source.Visitor<E> visitor) throws IOException, E {
    source.forEachRow(
        row -> {
          if (!options.skipsTotals() || !Totals.include(row)) {
            visitor.visit(row);
          }
        });
  }

  FileNotes notes() {
    return notes;
  }

  List<Column> columns() {
    return columns;
  }

  private static final class Survey {
    private final Source source;
    private final FileOptions options;
    private final FileNotes notes;
    private final List<ColumnChoice> choices = new ArrayList<>();
    private final Set<String> names = new HashSet<>();
    private long characters;
    private long longestRow;
    private long totals;
    private long firstTotal;

    Survey(Source source, FileOptions options, FileNotes notes) {
      this.source = source;
      this.options = options;
      this.notes = notes;
    }

    void addColumns() {
      List<Source.Heading> headings = source.headings();
      if (headings.size() > Limits.MOST_COLUMNS) {
        throw notes.mistake(
            "it has more than "
                + Figures.count(Limits.MOST_COLUMNS)
                + " columns, the most that a table may have.");
      }
      for (int index = choices.size(); index < headings.size(); index++) {
        Source.Heading heading = headings.get(index);
        String name = Names.distinct(Names.of(heading.text()), index + 1, names);
        choices.add(new ColumnChoice(index, name, heading, source.habits(), options, notes));
      }
    }

    void observe(Row row) {
      if (Totals.include(row)) {
        firstTotal = totals++ == 0 ? row.number() : firstTotal;
        if (options.skipsTotals()) {
          return;
        }
      }
      if (row.cells().size() > choices.size()) {
        addColumns();
      }
      long length = 0;
      for (ColumnChoice choice : choices) {
        length += choice.observe(row);
      }
      if (length > Limits.longestRow()) {
        throw notes.mistake(Limits.rowTooLong(source.habits().place() + " " + row.number()));
      }
      characters += length;
      longestRow = Math.max(longestRow, length);
    }

    void reportTotals() {
      String found =
          totals == 1
              ? "%s %d looks like a total"
              : "%s %d and " + Figures.count(totals - 1) + " more look like totals";
      String first = found.formatted(source.habits().place(), firstTotal);
      if (totals > 0 && options.skipsTotals()) {
        notes.note(first + (totals == 1 ? ", and is left out." : ", and are left out."));
      } else if (totals > 0) {
        notes.warn(
            first + ", which a sum would count twice. Say --skip-totals to leave such rows out.");
      }
    }

    List<Column> settle() {
      if (options.headerLine() == null || options.headerLine() != 0) {
        choices.removeIf(ColumnChoice::isUnused);
      }
      if (choices.isEmpty()) {
        throw notes.mistake("the file is empty.");
      }
      Set<Reading> proved =
          choices.stream().flatMap(choice -> choice.proof().stream()).collect(Collectors.toSet());
      return choices.stream().map(choice -> choice.settle(proved)).toList();
    }
  }
}
