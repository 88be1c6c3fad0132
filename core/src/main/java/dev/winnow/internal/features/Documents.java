package dev.winnow.internal.features;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;

/** The hashed words of every input, in pages, so that growing never copies them. */
final class Documents {
  private static final int PAGE_BITS = 15;
  private static final int PAGE_MASK = (1 << PAGE_BITS) - 1;

  private final List<char[]> pages = new ArrayList<>();
  private int[] ends = new int[64];
  private int size;
  private int words;

  void add(char[] document) {
    for (char word : document) {
      if ((words & PAGE_MASK) == 0) {
        pages.add(new char[PAGE_MASK + 1]);
      }
      pages.get(words >>> PAGE_BITS)[words++ & PAGE_MASK] = word;
    }
    if (size == ends.length) {
      ends = Arrays.copyOf(ends, 2 * size);
    }
    ends[size++] = words;
  }

  int size() {
    return size;
  }

  int words() {
    return words;
  }

  void forEachWord(int input, IntConsumer action) {
    for (int i = start(input); i < ends[input]; i++) {
      action.accept(word(i));
    }
  }

  double sum(int input, double[] byWord) {
    double sum = 0;
    for (int i = start(input); i < ends[input]; i++) {
      sum += byWord[word(i)];
    }
    return sum;
  }

  private int start(int input) {
    return input == 0 ? 0 : ends[input - 1];
  }

  private int word(int index) {
    return pages.get(index >>> PAGE_BITS)[index & PAGE_MASK];
  }
}
