package dev.winnow.cli.internal.excel;

import dev.winnow.cli.internal.mistake.Mistake;
import dev.winnow.cli.internal.output.Figures;
import dev.winnow.cli.internal.table.FileNotes;
import dev.winnow.cli.internal.table.FileOptions;
import dev.winnow.cli.internal.table.Header;
import dev.winnow.cli.internal.table.Names;
import dev.winnow.cli.internal.table.Row;
import dev.winnow.cli.internal.table.Source;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.poi.EncryptedDocumentException;
import org.apache.poi.openxml4j.util.ZipSecureFile;

/** The rows of one sheet of a workbook. */
public final class SheetSource implements Source {
  private static final String PLACE = "row";

  /** POI's own limit of 100 refuses honest sheets whose rows are all alike. */
  private static final int MOST_COMPRESSION = 1000;

  private static final int ROWS_OF_A_COVER_PAGE = 20;

  private final Book book;
  private final int sheet;
  private final Header header;
  private final FileNotes notes;
  private final List<Heading> headings;

  private SheetSource(Book book, int sheet, Header header, FileNotes notes) {
    this.book = book;
    this.sheet = sheet;
    this.header = header;
    this.notes = notes;
    headings = new ArrayList<>(header.headings());
  }

  /** Only the format of Excel 97 is not zipped. */
  public static SheetSource open(Path path, boolean isZipped, FileOptions options, FileNotes notes)
      throws IOException {
    ZipSecureFile.setMinInflateRatio(1.0 / MOST_COMPRESSION);
    Book book;
    try {
      book = isZipped ? XlsxBook.open(path) : XlsBook.open(path);
    } catch (EncryptedDocumentException e) {
      throw notes.mistake("this workbook has a password. Save a copy without one.");
    } catch (IOException | RuntimeException e) {
      throw damaged(e, notes);
    }
    try {
      int sheet = choose(book, options, notes);
      List<Row> sample = sample(book, sheet, Header.SAMPLED_ROWS, notes);
      Header header = Header.find(sample, PLACE, options, notes);
      header.explain(sample, options, notes);
      return new SheetSource(book, sheet, header, notes);
    } catch (RuntimeException e) {
      book.close();
      throw e;
    }
  }

  @Override
  public Habits habits() {
    return new Habits(PLACE, true, false);
  }

  @Override
  public List<Heading> headings() {
    return headings;
  }

  @Override
  public <E extends Exception> void forEachRow(Visitor<E> visitor) throws E {
    try {
      book.forEachRow(
          sheet,
          Long.MAX_VALUE,
          row -> {
            if (header.isAbove(row, notes)) {
              headings.addAll(
                  Collections.nCopies(
                      Math.max(0, row.cells().size() - headings.size()), new Heading("")));
              visitor.visit(row);
            }
          },
          (remark, row) -> {
            if (row > header.row().number()) {
              notes.warn(remark.text);
            }
          });
    } catch (IOException e) {
      throw damaged(e, notes);
    }
  }

  @Override
  public void close() throws IOException {
    book.close();
  }

  /** The one named by the flag or like the table, or else the first that is no cover page. */
  private static int choose(Book book, FileOptions options, FileNotes notes) {
    List<Book.Sheet> sheets = book.sheets();
    List<String> names = sheets.stream().map(Book.Sheet::name).toList();
    String all = names.stream().map(FileNotes::quoted).collect(Collectors.joining(", "));
    String wanted = options.sheet();
    if (wanted != null) {
      return IntStream.range(0, names.size())
          .filter(i -> names.get(i).strip().equalsIgnoreCase(wanted.strip()))
          .findFirst()
          .orElseThrow(
              () ->
                  notes.mistake(
                      "it has no sheet %s. Its sheets are %s."
                          .formatted(FileNotes.quoted(wanted), all)));
    }
    List<Integer> filled =
        IntStream.range(0, sheets.size())
            .filter(i -> !sheets.get(i).isHidden() && !sample(book, i, 1, notes).isEmpty())
            .boxed()
            .toList();
    if (filled.isEmpty()) {
      throw notes.mistake(
          sheets.isEmpty()
              ? "this is no Excel workbook."
              : "its sheets are empty or hidden: " + all + ".");
    }
    int chosen =
        filled.stream()
            .filter(i -> Names.of(names.get(i)).equals(options.table()))
            .findFirst()
            .or(
                () ->
                    filled.stream()
                        .filter(i -> !isCoverPage(sample(book, i, ROWS_OF_A_COVER_PAGE, notes)))
                        .findFirst())
            .orElse(filled.get(0));
    if (filled.size() > 1) {
      notes.note(
          "the sheet %s is read, of %s. Name another with --sheet."
              .formatted(FileNotes.quoted(names.get(chosen)), all));
    }
    return chosen;
  }

  private static boolean isCoverPage(List<Row> rows) {
    return rows.size() < ROWS_OF_A_COVER_PAGE && rows.stream().allMatch(row -> row.filled() <= 1);
  }

  /** All of one width, with an empty row wherever some are left out, as in a CSV file. */
  private static List<Row> sample(Book book, int sheet, int most, FileNotes notes) {
    List<Row> rows = new ArrayList<>();
    try {
      book.forEachRow(sheet, most, rows::add, (remark, row) -> {});
    } catch (IOException e) {
      throw damaged(e, notes);
    }
    int width = rows.stream().mapToInt(Row::reach).max().orElse(0);
    List<Row> padded = new ArrayList<>();
    for (Row row : rows) {
      if (!padded.isEmpty() && padded.get(padded.size() - 1).number() + 1 < row.number()) {
        padded.add(new Row(row.number() - 1, List.of()));
      }
      padded.add(new Row(row.number(), IntStream.range(0, width).mapToObj(row::cell).toList()));
    }
    return padded;
  }

  private static Mistake damaged(Exception cause, FileNotes notes) {
    return notes.mistake(
        String.valueOf(cause.getMessage()).contains("Zip bomb")
            ? "it unpacks to over "
                + Figures.count(MOST_COMPRESSION)
                + " times its size, which no real workbook does."
            : "this is no Excel workbook, or a damaged one. Save it again as .xlsx or CSV.");
  }
}
