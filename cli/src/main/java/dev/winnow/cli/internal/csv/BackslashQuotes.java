package dev.winnow.cli.internal.csv;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;

/**
 * Rewrites {@code \"} and {@code \\} as standard CSV has them. Any other backslash stays, since
 * programs that escape quotes this way leave a path such as {@code C:\new} alone.
 */
final class BackslashQuotes extends Reader {
  private static final int NOTHING = -2;

  private final BufferedReader text;
  private boolean isInQuotes;
  private int owed = NOTHING;

  BackslashQuotes(Reader text) {
    this.text = new BufferedReader(text);
  }

  @Override
  public int read(char[] into, int offset, int length) throws IOException {
    for (int count = 0; count < length; count++) {
      int next = next();
      if (next < 0) {
        return count == 0 ? -1 : count;
      }
      into[offset + count] = (char) next;
    }
    return length;
  }

  @Override
  public void close() throws IOException {
    text.close();
  }

  private int next() throws IOException {
    if (owed != NOTHING) {
      int next = owed;
      owed = NOTHING;
      return next;
    }
    int next = text.read();
    if (next != '\\') {
      isInQuotes ^= next == '"';
      return next;
    }
    int escaped = text.read();
    if (escaped == '"') {
      owed = isInQuotes ? '"' : NOTHING;
      return '"';
    }
    owed = escaped == '\\' && isInQuotes ? NOTHING : escaped;
    return '\\';
  }
}
