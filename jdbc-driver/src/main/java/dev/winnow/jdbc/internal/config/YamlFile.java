package dev.winnow.jdbc.internal.config;

import static dev.winnow.internal.WinnowException.Kind.BAD_CONFIGURATION;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.winnow.internal.WinnowException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Compose;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.schema.CoreSchema;

/**
 * Parses a YAML file as editors save it. Errors give the line but never quote it: it may hold a
 * key.
 */
final class YamlFile {
  private YamlFile() {}

  static Optional<Node> parse(Path path, byte[] bytes) {
    String text =
        decode(path, bytes)
            .replace("\uFEFF", "")
            .replace("\r\n", "\n")
            .replace('\r', '\n')
            .replaceAll("\\x1A\\s*$", "");
    // Indentation that was copied from a web page comes as no-break spaces.
    text =
        Pattern.compile("(?m)^[ \u00A0]+")
            .matcher(text)
            .replaceAll(indent -> " ".repeat(indent.group().length()));
    text =
        text.replaceAll("(?m)(?<![ \t])[ \t]++$", "")
            .replaceAll("(?m)^( *[\\w-]+:)[\t\u00A0]+", "$1 ");
    Matcher tab = Pattern.compile("(?m)^ *\t").matcher(text);
    try {
      LoadSettings settings = LoadSettings.builder().setSchema(new CoreSchema()).build();
      Nesting.check(path, new Parse(settings).parseString(text));
      return new Compose(settings).composeString(text);
    } catch (MarkedYamlEngineException e) {
      int line = e.getProblemMark().map(mark -> mark.getLine() + 1).orElse(1);
      if (tab.find() && lineAt(text.substring(0, tab.start())) <= line) {
        throw error(
            path,
            lineAt(text.substring(0, tab.start())),
            "YAML is indented with spaces, and this line has a tab.");
      }
      String problem =
          String.valueOf(e.getProblem()).replaceFirst("(?s)(undefined (alias|tag handle)).*", "$1");
      throw error(
          path,
          line,
          "this is not valid YAML: "
              + problem
              + ". Check the indentation, and put values with : # * { or \\ in single quotes.");
    } catch (YamlEngineException e) {
      throw error(
          path, 1, "this is not a YAML file: it holds control characters, or too many aliases.");
    }
  }

  static WinnowException error(Path path, int line, String message) {
    return new WinnowException(BAD_CONFIGURATION, path + ", line " + line + ": " + message);
  }

  private static String decode(Path path, byte[] bytes) {
    CharBuffer text = CharBuffer.allocate(bytes.length);
    if (charsetOf(bytes).newDecoder().decode(ByteBuffer.wrap(bytes), text, true).isError()) {
      throw error(
          path,
          lineAt(text.flip().toString()),
          "this is not UTF-8. Save the file with the encoding UTF-8.");
    }
    return text.flip().toString();
  }

  private static Charset charsetOf(byte[] bytes) {
    if (bytes.length < 2) {
      return UTF_8;
    }
    if (bytes[0] == 0 || (bytes[0] == (byte) 0xFE && bytes[1] == (byte) 0xFF)) {
      return StandardCharsets.UTF_16BE;
    }
    return bytes[1] == 0 || (bytes[0] == (byte) 0xFF && bytes[1] == (byte) 0xFE)
        ? StandardCharsets.UTF_16LE
        : UTF_8;
  }

  private static int lineAt(String before) {
    return 1 + (int) before.chars().filter(c -> c == '\n').count();
  }
}
