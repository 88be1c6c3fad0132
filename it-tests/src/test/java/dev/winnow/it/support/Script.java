package dev.winnow.it.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.util.stream.Stream;

/** A resource with one case on each line. */
public final class Script {
  private Script() {}

  /**
   * The lines of a resource that apply: those with no prefix, or one such as {@code [H2 DUCKDB]} or
   * {@code [not SQLITE]}.
   */
  public static Stream<String> lines(String resource, Engine engine) throws IOException {
    try (InputStream in = Script.class.getResourceAsStream("/" + resource)) {
      return applying(new String(in.readAllBytes(), UTF_8).lines(), engine);
    }
  }

  static Stream<String> applying(Stream<String> lines, Engine engine) {
    return lines
        .filter(line -> !line.isBlank() && !line.startsWith("# "))
        .filter(
            line ->
                !line.startsWith("[")
                    || line.substring(0, line.indexOf(']')).contains(engine.name())
                        != line.startsWith("[not "))
        .map(
            line ->
                line.replaceFirst("^\\[.*?] ", "")
                    .replace("<newline>", "\n")
                    .replace("<return>", "\r"));
  }
}
