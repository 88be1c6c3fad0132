package dev.winnow.jdbc.internal.dialect;

import dev.winnow.calcite.internal.lex.Sql;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The keys by which the backend recognises inputs, all of one type. */
public final class Keys {
  /** The characters of the longest 64-bit key, with its comma. */
  public static final int WIDEST_NUMBER = 21;

  private final long[] numbers;
  private final List<String> texts;

  private final KeyType type;

  private Keys(KeyType type, long[] numbers, List<String> texts) {
    this.type = type;
    this.numbers = numbers;
    this.texts = texts;
  }

  public static Keys ofNumbers(long... numbers) {
    return new Keys(KeyType.INTEGER, numbers, List.of());
  }

  public static Keys ofTexts(KeyType type, List<String> texts) {
    return new Keys(type, new long[0], List.copyOf(texts));
  }

  /** Of what {@link #get} gives. */
  public static Keys of(KeyType type, List<Object> keys) {
    return type == KeyType.INTEGER
        ? ofNumbers(keys.stream().mapToLong(Long.class::cast).toArray())
        : ofTexts(type, keys.stream().map(String.class::cast).toList());
  }

  public int size() {
    return numbers.length + texts.size();
  }

  public KeyType type() {
    return type;
  }

  boolean areNumbers() {
    return type == KeyType.INTEGER;
  }

  /** A {@code Long} or a {@code String}. */
  public Object get(int index) {
    return areNumbers() ? (Object) numbers[index] : texts.get(index);
  }

  /** Text is bound, not quoted, since it may come from the user's rows. */
  public Sql sql(int index) {
    return type == KeyType.TEXT ? Sql.value(texts.get(index)) : Sql.of(get(index).toString());
  }

  Object bound(int index) {
    return type == KeyType.DIGITS ? new BigDecimal(texts.get(index)) : get(index);
  }

  public Keys select(int[] indexes) {
    return areNumbers()
        ? ofNumbers(Arrays.stream(indexes).mapToLong(i -> numbers[i]).toArray())
        : ofTexts(type, Arrays.stream(indexes).mapToObj(texts::get).toList());
  }

  public Keys slice(int from, int to) {
    return select(IntStream.range(from, Math.min(to, size())).toArray());
  }

  /** The length of {@link #commaSeparated}, give or take a comma. */
  public long characters() {
    return IntStream.range(0, size()).mapToLong(i -> get(i).toString().length() + 1L).sum();
  }

  public String commaSeparated() {
    return joinedBy(",");
  }

  String joinedBy(String separator) {
    StringBuilder joined = new StringBuilder();
    for (int i = 0; i < size(); i++) {
      joined.append(i == 0 ? "" : separator).append(get(i));
    }
    return joined.toString();
  }
}
