package dev.winnow.internal.ranking;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** Sorts inputs without boxing them. */
public final class Order {
  private Order() {}

  /** By a key that is not negative. Inputs whose keys are equal as floats keep their order. */
  public static int[] descending(int[] inputs, IntToDoubleFunction key) {
    long[] keys = new long[inputs.length];
    // The bits of such a float are ordered like its value.
    Arrays.setAll(
        keys, i -> (long) -Float.floatToIntBits((float) key.applyAsDouble(inputs[i])) << 32 | i);
    Arrays.sort(keys);
    return Arrays.stream(keys).mapToInt(packed -> inputs[(int) packed]).toArray();
  }
}
