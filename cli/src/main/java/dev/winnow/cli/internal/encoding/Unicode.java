package dev.winnow.cli.internal.encoding;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.stream.IntStream;

/** Tells the forms of Unicode apart. */
public final class Unicode {
  private Unicode() {}

  /** By the byte-order mark, or by the zeros that UTF-16 puts beside ASCII. Else UTF-8. */
  public static Charset marked(byte[] start) {
    String head = HexFormat.of().formatHex(start, 0, Math.min(4, start.length));
    if (head.equals("fffe0000") || head.equals("0000feff")) {
      return Charset.forName("UTF-32");
    }
    if (head.startsWith("fffe") || head.startsWith("feff")) {
      return StandardCharsets.UTF_16;
    }
    int[] zeros = new int[2];
    IntStream.range(0, Math.min(4096, start.length))
        .filter(i -> start[i] == 0)
        .forEach(i -> zeros[i % 2]++);
    if (Math.max(zeros[0], zeros[1]) * 20 > Math.min(4096, start.length)) {
      return zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
    }
    return UTF_8;
  }
}
