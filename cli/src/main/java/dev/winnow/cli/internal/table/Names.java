package dev.winnow.cli.internal.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Names of tables and columns that need no quotes, are distinct, and fit the database. */
public final class Names {
  /** Every database that Winnow knows takes this many bytes. */
  private static final int SHORT = 63;

  private static final int END = 28;

  private Names() {}

  /** In lower case, with an underscore for each run of other characters. */
  public static String of(String heading) {
    return Normalizer.normalize(heading, Normalizer.Form.NFKC)
        .toLowerCase(Locale.ROOT)
        .replaceAll("[^\\p{L}\\p{M}\\p{N}]+", "_")
        .replaceAll("^_|_$", "");
  }

  /** Adds the name to those that are taken. The position counts from 1. */
  static String distinct(String wanted, int position, Set<String> taken) {
    String name = wanted.isEmpty() ? "column" + position : wanted;
    while (!taken.add(name)) {
      name += "_" + position;
    }
    return name;
  }

  /**
   * A name that is too long is cut where PostgreSQL would cut it. Those that would then be alike
   * keep their ends too, which is where a survey's questions differ.
   */
  static List<String> fitted(List<String> names, Predicate<String> fits) {
    Map<String, Long> starts =
        names.stream()
            .collect(Collectors.groupingBy(name -> start(name, SHORT), Collectors.counting()));
    Set<String> taken = names.stream().filter(fits).collect(Collectors.toCollection(HashSet::new));
    List<String> fitted = new ArrayList<>();
    for (String name : names) {
      String start = start(name, SHORT);
      fitted.add(
          fits.test(name)
              ? name
              : distinct(
                  starts.getOrDefault(start, 0L) == 1 ? start : withEnds(name),
                  fitted.size() + 1,
                  taken));
    }
    return fitted;
  }

  private static String withEnds(String name) {
    String end = reversed(start(reversed(name), END));
    return start(name, END).replaceFirst("_[^_]*$", "") + "_" + end.replaceFirst("^[^_]*_", "");
  }

  private static String start(String name, int bytes) {
    CharBuffer characters = CharBuffer.wrap(name);
    UTF_8.newEncoder().encode(characters, ByteBuffer.allocate(bytes), true);
    return name.substring(0, characters.position());
  }

  private static String reversed(String text) {
    return new StringBuilder(text).reverse().toString();
  }
}
