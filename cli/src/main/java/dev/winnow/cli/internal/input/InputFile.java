package dev.winnow.cli.internal.input;

import dev.winnow.cli.internal.table.Names;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.regex.Matcher;

/** A file that the user has named, and the table that it is to be. */
record InputFile(String table, Path path) {
  private static final Path STANDARD_INPUT = Path.of("-");

  /** From {@code NAME=FILE} or {@code FILE}. */
  static InputFile parse(String entry) {
    boolean isNamed = entry.matches("[^=/\\\\]+=.*") && !Files.exists(Path.of(entry));
    Path path =
        Path.of(
            entry
                .substring(isNamed ? entry.indexOf('=') + 1 : 0)
                .replaceFirst(
                    "^~(?=/)", Matcher.quoteReplacement(System.getProperty("user.home"))));
    String name =
        isNamed
            ? entry.substring(0, entry.indexOf('='))
            : path.equals(STANDARD_INPUT)
                ? "stdin"
                : String.valueOf(path.getFileName()).replaceFirst("\\..*", "");
    return new InputFile(Names.of(name), path);
  }

  boolean isStandardInput() {
    return path.equals(STANDARD_INPUT);
  }

  /** For messages. */
  String label() {
    return isStandardInput() ? "standard input" : path.toString();
  }

  /** Without that of compression; in lower case. */
  String ending() {
    return String.valueOf(path.getFileName())
        .toLowerCase(Locale.ROOT)
        .replaceFirst("\\.gz$", "")
        .replaceFirst(".*\\.", "");
  }
}
