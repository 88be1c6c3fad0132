package dev.winnow.cli.internal.csv;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.winnow.cli.internal.mistake.Mistake;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import org.apache.commons.csv.CSVException;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;

/** A CSV file, read once to learn its columns and again to load them. */
public final class CsvFile {
  private static final int SAMPLED_LINES = 300;

  /** Takes a row. */
  interface Visitor<E extends Exception> {
    void visit(Line row) throws E;
  }

  private final Path path;
  private final CsvOptions options;
  private final Charset charset;
  private final Layout layout;
  private final List<Column> columns = new ArrayList<>();
  private long characters;
  private long repeatedHeaders;
  private @Nullable Line lastRow;

  /** Reads the whole file, and fails if any of it is unclear. What it assumes goes to the notes. */
  public CsvFile(Path path, CsvOptions options, Consumer<String> notes) throws IOException {
    this.path = path;
    this.options = options;
    charset = charset();
    layout = Layout.of(this::sample, options, this::mistake);
    Set<String> names = new HashSet<>();
    for (String heading : layout.header().cells()) {
      String name = sqlName(heading).isEmpty() ? "column" + (columns.size() + 1) : sqlName(heading);
      String unique = names.add(name) ? name : name + "_" + (columns.size() + 1);
      columns.add(
          new Column(
              columns.size(),
              unique,
              options.text.stream().map(CsvFile::sqlName).anyMatch(unique::equals)));
    }
    forEachRow(
        row -> {
          lastRow = row;
          columns.forEach(column -> characters += column.observe(row));
        });
    columns.removeIf(
        column ->
            column.isEmpty()
                && Line.isBlank(layout.header().cell(column.index()))
                && layout.header().number() > 0);
    Column.settleAll(columns, options, layout.delimiter(), this::mistake);
    if (layout.header().number() > 1) {
      notes.accept(
          path
              + ": the header is on line "
              + layout.header().number()
              + ", and the lines above it are skipped.");
    }
    if (lastRow != null && Line.trimmed(lastRow.cell(0)).matches("(?i)(grand )?(totals?|sum):?")) {
      notes.accept(
          path
              + ": line "
              + lastRow.number()
              + " looks like a total, but is loaded as a row. Remove it if it is none.");
    }
    if (repeatedHeaders > 0) {
      notes.accept(path + ": lines that repeat the header are skipped: " + repeatedHeaders + ".");
    }
    columns.stream()
        .map(Column::note)
        .flatMap(Optional::stream)
        .forEach(note -> notes.accept(path + ": " + note));
  }

  /**
   * In lower case, with an underscore for each run of other characters, so that it needs no quotes.
   */
  public static String sqlName(String heading) {
    return Normalizer.normalize(heading, Normalizer.Form.NFKC)
        .toLowerCase(Locale.ROOT)
        .replaceAll("[^\\p{L}\\p{M}\\p{N}]+", "_")
        .replaceAll("^_|_$", "");
  }

  public long characters() {
    return characters;
  }

  List<Column> columns() {
    return columns;
  }

  <E extends Exception> void forEachRow(Visitor<E> visitor) throws IOException, E {
    Line header = layout.header();
    long number = 1;
    try (CSVParser parser = parser(layout.delimiter(), layout.spaced())) {
      for (CSVRecord record : parser) {
        Line row = new Line(number, Arrays.asList(record.values()));
        number = parser.getCurrentLineNumber() + 1;
        if (row.number() <= header.number() || row.reach() == 0) {
          continue;
        }
        if (header.reach() > 1
            && IntStream.range(0, header.reach())
                .allMatch(i -> Line.trimmed(row.cell(i)).equals(Line.trimmed(header.cell(i))))) {
          repeatedHeaders++;
        } else {
          checkWidth(row, header);
          visitor.visit(row);
        }
      }
    } catch (UncheckedIOException e) {
      if (e.getCause() instanceof CSVException) {
        throw mistake(
            "line "
                + number
                + " has a quote that is not closed, or text after a closing quote. Inside quotes, a"
                + " quote is written twice.");
      }
      throw unreadable(requireNonNull(e.getCause()));
    }
  }

