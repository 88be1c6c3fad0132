package dev.winnow.cli.internal.input;

import dev.winnow.cli.internal.csv.DelimitedSource;
import dev.winnow.cli.internal.encoding.TextFile;
import dev.winnow.cli.internal.encoding.Unicode;
import dev.winnow.cli.internal.excel.SheetSource;
import dev.winnow.cli.internal.json.JsonSource;
import dev.winnow.cli.internal.parquet.ParquetSource;
import dev.winnow.cli.internal.table.FileNotes;
import dev.winnow.cli.internal.table.FileOptions;
import dev.winnow.cli.internal.table.Source;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.regex.Pattern;

/** Tells a file's format by its content, since endings lie, and opens it. */
final class Formats {
  private static final int HEAD = 4096;
  private static final Pattern JSON_START =
      Pattern.compile(
          "[\\s\u00A0]*+(//.*+\\s*+)*+(\\[[\\s\u00A0]*+([{\\]]|\\[)|\\{[\\s\u00A0]*+(\"[^\"]*+\"\\s*+:|}))");
  private static final Pattern MARKUP_START =
      Pattern.compile("(?i)\\s*+<(\\?xml|!doctype|html|table|meta|head)\\b");
  private static final Pattern CONTROL = Pattern.compile("[\\x00-\\x08\\x0E-\\x19]");

  /** Text may have a stray control character, and no more than one in this many. */
  private static final int CHARACTERS_PER_CONTROL = 40;

  private Formats() {}

  /**
   * @param path holds the file's bytes, unpacked
   */
  static Source open(Path path, String ending, FileOptions options, FileNotes notes)
      throws IOException {
    byte[] head;
    try (InputStream in = Files.newInputStream(path)) {
      head = in.readNBytes(HEAD);
    }
    String magic = HexFormat.of().formatHex(head, 0, Math.min(Integer.BYTES, head.length));
    if (magic.equals("504b0304") || magic.equals("d0cf11e0")) {
      return SheetSource.open(path, magic.startsWith("504b"), options, notes);
    }
    if (magic.equals("50415231") || (ending.equals("parquet") && head.length > 0)) {
      return ParquetSource.open(path, notes);
    }
    String text = new String(head, Unicode.marked(head)).replaceFirst("^\uFEFF", "");
    if (text.startsWith("%PDF")
        || CONTROL.matcher(text).results().count() > 2 + text.length() / CHARACTERS_PER_CONTROL) {
      throw notes.mistake("this is damaged, or none of CSV, Excel, JSON, JSON Lines and Parquet.");
    }
    if (MARKUP_START.matcher(text).lookingAt()) {
      throw notes.mistake(
          "this is HTML or XML. Open it in a spreadsheet, and save it as .xlsx or CSV.");
    }
    TextFile file = TextFile.of(path, options, notes);
    boolean isLines = ending.equals("jsonl") || ending.equals("ndjson");
    return isLines || ending.equals("json") || JSON_START.matcher(text).lookingAt()
        ? JsonSource.open(file, isLines, options, notes)
        : DelimitedSource.open(file, options, notes);
  }
}
