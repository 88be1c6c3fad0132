package dev.winnow.internal.features;

import dev.winnow.internal.RandomStreams;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Vectors as a byte for each number. Only their direction counts. */
public final class Vectors {
  private static final double[] VALUES =
      IntStream.range(0, 256).mapToDouble(bits -> (byte) bits).toArray();

  private Vectors() {}

  /** A lookup is twice as fast as a conversion. */
  static double valueOf(byte number) {
    return VALUES[number & 0xFF];
  }

  /** Null for one that has no direction, or holds something that is no finite number. */
  public static byte @Nullable [] quantised(float[] vector) {
    double largest = 0;
    for (float number : vector) {
      largest = Math.max(largest, Math.abs(number));
    }
    if (!(largest > 0 && Double.isFinite(largest))) {
      return null;
    }
    byte[] bytes = new byte[vector.length];
    for (int i = 0; i < bytes.length; i++) {
      bytes[i] = (byte) Math.round(vector[i] * Byte.MAX_VALUE / largest);
    }
    return bytes;
  }

  /** Adds the further numbers onto the first with random signs, which keeps angles on average. */
  public static float[] folded(float[] vector, int mostDimensions) {
    float[] folded = Arrays.copyOf(vector, Math.min(vector.length, mostDimensions));
    for (int i = folded.length; i < vector.length; i++) {
      folded[i % folded.length] += RandomStreams.mix(i) < 0 ? vector[i] : -vector[i];
    }
    return folded;
  }

  /** Of length 1, unless it is 0. */
  public static float[] unit(byte[] vector) {
    double length = Math.sqrt(Math.max(1, dot(vector, vector)));
    float[] unit = new float[vector.length];
    for (int i = 0; i < unit.length; i++) {
      unit[i] = (float) (vector[i] / length);
    }
    return unit;
  }

  public static int dot(byte[] one, byte[] other) {
    int sum = 0;
    for (int i = 0; i < one.length; i++) {
      sum += one[i] * other[i];
    }
    return sum;
  }
}
