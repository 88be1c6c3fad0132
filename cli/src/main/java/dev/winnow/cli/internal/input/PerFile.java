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

  /** The one that names the table, or else the one that names none. */
  <T> @Nullable T one(String table, String expected, Function<String, T> parser) {
    List<String> applying = own(table).isEmpty() ? all(table) : own(table);
    if (applying.stream().distinct().count() > 1) {
      throw new Misuse(
          "%s is given twice for the table %s. To read a file in two ways, load it twice: --input a=FILE --input b=FILE %s a=%s %s b=%s"
              .formatted(flag, table, flag, applying.get(0), flag, applying.get(1)));
    }
    try {
      return applying.isEmpty() ? null : parser.apply(applying.get(0));
    } catch (IllegalArgumentException e) {
      throw new Misuse(
          "%s takes %s, but got %s. To apply it to one file, put its table's name and = before that: the tables are %s."
              .formatted(flag, expected, applying.get(0), String.join(", ", tables)));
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
