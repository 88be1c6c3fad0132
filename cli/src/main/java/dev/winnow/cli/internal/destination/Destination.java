package dev.winnow.cli.internal.destination;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.winnow.cli.internal.excel.SheetWriter;
import dev.winnow.cli.internal.mistake.Mistake;
import dev.winnow.cli.internal.output.Figures;
import dev.winnow.cli.internal.parquet.ParquetRowWriter;
import dev.winnow.cli.internal.rows.CsvWriter;
import dev.winnow.cli.internal.rows.JsonWriter;
import dev.winnow.cli.internal.rows.ResultColumn;
import dev.winnow.cli.internal.rows.RowWriter;
import dev.winnow.cli.internal.rows.TableWriter;
import dev.winnow.cli.internal.rows.WholeFile;
import java.io.BufferedWriter;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Standard output, or a file that appears only when it is whole. */
public final class Destination implements Closeable {
  record NamedFile(Path name, WholeFile file) {}

  private final Format format;
  private final boolean isRaw;
  private final PrintWriter out;
  private @Nullable NamedFile unwritten;

  Destination(Format format, boolean isRaw, PrintWriter out, @Nullable NamedFile file) {
    this.format = format;
    this.isRaw = isRaw;
    this.out = out;
    unwritten = file;
  }

  /**
   * A file takes the first result, and any further one goes to standard output.
   *
   * @param headings gives the heading in a workbook for a column's name
   * @param reader gets each row too
   * @return what to tell the user of a file that was written
   */
  public Optional<String> write(
      ResultSet rows, UnaryOperator<String> headings, Consumer<List<@Nullable Object>> reader)
      throws SQLException, IOException {
    List<ResultColumn> columns = ResultColumn.of(rows);
    NamedFile target = unwritten;
    if (target == null) {
      copy(
          rows,
          columns,
          format.isText() ? textWriter(out, columns) : new TableWriter(out, columns),
          reader);
      return Optional.empty();
    }
    Path draft = target.file().draft();
    long count;
    if (format.isText()) {
      try (Writer text =
          new BufferedWriter(new OutputStreamWriter(Files.newOutputStream(draft), UTF_8))) {
        count = copy(rows, columns, textWriter(text, columns), reader);
      }
    } else {
      RowWriter writer =
          format == Format.PARQUET
              ? new ParquetRowWriter(draft, columns)
              : new SheetWriter(
                  draft, columns.stream().map(ResultColumn::name).map(headings).toList());
      count = copy(rows, columns, writer, reader);
    }
    boolean replaces = Files.exists(target.name());
    target.file().commit();
    unwritten = null;
    return Optional.of(
        "Wrote "
            + Figures.count(count, "row")
            + " to "
            + target.name()
            + (replaces ? ", in place of the file that was there." : "."));
  }

  /** Throws if some rows did not arrive. */
  public void checkWritten() {
    if (out.checkError()) {
      throw new Mistake("Not all rows were written: the output was closed, or the disk is full.");
    }
    if (unwritten != null) {
      throw new Mistake(
          "The statement ran, but gave no rows, so " + unwritten.name() + " was not written.");
    }
  }

  @Override
  public void close() throws IOException {
    if (unwritten != null) {
      unwritten.file().close();
    }
  }

  private RowWriter textWriter(Writer text, List<ResultColumn> columns) throws IOException {
    return switch (format) {
      case CSV, TSV -> new CsvWriter(text, columns, format == Format.CSV ? ',' : '\t', isRaw);
      case JSON, JSONL -> new JsonWriter(text, columns, format == Format.JSON);
      default -> new TableWriter(new PrintWriter(text), columns);
    };
  }

  private static long copy(
      ResultSet rows,
      List<ResultColumn> columns,
      RowWriter writer,
      Consumer<List<@Nullable Object>> reader)
      throws SQLException, IOException {
    try (writer) {
      long count = 0;
      for (; rows.next(); count++) {
        List<@Nullable Object> cells = new ArrayList<>(columns.size());
        for (ResultColumn column : columns) {
          cells.add(column.read(rows, cells.size() + 1, writer.takesMoments()));
        }
        reader.accept(cells);
        writer.write(cells);
      }
      writer.finish();
      return count;
    }
  }
}
