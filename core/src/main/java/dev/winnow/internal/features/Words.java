package dev.winnow.internal.features;

import dev.winnow.internal.RandomStreams;
import java.util.Arrays;
import java.util.function.IntPredicate;

/** Cuts a text into hashed words. */
final class Words {
  static final int BUCKETS = 1 << 16;

  private static final int STEM_LENGTH = 5;

  private Words() {}

  /** The distinct buckets of up to about this many words. */
  static char[] of(String text, int most) {
    char[] found = new char[most + 2];
    int count = 0;
    for (int start = 0; start < text.length() && count < most; ) {
      char first = text.charAt(start);
      int end = start + 1;
      if (Character.isDigit(first)) {
        end = endOfRun(text, start, Character::isDigit);
        found[count++] = bucket(end - start); // a phone number and a price differ in length
        found[count++] = bucket(hash(text, start, end));
      } else if (isUnspaced(first)) {
        found[count++] = bucket(hash(text, start, Math.min(text.length(), start + 2)));
      } else if (Character.isLetter(first)) {
        end = endOfRun(text, start, c -> Character.isLetter(c) && !isUnspaced((char) c));
        found[count++] = bucket(hash(text, start, Math.min(end, start + STEM_LENGTH)));
      } else if (!Character.isWhitespace(first)) {
        found[count++] = bucket(hash(text, start, end));
      }
      start = end;
    }
    Arrays.sort(found, 0, count);
    int distinct = 0;
    for (int i = 0; i < count; i++) {
      if (i == 0 || found[i] != found[i - 1]) {
        found[distinct++] = found[i];
      }
    }
    return Arrays.copyOf(found, distinct);
  }

  /** Scripts that put no spaces between words are read as pairs of characters. */
  private static boolean isUnspaced(char c) {
    return (c >= 0x2E80 && c <= 0x9FFF) || (c >= 0x0E00 && c <= 0x0EFF);
  }

  private static int endOfRun(String text, int start, IntPredicate belongs) {
    int end = start + 1;
    while (end < text.length() && belongs.test(text.charAt(end))) {
      end++;
    }
    return end;
  }

  private static long hash(String text, int start, int end) {
    long hash = 1 << 20;
    for (int i = start; i < end; i++) {
      hash = hash * 65_599 + Character.toLowerCase(text.charAt(i));
    }
    return hash;
  }

  private static char bucket(long hash) {
    return (char) RandomStreams.mix(hash);
  }
}
