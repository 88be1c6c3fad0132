package dev.winnow.cli.internal.encoding;

import dev.winnow.cli.internal.table.FileNotes;
import dev.winnow.cli.internal.table.Limits;
import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;

/** Fails once too much has been read for one row, before a parser has all of it in memory. */
public final class RowGuard extends FilterReader {
  private final FileNotes notes;
  private final String place;
  private final int longest = Limits.longestRow();
  private long row = 1;
  private long read;

  public RowGuard(Reader text, String place, FileNotes notes) {
    super(text);
    this.place = place;
    this.notes = notes;
  }

  public void startRow(long number) {
    row = number;
    read = 0;
  }

  @Override
  public int read(char[] into, int offset, int length) throws IOException {
    if (read > longest) {
      throw notes.mistake(
          Limits.rowTooLong(place + " " + row) + " Or is a quote not closed there?");
    }
    int count = in.read(into, offset, length);
    read += count;
    return count;
  }
}
