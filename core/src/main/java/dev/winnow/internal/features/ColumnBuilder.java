package dev.winnow.internal.features;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Takes one column's values as they stream by. Texts are categories until there are too many. */
final class ColumnBuilder {
  private static final int MOST_CATEGORIES = 500;
  private static final int MOST_WORDS = 500;

  /** As a column's words fill their share of memory, less and less of each text is read. */
  private static final int WORDS_IN_MEMORY = 24_000_000;

  private static final int FEWER_WORDS = 200;
  private static final int FEWEST_WORDS = 24;

  private final String name;
  private final int wordAllowance;
  private final Map<String, Character> categories = new LinkedHashMap<>();
  private final Identifiers identifiers = new Identifiers();
  private float[] numbers = new float[0];
  private char[] codes = new char[0];
  private @Nullable Documents documents;

  private int size;

  ColumnBuilder(String name, int columns) {
    this.name = name;
    wordAllowance = WORDS_IN_MEMORY / Math.min(columns, 4);
  }

  void add(@Nullable Object value) {
    double number = Cells.asNumber(value);
    String text = Double.isNaN(number) && value instanceof String string ? string : null;
    if (!Double.isNaN(number)) {
      setNumber(size, number);
    }
    if (value instanceof Long whole) {
      identifiers.set(size, whole);
    } else if (text != null) {
      identifiers.set(size, text.hashCode());
    }
    if (documents == null
        && text != null
        && categories.size() == MOST_CATEGORIES
        && !categories.containsKey(text)) {
      documents = categoriesAsDocuments();
      categories.clear();
      codes = new char[0];
    }
    if (documents != null) {
      addDocument(documents, text);
    } else if (text != null) {
      codes = size < codes.length ? codes : Arrays.copyOf(codes, size + size / 2 + 16);
      codes[size] = categories.computeIfAbsent(text, unused -> (char) (categories.size() + 1));
    }
    size++;
  }

  List<Feature> build() {
    List<Feature> features = new ArrayList<>();
    char[] allCodes = Arrays.copyOf(codes, categories.isEmpty() ? 0 : size);
    boolean hasNull = IntStream.range(0, allCodes.length).anyMatch(input -> allCodes[input] == 0);
    if (categories.size() + (hasNull ? 1 : 0) > 1) {
      features.add(
          BinnedFeature.ofCategories(
              name, allCodes, categories.size() + 1, BinnedFeature.CATEGORY_SCALE));
    }
    if (categories.size() > size / 4) { // a small table of texts
      documents = categoriesAsDocuments();
    }
    if (documents != null) {
      features.add(new TextFeature(name, documents));
    }
    if (numbers.length > 0) {
      NumberBins.of(name, Cells.grown(numbers, size)).ifPresent(features::add);
    }
    identifiers
        .build(name, size, Math.max(categories.size(), NumberBins.MOST_BINS))
        .ifPresent(features::add);
    numbers = new float[0];
    codes = new char[0];
    return features;
  }

  private Documents categoriesAsDocuments() {
    List<String> texts = List.copyOf(categories.keySet());
    Documents converted = new Documents();
    for (int input = 0; input < size; input++) {
      addDocument(
          converted, input < codes.length && codes[input] > 0 ? texts.get(codes[input] - 1) : null);
    }
    return converted;
  }

  /** A text's length is learnt from as well. */
  private void addDocument(Documents to, @Nullable String text) {
    if (text != null) {
      setNumber(to.size(), text.length());
    }
    to.add(text == null ? new char[0] : Words.of(text, wordsToRead(to.words())));
  }

  private int wordsToRead(int held) {
    if (held >= wordAllowance) {
      return FEWEST_WORDS;
    }
    return held < wordAllowance / 4 ? MOST_WORDS : FEWER_WORDS;
  }

  private void setNumber(int input, double number) {
    numbers = input < numbers.length ? numbers : Cells.grown(numbers, input + input / 2 + 16);
    numbers[input] = (float) Math.max(-1e30, Math.min(1e30, number)) + 0f;
  }
}
