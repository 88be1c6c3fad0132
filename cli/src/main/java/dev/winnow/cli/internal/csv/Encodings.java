package dev.winnow.cli.internal.csv;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Works out how a text file is encoded. */
public final class Encodings {
  private Encodings() {}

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

  /** A code page cannot be told from the bytes, so the user is shown the choices. */
  static String advice(InputStream bytes, Charset tried) throws IOException {
    if (!tried.equals(UTF_8)) {
      return "the file is not valid " + tried + ". Name its encoding with --encoding.";
    }
    BufferedReader lines =
        new BufferedReader(new InputStreamReader(bytes, StandardCharsets.ISO_8859_1));
    int number = 1;
    for (String line = lines.readLine(); line != null; line = lines.readLine(), number++) {
      Matcher word =
          Pattern.compile("[a-zA-Z]{0,10}[^\\x00-\\x7f][a-zA-Z\\x80-\\xff]{0,10}").matcher(line);
      while (word.find()) {
        byte[] raw = word.group().getBytes(StandardCharsets.ISO_8859_1);
        if (new String(raw, UTF_8).contains("\uFFFD")) {
          return "line %d is not UTF-8. Name the code page with --encoding: %s."
              .formatted(
                  number,
                  Stream.of("windows-1252", "windows-1250", "windows-1251", "MacRoman", "IBM850")
                      .filter(Charset::isSupported)
                      .map(
                          name ->
                              name + " reads \"" + new String(raw, Charset.forName(name)) + "\"")
                      .collect(Collectors.joining(", ")));
        }
      }
    }
    return "the file is not UTF-8. Name its code page with --encoding, such as windows-1252.";
  }
}
