package dev.winnow.cli.internal.json;

import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;

/**
 * Blanks what editors and {@code cat} leave at the start of a line, where JSON allows none of it: a
 * byte-order mark, no-break spaces, and the end-of-file mark of DOS.
 */
final class StrayMarks extends FilterReader {
  private boolean isLineStart = true;

  StrayMarks(Reader text) {
    super(text);
  }

  @Override
  public int read(char[] into, int offset, int length) throws IOException {
    int count = in.read(into, offset, length);
    for (int i = offset; i < offset + count; i++) {
      if (isLineStart && (into[i] == '\uFEFF' || into[i] == '\u00A0' || into[i] == '\u001A')) {
        into[i] = ' ';
      }
      isLineStart = into[i] == '\n' || into[i] == '\r' || (isLineStart && into[i] <= ' ');
    }
    return count;
  }
}