  private void checkWidth(Line row, Line header) throws Mistake {
    boolean tooFew = row.cells().size() < header.reach() && !options.shortRows;
    if (tooFew || row.reach() > header.cells().size()) {
      throw mistake(
          "line %d has %d cells, but the header has %d. %s"
              .formatted(
                  row.number(),
                  row.cells().size(),
                  header.cells().size(),
                  tooFew
                      ? "Remove it if it is no row, or fill such rows with NULL by --short-rows."
                      : "Put quotes round a cell that holds the delimiter, or check --delimiter and"
                          + " --header-line."));
    }
  }

  private List<Line> sample(char delimiter) throws IOException {
    List<Line> lines = sample(delimiter, false);
    List<Line> spaced = sample(delimiter, true);
    boolean hasSpaces =
        lines.stream()
            .limit(20)
            .anyMatch(
                line ->
                    line.reach() > 1
                        && line.cells().stream().skip(1).allMatch(cell -> cell.startsWith(" ")));
    // After a space, a quote opens a cell only if spaces are ignored.
    return !hasSpaces
        ? lines
        : spaced.stream()
            .map(
                line ->
                    new Line(
                        line.number(),
                        IntStream.range(0, line.cells().size())
                            .mapToObj(i -> (i > 0 ? " " : "") + line.cell(i))
                            .toList()))
            .toList();
  }

  private List<Line> sample(char delimiter, boolean spaced) throws IOException {
    List<Line> lines = new ArrayList<>();
    try (CSVParser parser = parser(delimiter, spaced)) {
      Iterator<CSVRecord> records = parser.iterator();
      for (long number = 1;
          lines.size() < SAMPLED_LINES && records.hasNext();
          number = parser.getCurrentLineNumber() + 1) {
        lines.add(new Line(number, records.next().toList()));
      }
    } catch (UncheckedIOException e) {
      if (!(e.getCause()
          instanceof
          CSVException)) { // else this is the wrong delimiter, or the full read will tell
        throw unreadable(requireNonNull(e.getCause()));
      }
    }
    return lines;
  }

  private CSVParser parser(char delimiter, boolean spaced) throws IOException {
    BufferedReader reader =
        new BufferedReader(new InputStreamReader(bytes(), charset.newDecoder()));
    try {
      reader.mark(1);
      if (reader.read() != '\uFEFF') {
        reader.reset();
      }
    } catch (IOException e) {
      reader.close();
      throw unreadable(e);
    }
    return Layout.format(delimiter, spaced).parse(reader);
  }

  private Charset charset() throws IOException {
    if (Files.exists(path) && !Files.isRegularFile(path)) {
      throw mistake("this is a folder or a pipe. --csv needs a file, since it reads twice.");
    }
    try (InputStream in = bytes()) {
      byte[] start = in.readNBytes(4096);
      String head = HexFormat.of().formatHex(start, 0, Math.min(4, start.length));
      if (head.equals("504b0304") || head.equals("d0cf11e0") || head.equals("50415231")) {
        throw mistake("this is a workbook, an archive or Parquet. Save the table as CSV.");
      }
      // What a file says of itself wins, since --encoding may be meant for another one.
      Charset marked = Encodings.marked(start);
      return options.encoding == null || !marked.equals(UTF_8) || head.startsWith("efbbbf")
          ? marked
          : options.encoding;
    }
  }

  private InputStream bytes() throws IOException {
    InputStream in = Files.newInputStream(path);
    return path.toString().endsWith(".gz") ? new GZIPInputStream(in, 1 << 16) : in;
  }

  private Mistake unreadable(IOException cause) throws IOException {
    try (InputStream in = bytes()) {
      return mistake(
          cause instanceof CharacterCodingException
              ? Encodings.advice(in, charset)
              : cause.getMessage() + ".");
    }
  }

  private Mistake mistake(String problem) {
    return new Mistake(path + ": " + problem);
  }
}
