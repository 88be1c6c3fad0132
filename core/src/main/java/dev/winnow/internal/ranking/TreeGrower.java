package dev.winnow.internal.ranking;

import dev.winnow.internal.features.BinnedFeature;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Grows trees that take a step of Newton's method on the logistic loss. */
final class TreeGrower {
  private static final double STEP = 0.4;

  /** The precision of a leaf's prior, and the least curvature that a leaf must have. */
  private static final double LEAF_PRIOR = 2;

  private static final double LIGHTEST_LEAF = 1;

  /** Gains are twice the loss saved. A split of categories has more freedom, and must gain more. */
  private static final double LEAST_GAIN = 2;

  private static final double GAIN_PER_CATEGORY = 0.4;
  private static final double CATEGORY_PRIOR = 4;

  /** The bins of {@code order} up to and including the place {@code last} go left. */
  @SuppressWarnings("ArrayRecordComponent") // never compared
  private record Cut(int column, int[] order, int last, double gain) {}

  /** Of some rows: the sum of their residuals, and of the loss's curvatures. */
  private record Sums(double residual, double curvature) {
    double fit() {
      return residual * residual / (curvature + LEAF_PRIOR);
    }
  }

  private final List<BinnedFeature> features;
  private final char[][] columns;
  private final BitSet matches;

  /** Where each column starts in a histogram, which holds the two sums for each bin. */
  private final int[] offsets;

  private float[] residuals = new float[0];
  private float[] curvatures = new float[0];
  private int[] rows = new int[0];

  /** The columns hold each labelled row's bin for each feature. */
  TreeGrower(List<BinnedFeature> features, char[][] columns, BitSet matches) {
    this.features = features;
    this.columns = columns;
    this.matches = matches;
    offsets = new int[columns.length + 1];
    for (int column = 0; column < columns.length; column++) {
      offsets[column + 1] = offsets[column] + 2 * features.get(column).slots();
    }
  }

  Tree grow(int[] training, float[] logOdds) {
    rows = training.clone();
    residuals = new float[logOdds.length];
    curvatures = new float[logOdds.length];
    for (int row : rows) {
      float chance = (float) LogisticModel.chance(logOdds[row]);
      residuals[row] = (matches.get(row) ? 1 : 0) - chance;
      curvatures[row] = chance * (1 - chance);
    }
    Tree tree = new Tree();
    grow(tree, 1, 0, rows.length, histogram(0, rows.length));
    return tree;
  }

  private void grow(Tree tree, int node, int from, int to, float[] histogram) {
    Sums all = sums(from, to);
    Cut cut =
        Tree.canSplit(node) ? bestCut(histogram, all, to - from, node == 1 ? 0 : LEAST_GAIN) : null;
    if (cut == null) {
      tree.end(node, STEP * all.residual() / (all.curvature() + LEAF_PRIOR));
      return;
    }
    byte[] turns = new byte[cut.order().length];
    Arrays.stream(cut.order()).skip(cut.last() + 1L).forEach(bin -> turns[bin] = 1);
    tree.split(node, cut.column(), turns, cut.gain());
    int middle = partition(from, to, columns[cut.column()], turns);
    // Only the smaller child is counted; the other has the rest.
    boolean leftIsSmaller = middle - from < to - middle;
    float[] smaller =
        !Tree.canSplit(2 * node)
            ? new float[0]
            : leftIsSmaller ? histogram(from, middle) : histogram(middle, to);
    for (int i = 0; i < smaller.length; i++) {
      histogram[i] -= smaller[i];
    }
    grow(tree, 2 * node, from, middle, leftIsSmaller ? smaller : histogram);
    grow(tree, 2 * node + 1, middle, to, leftIsSmaller ? histogram : smaller);
  }

  /** The root needs no gain, since two columns may say much together and nothing alone. */
  private @Nullable Cut bestCut(float[] histogram, Sums all, int count, double leastGain) {
    Cut best = null;
    for (int column = 0; column < columns.length; column++) {
      BinnedFeature feature = features.get(column);
      double hurdle =
          all.fit()
              + (feature.isOrdered()
                  ? 0
                  : GAIN_PER_CATEGORY * Math.min(feature.slots() - 2, count));
      for (int[] order : orders(column, histogram)) {
        double residual = 0;
        double curvature = 0;
        for (int last = 0; last < order.length - 1; last++) {
          residual += histogram[offsets[column] + 2 * order[last]];
          curvature += histogram[offsets[column] + 2 * order[last] + 1];
          Sums right = new Sums(all.residual() - residual, all.curvature() - curvature);
          double gain = new Sums(residual, curvature).fit() + right.fit() - hurdle;
          if (Math.min(curvature, right.curvature()) >= LIGHTEST_LEAF
              && gain > (best == null ? leastGain : best.gain())) {
            best = new Cut(column, order, last, gain);
          }
        }
      }
    }
    return best;
  }

  /**
   * Numbers keep their order, with NULL at either end. Categories are ordered by their residuals.
   */
  private List<int[]> orders(int column, float[] histogram) {
    int offset = offsets[column];
    int[] bins = IntStream.range(0, features.get(column).slots()).toArray();
    if (!features.get(column).isOrdered()) {
      return List.of(
          Order.descending(
              bins,
              bin ->
                  LogisticModel.chance(
                      histogram[offset + 2 * bin]
                          / (histogram[offset + 2 * bin + 1] + CATEGORY_PRIOR))));
    }
    return histogram[offset + 1] < 1e-3
        ? List.of(bins)
        : List.of(bins, Arrays.stream(bins).map(bin -> (bin + 1) % bins.length).toArray());
  }

  private Sums sums(int from, int to) {
    double residual = 0;
    double curvature = 0;
    for (int i = from; i < to; i++) {
      residual += residuals[rows[i]];
      curvature += curvatures[rows[i]];
    }
    return new Sums(residual, curvature);
  }

  private float[] histogram(int from, int to) {
    float[] histogram = new float[offsets[columns.length]];
    for (int column = 0; column < columns.length; column++) {
      char[] bins = columns[column];
      int offset = offsets[column];
      for (int i = from; i < to; i++) {
        int row = rows[i];
        histogram[offset + 2 * bins[row]] += residuals[row];
        histogram[offset + 2 * bins[row] + 1] += curvatures[row];
      }
    }
    return histogram;
  }

  /** Moves the rows that go left to the front, and returns where they end. */
  private int partition(int from, int to, char[] bins, byte[] turns) {
    int middle = from;
    for (int i = from; i < to; i++) {
      int row = rows[i];
      if (turns[bins[row]] == 0) {
        rows[i] = rows[middle];
        rows[middle++] = row;
      }
    }
    return middle;
  }
}
