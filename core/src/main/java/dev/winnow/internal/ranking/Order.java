package dev.winnow.internal.ranking;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.LongStream;

/** Sorts inputs without boxing them. */
public final class Order {
  /** A million inputs are sorted in every round, so long lists are sorted in linear time. */
  private static final int FEWEST_FOR_RADIX = 2000;

  private static final int DIGIT_BITS = 11;

  private Order() {}

  /** By a key that is not negative. Inputs whose keys are equal as floats keep their order. */
  public static int[] descending(int[] inputs, IntToDoubleFunction key) {
    long[] keys = new long[inputs.length];
    // The bits of such a float are ordered like its value.
    Arrays.setAll(
        keys,
        i ->
            (long) (Integer.MAX_VALUE - Float.floatToIntBits((float) key.applyAsDouble(inputs[i])))
                    << 32
                | i);
    LongStream sorted =
        keys.length < FEWEST_FOR_RADIX
            ? Arrays.stream(keys).sorted()
            : Arrays.stream(byHighHalf(keys));
    return sorted.mapToInt(packed -> inputs[(int) packed]).toArray();
  }

  private static long[] byHighHalf(long[] keys) {
    long[] from = keys;
    long[] to = new long[keys.length];
    for (int shift = Integer.SIZE; shift < Long.SIZE; shift += DIGIT_BITS) {
      int[] starts = new int[(1 << DIGIT_BITS) + 1];
      for (long key : from) {
        starts[digit(key, shift) + 1]++;
      }
      for (int digit = 1; digit < starts.length; digit++) {
        starts[digit] += starts[digit - 1];
      }
      for (long key : from) {
        to[starts[digit(key, shift)]++] = key;
      }
      long[] emptied = from;
      from = to;
      to = emptied;
    }
    return from;
  }

  private static int digit(long key, int shift) {
    return (int) (key >>> shift) & ((1 << DIGIT_BITS) - 1);
  }
}
