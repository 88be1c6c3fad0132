package dev.winnow.internal.ranking;

import dev.winnow.internal.features.BinnedFeature;
import dev.winnow.internal.features.Feature;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Trees that correct the linear model where columns act together, as in "young and from abroad".
 * Each fold grows its own, and they are kept only as far as they predict its held-out labels
 * better.
 */
final class Boosting {
  /** A column with more bins would offer a tree too many ways to fit noise. */
  static final int MOST_BINS = 130;

  private static final int MOST_ROUNDS = 60;
  private static final int PATIENCE = 4;

  /** The held-out loss that trees must save at all, and the share that further ones must save. */
  private static final double FIRST_SAVING = 2;

  private static final double FURTHER_SAVING = 0.001;

  private final List<BinnedFeature> features = new ArrayList<>();
  private final List<Tree> trees = new ArrayList<>();
  private final float[] corrections;

  Boosting(List<Feature> all, int size) {
    for (Feature feature : all) {
      if (feature instanceof BinnedFeature binned && binned.slots() <= MOST_BINS) {
        features.add(binned);
      }
    }
    corrections = new float[size];
  }

  /** What the trees add to each input's log-odds. */
  float[] corrections() {
    return corrections;
  }

  /**
   * Grows all trees anew, and returns whether any is kept.
   *
   * @param inputs of the labelled rows
   * @param heldOut each row's log-odds by a model that has not seen it, which are corrected in
   *     place
   */
  boolean fit(int[] inputs, double[] heldOut, BitSet matches) {
    trees.clear();
    if (!features.isEmpty()) {
      grow(inputs, heldOut, matches);
    }
    Arrays.fill(corrections, 0);
    char[][] columns = features.stream().map(BinnedFeature::bins).toArray(char[][]::new);
    trees.forEach(tree -> tree.addTo(corrections, columns, 1f / Folds.COUNT));
    return !trees.isEmpty();
  }

  /** By column name, its share of what the trees have gained. */
  Map<String, Double> shares() {
    double[] gains = new double[features.size()];
    trees.forEach(tree -> tree.addGains(gains));
    double all = Math.max(1, Arrays.stream(gains).sum());
    Map<String, Double> shares = new HashMap<>();
    IntStream.range(0, gains.length)
        .forEach(i -> shares.merge(features.get(i).name(), gains[i] / all, Double::sum));
    return shares;
  }

  private void grow(int[] inputs, double[] heldOut, BitSet matches) {
    int rows = heldOut.length;
    char[][] columns = new char[features.size()][rows];
    float[][] logOdds = new float[Folds.COUNT][rows];
    for (int row = 0; row < rows; row++) {
      for (int column = 0; column < columns.length; column++) {
        columns[column][row] = features.get(column).bins()[inputs[row]];
      }
      for (float[] ofFold : logOdds) {
        ofFold[row] = (float) heldOut[row];
      }
    }
    TreeGrower grower = new TreeGrower(features, columns, matches);
    double best = heldOutLoss(logOdds, matches) - FIRST_SAVING;
    int kept = 0;
    for (int round = 1; round <= Math.min(MOST_ROUNDS, kept + PATIENCE); round++) {
      for (int fold = 0; fold < Folds.COUNT; fold++) {
        Tree tree = grower.grow(Folds.training(fold, rows), logOdds[fold]);
        tree.addTo(logOdds[fold], columns, 1);
        trees.add(tree);
      }
      double loss = heldOutLoss(logOdds, matches);
      if (loss < best * (1 - FURTHER_SAVING)) {
        best = loss;
        kept = round;
        Arrays.setAll(heldOut, row -> logOdds[Folds.holdingOut(row)][row]);
      }
    }
    trees.subList(Folds.COUNT * kept, trees.size()).clear();
  }

  private static double heldOutLoss(float[][] logOdds, BitSet matches) {
    double loss = 0;
    for (int row = 0; row < logOdds[0].length; row++) {
      double own = logOdds[Folds.holdingOut(row)][row];
      loss += Math.log1p(Math.exp(matches.get(row) ? -own : own));
    }
    return loss;
  }
}
