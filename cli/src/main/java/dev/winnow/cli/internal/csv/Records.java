package dev.winnow.cli.internal.csv;

import dev.winnow.cli.internal.encoding.RowGuard;
import dev.winnow.cli.internal.encoding.TextFile;
import dev.winnow.cli.internal.table.FileNotes;
import dev.winnow.cli.internal.table.FileOptions.Quotes;
import dev.winnow.cli.internal.table.Header;
import dev.winnow.cli.internal.table.Row;
import dev.winnow.cli.internal.table.Source;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import org.apache.commons.csv.CSVException;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/**
 * A text file, parted into records in one way.
 *
 * @param isSpaced whether a space follows each delimiter
 */
record Records(TextFile file, FileNotes notes, Quotes quotes, char delimiter, boolean isSpaced) {
  /** The delimiter of a file with one column. */
  static final char UNPARTED = '\0';

  static final String PLACE = "line";
  private static final int SAMPLED_CHARACTERS = 1 << 21;

  /** The quotes cannot be read in this way. */
  static final class BadQuote extends Exception {
    private static final long serialVersionUID = 1L;

    final long line;
    final boolean isOpenAtTheEnd;

    BadQuote(long line, CSVException cause) {
      super(cause);
      this.line = line;
      isOpenAtTheEnd = String.valueOf(cause.getMessage()).contains("EOF");
    }
  }

  Records parted(char by, boolean withSpaces) {
    return new Records(file, notes, quotes, by, withSpaces);
  }

  /** The first records, as far as they can be read. */
  List<Row> sample() throws IOException {
    List<Row> rows = new ArrayList<>();
    try {
      read(Header.SAMPLED_ROWS, SAMPLED_CHARACTERS, rows::add);
    } catch (BadQuote e) {
      // This is the wrong delimiter, or the full read will tell.
    }
    return rows;
  }

  <E extends Exception> void forEach(Source.Visitor<E> visitor) throws IOException, BadQuote, E {
    read(Long.MAX_VALUE, Long.MAX_VALUE, visitor);
  }

  private <E extends Exception> void read(long most, long mostCharacters, Source.Visitor<E> visitor)
      throws IOException, BadQuote, E {
    long number = 1;
    long position = 0;
    try (RowGuard text =
            new RowGuard(
                quotes == Quotes.BACKSLASH ? new BackslashQuotes(file.open()) : file.open(),
                PLACE,
                notes);
        CSVParser parser = format().parse(text)) {
      Iterator<CSVRecord> records = parser.iterator();
      for (long count = 0;
          count < most && position < mostCharacters && records.hasNext();
          count++) {
        CSVRecord record = records.next();
        position = record.getCharacterPosition();
        Row row = new Row(number, Arrays.asList(record.values()));
        number = parser.getCurrentLineNumber() + 1;
        text.startRow(number);
        visitor.visit(row);
      }
    } catch (UncheckedIOException e) {
      if (e.getCause() instanceof CSVException cause) {
        throw new BadQuote(number, cause);
      }
      throw e;
    }
  }

  private CSVFormat format() {
    CSVFormat.Builder format =
        CSVFormat.RFC4180.builder().setDelimiter(delimiter).setIgnoreSurroundingSpaces(isSpaced);
    return switch (quotes) {
      case DOUBLE, BACKSLASH -> format.get();
      case SINGLE -> format.setQuote('\'').get();
      case NONE -> format.setQuote(null).get();
    };
  }
}
