package dev.winnow.cli.internal.output;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.util.MinimalPrettyPrinter;
import java.io.IOException;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HexFormat;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.QuoteMode;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Writes rows in the format that the user chose. */
public final class OutputOptions {
  /** A spreadsheet also parts a line at a semicolon or a tab, so texts with one are quoted too. */
  private static final Pattern NEEDS_QUOTES = Pattern.compile("^$|[;\t]");

  private static final Pattern FORMULA =
      Pattern.compile("[\\s\\p{Z}]*+[-=+@\uFF1D\uFF0B\uFF0D\uFF20]|[\t\r\n]");
  private static final CSVFormat PLAIN = CSVFormat.RFC4180;
  private static final CSVFormat QUOTED = PLAIN.builder().setQuoteMode(QuoteMode.ALL).get();

  private enum Format {
    TABLE,
    CSV,
    JSON
  }

  @Option(
      names = "--format",
      paramLabel = "table|csv|json",
      description = "The format of the rows. Default: table.")
  private Format format = Format.TABLE;

  @Option(
      names = "--raw",
      description = "In CSV, put no ' before text that a spreadsheet would run as a formula.")
  private boolean raw;

  public boolean isTable() {
    return format == Format.TABLE;
  }

  /** Returns whether all of it reached the output. */
  public boolean write(ResultSet rows, PrintWriter out) throws SQLException, IOException {
    return write(rows, out, row -> {});
  }

  public static List<String> names(ResultSet rows) throws SQLException {
    List<String> names = new ArrayList<>();
    for (int column = 1; column <= rows.getMetaData().getColumnCount(); column++) {
      names.add(rows.getMetaData().getColumnLabel(column));
    }
    return names;
  }

  /** The same, with each row handed to a further reader. */
  public boolean write(ResultSet rows, PrintWriter out, Consumer<List<@Nullable Object>> reader)
      throws SQLException, IOException {
    List<String> names = names(rows);
    BitSet numeric = new BitSet();
    for (int column = 1; column <= rows.getMetaData().getColumnCount(); column++) {
      numeric.set(
          column - 1,
          rows.getMetaData()
              .getColumnClassName(column)
              .matches("java\\.math\\..*|.*\\.(Long|Integer|Short|Byte|Double|Float)"));
    }
    switch (format) {
      case TABLE -> writeTable(rows, reader, new TextTable(out, names, numeric::get));
      case CSV -> writeCsv(rows, reader, names, out);
      case JSON -> writeJson(rows, reader, names, out);
    }
    return !out.checkError();
  }

  private static void writeTable(
      ResultSet rows, Consumer<List<@Nullable Object>> reader, TextTable table)
      throws SQLException {
    while (rows.next()) {
      table.add(
          values(rows, reader).stream()
              .map(value -> value == null ? "NULL" : text(value))
              .toList());
    }
    table.finish();
  }

  private void writeCsv(
      ResultSet rows, Consumer<List<@Nullable Object>> reader, List<String> names, PrintWriter out)
      throws SQLException, IOException {
    writeRecord(names, out);
    while (rows.next()) {
      writeRecord(values(rows, reader), out);
    }
  }

  private void writeRecord(List<? extends @Nullable Object> values, PrintWriter out)
      throws IOException {
    for (int column = 0; column < values.size(); column++) {
      Object value = values.get(column);
      String cell = value == null ? null : text(value);
      if (!raw && value instanceof String written && FORMULA.matcher(written).lookingAt()) {
        cell = "'" + written;
      }
      (cell != null && NEEDS_QUOTES.matcher(cell).find() ? QUOTED : PLAIN)
          .print(cell, out, column == 0);
    }
    out.print('\n');
  }

  private static void writeJson(
      ResultSet rows, Consumer<List<@Nullable Object>> reader, List<String> names, PrintWriter out)
      throws SQLException, IOException {
    Set<String> keys = new LinkedHashSet<>();
    names.forEach(name -> keys.add(keys.contains(name) ? name + "_" + (keys.size() + 1) : name));
    JsonGenerator json =
        new JsonFactory().createGenerator(out).setPrettyPrinter(new MinimalPrettyPrinter(",\n"));
    json.writeRaw("[\n");
    while (rows.next()) {
      json.writeStartObject();
      Iterator<String> key = keys.iterator();
      for (Object value : values(rows, reader)) {
        json.writeFieldName(key.next());
        if (value instanceof Number number && Double.isFinite(number.doubleValue())) {
          json.writeNumber(text(number));
        } else {
          json.writeObject(value == null || value instanceof Boolean ? value : text(value));
        }
      }
      json.writeEndObject();
    }
    json.writeRaw("\n]\n");
    json.flush();
  }

  /** Numbers and booleans as such; all else as the database's text. */
  private static List<@Nullable Object> values(
      ResultSet rows, Consumer<List<@Nullable Object>> reader) throws SQLException {
    List<@Nullable Object> values = new ArrayList<>();
    for (int column = 1; column <= rows.getMetaData().getColumnCount(); column++) {
      Object value = rows.getObject(column);
      if (value instanceof byte[] bytes) {
        values.add(HexFormat.of().formatHex(bytes));
      } else {
        values.add(
            value == null || value instanceof Number || value instanceof Boolean
                ? value
                : rows.getString(column));
      }
    }
    reader.accept(values);
    return values;
  }

  private static String text(Object value) {
    return value instanceof BigDecimal number ? number.toPlainString() : value.toString();
  }
}
