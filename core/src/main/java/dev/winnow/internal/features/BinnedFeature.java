package dev.winnow.internal.features;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** A category or a number: each input fills one slot, and slot 0 is NULL. */
public final class BinnedFeature implements Feature {
  public static final double CATEGORY_SCALE = 0.6;
  private static final double MARK_SCALE = 3;

  private final String name;
  private final char[] bins;
  private final double[] ownScales;
  private final double[][] shared;
  private final boolean binPerValue;

  BinnedFeature(
      String name, char[] bins, double[] ownScales, double[][] shared, boolean binPerValue) {
    this.name = name;
    this.bins = bins;
    this.ownScales = ownScales;
    this.shared = shared;
    this.binPerValue = binPerValue;
  }

  public static BinnedFeature ofCategories(String name, char[] codes, int count, double scale) {
    double[] scales = new double[count];
    Arrays.fill(scales, scale);
    return new BinnedFeature(name, codes, scales, new double[0][], true);
  }

  /** Gives some inputs an intercept of their own. */
  public static BinnedFeature marking(BitSet marked, int size) {
    char[] bins = new char[size];
    marked.stream().forEach(input -> bins[input] = 1);
    return new BinnedFeature("", bins, new double[] {0, MARK_SCALE}, new double[0][], false);
  }

  /** For inputs that each stand for one of this feature's. */
  BinnedFeature spreadOver(int[] rowOfInput) {
    char[] spread = new char[rowOfInput.length];
    IntStream.range(0, spread.length).forEach(input -> spread[input] = bins[rowOfInput[input]]);
    return new BinnedFeature(name, spread, ownScales, shared, binPerValue);
  }

  BinnedFeature widened(double factor) {
    UnaryOperator<double[]> times =
        values -> Arrays.stream(values).map(value -> factor * value).toArray();
    return new BinnedFeature(
        name,
        bins,
        times.apply(ownScales),
        Arrays.stream(shared).map(times).toArray(double[][]::new),
        binPerValue);
  }

  public char[] bins() {
    return bins;
  }

  /** Whether the bins after NULL's follow the values' order, as a number's do. */
  public boolean isOrdered() {
    return shared.length > 0;
  }

  public boolean hasBinPerValue() {
    return binPerValue;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public int slots() {
    return ownScales.length;
  }

  @Override
  public double ownScale(int slot) {
    return ownScales[slot];
  }

  @Override
  public double[][] shared() {
    return shared;
  }

  @Override
  public boolean isWide() {
    return false;
  }

  @Override
  public void visit(int input, SlotVisitor visitor) {
    visitor.visit(bins[input], 1);
  }

  @Override
  public void addTo(float[] scores, double[] weights) {
    for (int input = 0; input < scores.length; input++) {
      scores[input] += (float) weights[bins[input]];
    }
  }
}
