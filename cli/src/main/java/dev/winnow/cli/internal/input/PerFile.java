package dev.winnow.cli.internal.input;

import dev.winnow.cli.internal.mistake.Misuse;
import dev.winnow.cli.internal.table.Names;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The values of one flag. Each is for all files, or as {@code TABLE=VALUE} for one. */
record PerFile(String flag, List<String> values, Set<String> tables) {
  private static final Pattern FOR_ONE = Pattern.compile("(?s)([^=]+)=(.+)");

  /** The last that names the table, or else the last that names none. */
  <T> @Nullable T one(String table, String expected, Function<String, T> parser) {
    List<String> applying = all(table);
    try {
      return applying.isEmpty() ? null : parser.apply(applying.get(applying.size() - 1));
    } catch (IllegalArgumentException e) {
      throw new Misuse(
          "%s takes %s, but got %s. To apply it to one file, put its table's name and = before that: the tables are %s."
              .formatted(
                  flag, expected, applying.get(applying.size() - 1), String.join(", ", tables)));
    }
  }

  /** Those for all files come first. */
  List<String> all(String table) {
    return Stream.concat(
            values.stream().filter(value -> tableOf(value).isEmpty()), own(table).stream())
        .toList();
  }

  List<String> own(String table) {
    return values.stream()
        .filter(value -> tableOf(value).equals(table))
        .map(value -> value.substring(value.indexOf('=') + 1))
        .toList();
  }

  private String tableOf(String value) {
    Matcher parts = FOR_ONE.matcher(value);
    return parts.matches() && tables.contains(Names.of(parts.group(1)))
        ? Names.of(parts.group(1))
        : "";
  }
}
