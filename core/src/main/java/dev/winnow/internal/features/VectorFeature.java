package dev.winnow.internal.features;

/** A vector for each input, less the mean of all, as a byte for each number. */
public final class VectorFeature implements Feature {
  private static final double SCALE = 4;

  private final String name;
  private final byte[][] vectors;
  private final int dimensions;

  /** What one step of a byte stands for, so that the mean square of the lengths is 1. */
  private final double step;

  VectorFeature(String name, byte[][] vectors, int dimensions, double step) {
    this.name = name;
    this.vectors = vectors;
    this.dimensions = dimensions;
    this.step = step;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public int slots() {
    return dimensions;
  }

  @Override
  public double ownScale(int slot) {
    return SCALE;
  }

  @Override
  public boolean isWide() {
    return true;
  }

  @Override
  public void visit(int input, SlotVisitor visitor) {
    for (int slot = 0; slot < dimensions; slot++) {
      visitor.visit(slot, step * vectors[input][slot]);
    }
  }

  @Override
  public void addTo(float[] scores, double[] weights) {
    for (int input = 0; input < scores.length; input++) {
      scores[input] += (float) dot(input, weights, 0);
    }
  }

  /** With four sums, which the processor can add at once. */
  public double dot(int input, double[] weights, int offset) {
    byte[] vector = vectors[input];
    double first = 0;
    double second = 0;
    double third = 0;
    double fourth = 0;
    int slot = 0;
    for (; slot + 3 < vector.length; slot += 4) {
      first += Vectors.valueOf(vector[slot]) * weights[offset + slot];
      second += Vectors.valueOf(vector[slot + 1]) * weights[offset + slot + 1];
      third += Vectors.valueOf(vector[slot + 2]) * weights[offset + slot + 2];
      fourth += Vectors.valueOf(vector[slot + 3]) * weights[offset + slot + 3];
    }
    for (; slot < vector.length; slot++) {
      first += vector[slot] * weights[offset + slot];
    }
    return step * (first + second + third + fourth);
  }

  /** Adds a multiple of an input's numbers, or of their squares, to some sums. */
  public void accumulate(int input, double factor, boolean squared, double[] sums, int offset) {
    byte[] vector = vectors[input];
    double times = factor * (squared ? step * step : step);
    for (int slot = 0; slot < vector.length; slot++) {
      double value = Vectors.valueOf(vector[slot]);
      sums[offset + slot] += times * (squared ? value * value : value);
    }
  }

  public int size() {
    return vectors.length;
  }

  public byte[] vectorOf(int input) {
    return vectors[input];
  }
}
