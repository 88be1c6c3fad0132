package dev.winnow.jdbc.internal.scan;

import dev.winnow.internal.calls.ArgumentCodec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Keeps the texts of some columns, in case they are to be embedded. */
final class TextSpool implements AutoCloseable {
  /** In characters. */
  private static final int LONGEST_TEXT = 2000;

  private final List<ClueColumn> columns;
  private final ValueSpool rows = new ValueSpool();

  /**
   * For each column, its cells that hold words less those that hold a code, an address or the like.
   */
  private final long[] wordiness;

  private int size;

  TextSpool(List<ClueColumn> columns) {
    this.columns = columns;
    wordiness = new long[columns.size()];
  }

  void add(List<@Nullable Object> cells) {
    List<@Nullable Object> texts = new ArrayList<>();
    for (int column = 0; column < columns.size(); column++) {
      String text = cells.get(column) instanceof String own ? cut(own) : null;
      wordiness[column] += text == null || text.isBlank() ? 0 : holdsWords(text) ? 1 : -1;
      texts.add(text);
    }
    rows.add(ArgumentCodec.encode(texts));
    size++;
  }

  /** The free texts that the function reads, or else all others, as one for each row. */
  Optional<Texts> texts(Predicate<String> isFreeText) {
    int[] free =
        IntStream.range(0, columns.size())
            .filter(column -> wordiness[column] > 0 && isFreeText.test(columns.get(column).name()))
            .toArray();
    int[] read =
        Arrays.stream(free)
            .filter(column -> columns.get(column).role() == ClueColumn.Role.ARGUMENT)
            .toArray();
    int[] chosen = read.length > 0 ? read : free;
    return chosen.length == 0
        ? Optional.empty()
        : Optional.of(
            new Texts(
                Arrays.stream(chosen)
                    .mapToObj(column -> columns.get(column).name())
                    .collect(Collectors.joining(" and ")),
                size,
                row -> joined(row, chosen)));
  }

  @Override
  public void close() {
    rows.close();
  }

  private String joined(int row, int[] chosen) {
    List<@Nullable Object> cells = ArgumentCodec.decode(rows.get(row));
    return cut(Arrays.stream(chosen)
            .mapToObj(column -> Objects.toString(cells.get(column), ""))
            .collect(Collectors.joining("\n")))
        .strip();
  }

  private static boolean holdsWords(String text) {
    return text.chars().anyMatch(c -> c <= ' ' || c > '~')
        || text.chars().allMatch(Character::isLetter);
  }

  private static String cut(String text) {
    return text.length() <= LONGEST_TEXT
        ? text
        : text.substring(
            0, LONGEST_TEXT - (Character.isHighSurrogate(text.charAt(LONGEST_TEXT - 1)) ? 1 : 0));
  }
}
