package dev.winnow.internal.features;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Cuts a numeric column into bins, with a prior that favours a straight line and allows bends. */
public final class NumberBins {
  static final int MOST_BINS = 128;
  private static final int BENDS = 8;
  private static final double LINE_SCALE = 0.5;
  private static final double BEND_SCALE = 0.3;

  /** A value that many inputs share may mean something of its own, as 999 for "never" does. */
  private static final double SHARED_VALUE_SCALE = 0.18;

  private NumberBins() {}

  public static Optional<Feature> of(String name, double[] values) {
    float[] narrow = new float[values.length];
    IntStream.range(0, narrow.length)
        .forEach(i -> narrow[i] = (float) Math.max(-1e30, Math.min(1e30, values[i])) + 0f);
    return of(name, narrow);
  }

  /** NaN stands for NULL. Empty if the column has one value only. */
  static Optional<Feature> of(String name, float[] values) {
    float[] sorted = values.clone();
    Arrays.sort(sorted);
    int present = sorted.length;
    while (present > 0 && Float.isNaN(sorted[present - 1])) {
      present--;
    }
    int[] runEnds = runEnds(sorted, present);
    if (runEnds.length + (present < sorted.length ? 1 : 0) < 2) {
      return Optional.empty();
    }
    int[] binEnds = runEnds.length <= MOST_BINS ? runEnds : merged(runEnds);
    int count = binEnds.length + 1;
    float[] upper = new float[binEnds.length];
    double[] sizes = new double[count];
    double[] medians = new double[count];
    double[] ownScales = new double[count];
    ownScales[0] = BinnedFeature.CATEGORY_SCALE;
    for (int bin = 1; bin < count; bin++) {
      int from = bin == 1 ? 0 : binEnds[bin - 2];
      int to = binEnds[bin - 1];
      upper[bin - 1] = sorted[to - 1];
      sizes[bin] = to - from;
      medians[bin] = sorted[(from + to) / 2];
      ownScales[bin] = sorted[from] == sorted[to - 1] ? SHARED_VALUE_SCALE : 0;
    }
    char[] bins = new char[values.length];
    for (int input = 0; input < values.length; input++) {
      int found = Arrays.binarySearch(upper, values[input]);
      bins[input] = (char) (Float.isNaN(values[input]) ? 0 : found >= 0 ? found + 1 : -found);
    }
    return Optional.of(
        new BinnedFeature(
            name, bins, ownScales, shapes(sizes, medians), runEnds.length <= MOST_BINS));
  }

  private static int[] runEnds(float[] sorted, int present) {
    return IntStream.rangeClosed(1, present)
        .filter(i -> i == present || sorted[i] != sorted[i - 1])
        .toArray();
  }

  /**
   * Values count by the root of their frequency, so that a flood of zeros leaves bins for the rest.
   */
  private static int[] merged(int[] runEnds) {
    IntToDoubleFunction mass = run -> Math.sqrt(runEnds[run] - (run == 0 ? 0 : runEnds[run - 1]));
    double perBin = IntStream.range(0, runEnds.length).mapToDouble(mass).sum() / (MOST_BINS / 2.0);
    IntStream.Builder ends = IntStream.builder();
    double filled = 0;
    for (int run = 0; run < runEnds.length; run++) {
      filled += mass.applyAsDouble(run);
      if (run == runEnds.length - 1 || filled >= perBin || mass.applyAsDouble(run + 1) >= perBin) {
        ends.add(runEnds[run]);
        filled = 0;
      }
    }
    return ends.build().toArray();
  }

  /** A line in the value, a line in the bin's rank, and a ramp for each stretch of bins. */
  private static double[][] shapes(double[] sizes, double[] medians) {
    int bins = sizes.length - 1;
    List<double[]> shapes = new ArrayList<>();
    shapes.add(standardised(medians, sizes));
    shapes.add(standardised(IntStream.rangeClosed(0, bins).asDoubleStream().toArray(), sizes));
    int bends = Math.min(BENDS, bins - 1);
    for (int bend = 0; bend < bends; bend++) {
      double[] ramp = new double[sizes.length];
      for (int bin = 1; bin <= bins; bin++) {
        ramp[bin] = BEND_SCALE * Math.max(0, Math.min(1, (bin - 1.0) * bends / (bins - 1) - bend));
      }
      shapes.add(centred(ramp, sizes));
    }
    return shapes.toArray(double[][]::new);
  }

  private static double[] standardised(double[] values, double[] sizes) {
    double[] centred = centred(values, sizes);
    double deviation = Math.sqrt(mean(Arrays.stream(centred).map(x -> x * x).toArray(), sizes));
    return Arrays.stream(centred)
        .map(x -> deviation > 0 ? LINE_SCALE * Math.max(-5, Math.min(5, x / deviation)) : 0)
        .toArray();
  }

  private static double[] centred(double[] values, double[] sizes) {
    double mean = mean(values, sizes);
    return IntStream.range(0, values.length)
        .mapToDouble(bin -> bin == 0 ? 0 : values[bin] - mean)
        .toArray();
  }

  private static double mean(double[] values, double[] sizes) {
    return IntStream.range(0, values.length).mapToDouble(bin -> values[bin] * sizes[bin]).sum()
        / Arrays.stream(sizes).sum();
  }
}
