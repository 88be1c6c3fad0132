package dev.winnow.cli.internal.rows;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.QuoteMode;
import org.jspecify.annotations.Nullable;

/**
 * Writes CSV, in which a text that a spreadsheet would run gets a ' before it unless it is to be
 * raw.
 */
public final class CsvWriter implements RowWriter {
  /** A spreadsheet also parts a line at a semicolon or a tab, so texts with one are quoted too. */
  private static final Pattern NEEDS_QUOTES = Pattern.compile("^$|[;\t]");

  private final Writer out;
  private final boolean isRaw;
  private final CSVFormat plain;
  private final CSVFormat quoted;

  public CsvWriter(Writer out, List<ResultColumn> columns, char delimiter, boolean isRaw)
      throws IOException {
    this.out = out;
    this.isRaw = isRaw;
    plain = CSVFormat.RFC4180.builder().setDelimiter(delimiter).get();
    quoted = plain.builder().setQuoteMode(QuoteMode.ALL).get();
    write(new ArrayList<@Nullable Object>(columns.stream().map(ResultColumn::name).toList()));
  }

  @Override
  public void write(List<@Nullable Object> cells) throws IOException {
    for (int column = 0; column < cells.size(); column++) {
      Object value = cells.get(column);
      String cell = value == null ? null : ResultColumn.textOf(value);
      if (!isRaw && value instanceof String text && Formulas.looksLikeOne(text)) {
        cell = "'" + text;
      }
      (cell != null && NEEDS_QUOTES.matcher(cell).find() ? quoted : plain)
          .print(cell, out, column == 0);
    }
    out.write('\n');
  }

  @Override
  public void finish() throws IOException {
    out.flush();
  }
}
