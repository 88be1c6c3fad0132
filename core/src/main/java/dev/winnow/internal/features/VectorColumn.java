package dev.winnow.internal.features;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Takes the inputs' vectors, in any order. An input that has none counts as their mean. */
public final class VectorColumn {
  /** Longer vectors are folded until they fit this memory, but never below the least size. */
  private static final long BYTES_IN_MEMORY = 64L << 20;

  private static final int LEAST_DIMENSIONS = 384;

  /** A number this many times the usual size is the largest that a byte holds. */
  private static final double REACH = 5;

  private final String name;

  /** The size of the vectors as they come, and after each folding so far. */
  private final List<Integer> sizes = new ArrayList<>();

  private byte[] @Nullable [] vectors = new byte[16][];
  private long count;

  public VectorColumn(String name) {
    this.name = name;
  }

  /** Throws {@link IllegalArgumentException} if its size is not that of the others. */
  public void set(int input, byte @Nullable [] vector) {
    if (vector == null) {
      return;
    }
    if (count++ == 0) {
      sizes.add(vector.length);
    }
    if (vector.length != sizes.get(0)) {
      throw new IllegalArgumentException(
          "one vector has " + sizes.get(0) + " numbers, and another " + vector.length);
    }
    if (count * dimensions() > BYTES_IN_MEMORY && dimensions() > LEAST_DIMENSIONS) {
      sizes.add(Math.max(LEAST_DIMENSIONS, dimensions() / 2));
      Arrays.setAll(vectors, each -> folded(vectors[each], dimensions()));
    }
    vectors = input < vectors.length ? vectors : Arrays.copyOf(vectors, input + input / 2 + 1);
    vectors[input] = vector;
    sizes.forEach(size -> vectors[input] = folded(vectors[input], size));
  }

  /** Empty if no two vectors differ. The column cannot be used again. */
  public Optional<VectorFeature> build(int inputs) {
    if (count == 0) {
      return Optional.empty();
    }
    double[] mean = new double[dimensions()];
    for (byte[] vector : vectors) {
      float[] unit = vector == null ? new float[0] : Vectors.unit(vector);
      IntStream.range(0, unit.length).forEach(i -> mean[i] += unit[i] / (double) count);
    }
    double spread = Math.sqrt(Math.max(0, 1 - Arrays.stream(mean).map(x -> x * x).sum()));
    if (spread < 1e-3) {
      return Optional.empty();
    }
    double step = REACH / Math.sqrt(mean.length) / Byte.MAX_VALUE;
    byte[] none = new byte[mean.length];
    byte[][] centred = new byte[inputs][];
    for (int input = 0; input < inputs; input++) {
      byte[] vector = input < vectors.length ? vectors[input] : null;
      centred[input] = vector == null ? none : centred(vector, mean, spread * step);
      if (vector != null) {
        vectors[input] = null;
      }
    }
    return Optional.of(new VectorFeature(name, centred, mean.length, step));
  }

  private int dimensions() {
    return sizes.get(sizes.size() - 1);
  }

  private static byte[] centred(byte[] vector, double[] mean, double step) {
    float[] unit = Vectors.unit(vector);
    byte[] centred = new byte[unit.length];
    for (int i = 0; i < unit.length; i++) {
      centred[i] =
          (byte)
              Math.max(
                  -Byte.MAX_VALUE,
                  Math.min(Byte.MAX_VALUE, Math.round((unit[i] - mean[i]) / step)));
    }
    return centred;
  }

  private static byte @Nullable [] folded(byte @Nullable [] vector, int size) {
    return vector == null || vector.length <= size
        ? vector
        : Vectors.quantised(Vectors.folded(Vectors.unit(vector), size));
  }
}
