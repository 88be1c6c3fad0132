package dev.winnow.jdbc.internal.dialect;

import static java.util.Objects.requireNonNull;

import dev.winnow.ReturnType;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The answers of some inputs, by their keys.
 *
 * @param values none of which is NULL
 */
public record AnswerMap(Keys keys, List<Object> values, ReturnType type) {
  /** Of the keys whose answer is not NULL. */
  public static AnswerMap of(Keys keys, List<@Nullable Object> answers, ReturnType type) {
    int[] answered = IntStream.range(0, keys.size()).filter(i -> answers.get(i) != null).toArray();
    return new AnswerMap(
        keys.select(answered),
        Arrays.stream(answered).mapToObj(i -> requireNonNull(answers.get(i))).toList(),
        type);
  }

  public int size() {
    return keys.size();
  }

  public AnswerMap slice(int from, int to) {
    return new AnswerMap(keys.slice(from, to), values.subList(from, Math.min(to, size())), type);
  }

  /** An object with a text for each key. */
  String toJson() {
    return IntStream.range(0, size())
        .mapToObj(i -> quoted(keys.get(i)) + ":" + quoted(values.get(i)))
        .collect(Collectors.joining(",", "{", "}"));
  }

  /** A JSON string with no quote inside it, so that it can stand in a literal as it is. */
  static String quoted(Object value) {
    return '"' + escaped(value.toString(), "") + '"';
  }

  /** With escapes that JSON and Java share, for quotes, backslashes, controls and these others. */
  static String escaped(String text, String others) {
    StringBuilder escaped = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c < ' ' || c == '"' || c == '\'' || c == '\\' || others.indexOf(c) >= 0) {
        escaped.append("\\u").append(HexFormat.of().toHexDigits(c));
      } else {
        escaped.append(c);
      }
    }
    return escaped.toString();
  }

  /** Integer keys in lists of a few each. A key's list is at {@code ABS(MOD(key, size))}. */
  List<String> buckets(IntFunction<String> valueAt) {
    int count = Math.min(size() / 8, 60_000) | 1;
    List<StringBuilder> buckets = Stream.generate(StringBuilder::new).limit(count).toList();
    for (int i = 0; i < size(); i++) {
      long key = (Long) keys.get(i);
      buckets
          .get((int) Math.abs(key % count))
          .append(',')
          .append(key)
          .append(':')
          .append(valueAt.apply(i));
    }
    return buckets.stream().map(StringBuilder::toString).toList();
  }
}
