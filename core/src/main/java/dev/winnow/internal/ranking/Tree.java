package dev.winnow.internal.ranking;

import java.util.Arrays;

/**
 * A regression tree over binned columns. The root is node 1, and node n has the children 2n and 2n
 * + 1.
 */
final class Tree {
  private static final int DEPTH = 4;
  private static final int FIRST_LEAF = 1 << DEPTH;
  private static final int BLOCK = 1024;

  /**
   * An early leaf sends every input left, so that all paths are equally long and need no branch.
   */
  private static final byte[] ALL_LEFT = new byte[Boosting.MOST_BINS];

  private final int[] columnOf = new int[FIRST_LEAF];
  private final double[] gains = new double[FIRST_LEAF];
  private final byte[][] turns = new byte[FIRST_LEAF][];
  private final float[] values = new float[2 * FIRST_LEAF];

  Tree() {
    Arrays.fill(turns, ALL_LEFT);
  }

  static boolean canSplit(int node) {
    return node < FIRST_LEAF;
  }

  /** The turn of a bin is 0 for left and 1 for right. */
  void split(int node, int column, byte[] turnOfBin, double gain) {
    columnOf[node] = column;
    turns[node] = turnOfBin;
    gains[node] = gain;
  }

  void end(int node, double value) {
    int leaf = node;
    while (canSplit(leaf)) {
      leaf *= 2;
    }
    values[leaf] = (float) value;
  }

  void addGains(double[] byColumn) {
    for (int node = 1; node < FIRST_LEAF; node++) {
      byColumn[columnOf[node]] += gains[node];
    }
  }

  /** Adds a share of its value to every input's score. */
  void addTo(float[] scores, char[][] columns, float share) {
    char[][] bins =
        Arrays.stream(columnOf).mapToObj(column -> columns[column]).toArray(char[][]::new);
    int[] nodes = new int[BLOCK];
    for (int from = 0; from < scores.length; from += BLOCK) {
      int count = Math.min(BLOCK, scores.length - from);
      Arrays.fill(nodes, 1);
      for (int level = 0; level < DEPTH; level++) {
        for (int i = 0; i < count; i++) {
          int node = nodes[i];
          nodes[i] = 2 * node + turns[node][bins[node][from + i]];
        }
      }
      for (int i = 0; i < count; i++) {
        scores[from + i] += share * values[nodes[i]];
      }
    }
  }
}
