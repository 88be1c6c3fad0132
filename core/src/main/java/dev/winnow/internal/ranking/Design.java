package dev.winnow.internal.ranking;

import dev.winnow.internal.features.Feature;
import dev.winnow.internal.features.VectorFeature;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;

/**
 * The labelled inputs as a sparse matrix, over just the slots that they fill. Parameters are
 * numbered so that they keep their place as rows are added: the intercept, the shared ones, and
 * then one for each slot in the order in which it first appeared.
 */
final class Design {
  private static final double INTERCEPT_SCALE = 4;

  private final List<Feature> features;
  private final int[] offsets;
  private final int sharedCount;

  /** A vector fills all its slots, so it is read in place and not copied into the rows. */
  private record Dense(VectorFeature feature, int firstColumn) {}

  private final List<Dense> dense = new ArrayList<>();

  /** For each slot of each feature, its column plus 1; 0 if no row has filled it. */
  private final int[] columnOfSlot;

  private double[] ownScales = new double[64];
  private int columns;
  private int[] entries = new int[256];
  private float[] values = new float[256];
  private int entryCount;
  private int[] rowEnds = new int[64];
  private int[] inputs = new int[64];
  private int rows;

  Design(List<Feature> features) {
    this.features = features;
    offsets = new int[features.size() + 1];
    for (int t = 0; t < features.size(); t++) {
      offsets[t + 1] = offsets[t] + features.get(t).slots();
    }
    sharedCount = 1 + features.stream().mapToInt(feature -> feature.shared().length).sum();
    columnOfSlot = new int[offsets[features.size()]];
    for (int t = 0; t < features.size(); t++) {
      if (features.get(t) instanceof VectorFeature vectors) {
        dense.add(new Dense(vectors, columns));
        for (int slot = 0; slot < vectors.slots(); slot++) {
          columnOf(vectors, offsets[t], slot);
        }
      }
    }
  }

  int rows() {
    return rows;
  }

  int[] inputs() {
    return Arrays.copyOf(inputs, rows);
  }

  int parameters() {
    return sharedCount + columns;
  }

  /**
   * Each column has two families of parameters, its shared and its own ones. The last family is the
   * intercept.
   */
  int[] families() {
    int[] families = new int[parameters()];
    families[0] = 2 * features.size();
    int parameter = 1;
    for (int t = 0; t < features.size(); t++) {
      Arrays.fill(families, parameter, parameter + features.get(t).shared().length, 2 * t);
      parameter += features.get(t).shared().length;
      for (int slot = offsets[t]; slot < offsets[t + 1]; slot++) {
        if (columnOfSlot[slot] > 0) {
          families[sharedCount + columnOfSlot[slot] - 1] = 2 * t + 1;
        }
      }
    }
    return families;
  }

  void add(int input) {
    for (int t = 0; t < features.size(); t++) {
      Feature feature = features.get(t);
      int offset = offsets[t];
      if (!(feature instanceof VectorFeature)) {
        feature.visit(input, (slot, value) -> addEntry(columnOf(feature, offset, slot), value));
      }
    }
    rowEnds = rows < rowEnds.length ? rowEnds : Arrays.copyOf(rowEnds, 2 * rows);
    inputs = rows < inputs.length ? inputs : Arrays.copyOf(inputs, 2 * rows);
    inputs[rows] = input;
    rowEnds[rows++] = entryCount;
  }

  /** The weight of each column, and last the intercept. */
  double[] columnWeights(double[] parameters) {
    double[] weights = new double[columns + 1];
    for (int column = 0; column < columns; column++) {
      weights[column] = ownScales[column] * parameters[sharedCount + column];
    }
    weights[columns] = INTERCEPT_SCALE * parameters[0];
    int parameter = 1;
    for (int t = 0; t < features.size(); t++) {
      for (double[] shape : features.get(t).shared()) {
        for (int slot = 0; slot < shape.length; slot++) {
          int column = columnOfSlot[offsets[t] + slot] - 1;
          if (column >= 0) {
            weights[column] += shape[slot] * parameters[parameter];
          }
        }
        parameter++;
      }
    }
    return weights;
  }

  double logOdds(int row, double[] columnWeights) {
    double sum = columnWeights[columns];
    for (int i = row == 0 ? 0 : rowEnds[row - 1]; i < rowEnds[row]; i++) {
      sum += values[i] * columnWeights[entries[i]];
    }
    for (Dense block : dense) {
      sum += block.feature().dot(inputs[row], columnWeights, block.firstColumn());
    }
    return sum;
  }

  /** Adds a row, or with {@code squared} its squares, to sums by column. */
  void accumulate(int row, double factor, boolean squared, double[] byColumn) {
    byColumn[columns] += factor;
    for (int i = row == 0 ? 0 : rowEnds[row - 1]; i < rowEnds[row]; i++) {
      byColumn[entries[i]] += factor * (squared ? values[i] * values[i] : values[i]);
    }
    for (Dense block : dense) {
      block.feature().accumulate(inputs[row], factor, squared, byColumn, block.firstColumn());
    }
  }

  /** The chain rule: from sums by column to sums by parameter. */
  void toParameters(double[] byColumn, boolean squared, double[] byParameter) {
    byParameter[0] =
        byColumn[columns] * (squared ? INTERCEPT_SCALE * INTERCEPT_SCALE : INTERCEPT_SCALE);
    for (int column = 0; column < columns; column++) {
      byParameter[sharedCount + column] =
          byColumn[column] * ownScales[column] * (squared ? ownScales[column] : 1);
    }
    int parameter = 1;
    for (int t = 0; t < features.size(); t++) {
      for (double[] shape : features.get(t).shared()) {
        double sum = 0;
        for (int slot = 0; slot < shape.length; slot++) {
          int column = columnOfSlot[offsets[t] + slot] - 1;
          sum += column < 0 ? 0 : byColumn[column] * shape[slot] * (squared ? shape[slot] : 1);
        }
        byParameter[parameter++] = sum;
      }
    }
  }

  /** The log-odds of every input, counting only the features that pass the test. */
  float[] score(double[] parameters, int inputs, Predicate<Feature> included) {
    float[] scores = new float[inputs];
    Arrays.fill(scores, (float) (INTERCEPT_SCALE * parameters[0]));
    int parameter = 1;
    for (int t = 0; t < features.size(); t++) {
      double[] weights = new double[features.get(t).slots()];
      for (int slot = 0; slot < weights.length; slot++) {
        int column = columnOfSlot[offsets[t] + slot] - 1;
        weights[slot] = column < 0 ? 0 : ownScales[column] * parameters[sharedCount + column];
      }
      for (double[] shape : features.get(t).shared()) {
        for (int slot = 0; slot < shape.length; slot++) {
          weights[slot] += shape[slot] * parameters[parameter];
        }
        parameter++;
      }
      if (included.test(features.get(t))) {
        features.get(t).addTo(scores, weights);
      }
    }
    return scores;
  }

  private int columnOf(Feature feature, int offset, int slot) {
    if (columnOfSlot[offset + slot] == 0) {
      ownScales = columns < ownScales.length ? ownScales : Arrays.copyOf(ownScales, 2 * columns);
      ownScales[columns] = feature.ownScale(slot);
      columnOfSlot[offset + slot] = ++columns;
    }
    return columnOfSlot[offset + slot] - 1;
  }

  private void addEntry(int column, double value) {
    if (entryCount == entries.length) {
      entries = Arrays.copyOf(entries, 2 * entryCount);
      values = Arrays.copyOf(values, 2 * entryCount);
    }
    values[entryCount] = (float) value;
    entries[entryCount++] = column;
  }
}
