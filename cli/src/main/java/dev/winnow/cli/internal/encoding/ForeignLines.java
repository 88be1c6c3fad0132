package dev.winnow.cli.internal.encoding;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The lines of a file that are not ASCII.
 *
 * @param invalid the first of those that are not UTF-8 either; a long one comes in pieces
 * @param firstValid the number of the first that is UTF-8
 */
record ForeignLines(List<Line> invalid, long invalidCount, long validCount, long firstValid) {
  private static final int KEPT_BYTES = 1 << 16;
  private static final int PIECE_BYTES = 1 << 12;

  record Line(long number, ByteBuffer bytes) {}

  static ForeignLines of(Path path) throws IOException {
    Sorter sorter = new Sorter();
    byte[] block = new byte[KEPT_BYTES];
    try (InputStream in = Files.newInputStream(path)) {
      for (int count = in.read(block); count >= 0; count = in.read(block)) {
        for (int i = 0; i < count; i++) {
          sorter.add(block[i]);
        }
      }
    }
    sorter.endPiece();
    return new ForeignLines(
        sorter.invalid, sorter.invalidCount, sorter.validCount, sorter.firstValid);
  }

  byte[] invalidBytes() {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    invalid.forEach(line -> all.writeBytes(line.bytes().array()));
    return all.toByteArray();
  }

  private static final class Sorter {
    private final CharsetDecoder decoder = UTF_8.newDecoder();
    private final byte[] piece = new byte[2 * PIECE_BYTES];
    private final CharBuffer decoded = CharBuffer.allocate(piece.length);
    private final List<Line> invalid = new ArrayList<>();
    private int length;
    private boolean isForeign;
    private byte previous;
    private long number = 1;
    private long kept;
    private long invalidCount;
    private long validCount;
    private long firstValid;

    /**
     * No code page has a byte below '0' inside a character, and UTF-8 marks a character's start.
     */
    void add(byte next) {
      boolean mustCut = length > piece.length - Integer.BYTES && (next & 0xC0) != 0x80;
      if (length == piece.length || mustCut) {
        endPiece();
      }
      piece[length++] = next;
      isForeign |= next < 0;
      if (next == '\n' || next == '\r' || (length > PIECE_BYTES && next >= 0 && next < '0')) {
        endPiece();
      }
      number += next == '\r' || (next == '\n' && previous != '\r') ? 1 : 0;
      previous = next;
    }

    void endPiece() {
      if (isForeign
          && decoder
              .reset()
              .decode(ByteBuffer.wrap(piece, 0, length), decoded.clear(), true)
              .isError()) {
        invalidCount++;
        kept += length;
        if (kept < KEPT_BYTES) {
          invalid.add(new Line(number, ByteBuffer.wrap(Arrays.copyOf(piece, length))));
        }
      } else if (isForeign && validCount++ == 0) {
        firstValid = number;
      }
      length = 0;
      isForeign = false;
    }
  }
}
