package dev.winnow.internal.ranking;

import static java.util.Objects.requireNonNull;

import dev.winnow.internal.RandomStreams;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/**
 * Logistic regression over many classes, with a normal prior. It is fitted by ascent in the dual
 * (Shalev-Shwartz and Zhang), which needs no step size, holds no second copy of the weights, and
 * goes on from where it was when rows are added.
 */
final class Softmax {
  private static final int MOST_PASSES = 12;

  /** A pass that moves the rows' log-odds by less than this on average is the last. */
  private static final double SETTLED = 0.05;

  private static final int NEWTON_STEPS = 6;
  private static final double LONGEST_STEP = 2;

  /** A labelled input. The weights are the sum of each row's values times its duals. */
  private static final class Row {
    private final int[] columns;
    private final float[] values;
    private final int label;
    private final double squaredLength;
    private float[] duals = new float[0];

    Row(int[] columns, float[] values, int label) {
      this.columns = columns;
      this.values = values;
      this.label = label;
      squaredLength =
          IntStream.range(0, values.length).mapToDouble(i -> values[i] * values[i]).sum();
    }
  }

  private final FlatColumns inputs;
  private final List<Row> rows = new ArrayList<>();

  /** By column, one for each class; null until a row fills the column. */
  private final float[] @Nullable [] weights;

  private int classes;
  private double priorVariance = 1;

  Softmax(FlatColumns inputs) {
    this.inputs = inputs;
    weights = new float[inputs.count()][];
  }

  int rows() {
    return rows.size();
  }

  int classes() {
    return classes;
  }

  void add(int input, int label) {
    IntStream.Builder columns = IntStream.builder();
    DoubleStream.Builder values = DoubleStream.builder();
    inputs.visit(
        input,
        (column, value) -> {
          columns.add(column);
          values.add(value);
        });
    double[] wide = values.build().toArray();
    float[] narrow = new float[wide.length];
    IntStream.range(0, wide.length).forEach(i -> narrow[i] = (float) wide[i]);
    rows.add(new Row(columns.build().toArray(), narrow, label));
  }

  /** Makes the prior's deviation this many times what it is. */
  void widenPrior(double factor) {
    priorVariance *= factor * factor;
  }

  double priorDeviation() {
    return Math.sqrt(priorVariance);
  }

  void fit() {
    classes = rows.stream().mapToInt(row -> row.label + 1).max().orElse(0);
    for (Row row : rows) {
      row.duals = Arrays.copyOf(row.duals, classes);
      for (int column : row.columns) {
        float[] own = weights[column];
        weights[column] =
            own == null
                ? new float[classes]
                : own.length < classes ? Arrays.copyOf(own, classes) : own;
      }
    }
    UniformRandomProvider random = RandomStreams.of(rows.size());
    double moved = Double.POSITIVE_INFINITY;
    for (int pass = 0; pass < MOST_PASSES && moved > SETTLED * rows.size(); pass++) {
      moved = 0;
      for (int row : RandomStreams.shuffled(random, rows.size())) {
        moved += improve(rows.get(row));
      }
    }
  }

  /** For each class, up to a constant. */
  double[] logOdds(int input) {
    float[] sums = new float[classes];
    inputs.visit(
        input,
        (column, value) -> {
          float[] own = weights[column];
          if (own != null) {
            add(sums, (float) value, own);
          }
        });
    return scaled(sums);
  }

  static double[] chances(double[] logOdds) {
    double highest = Double.NEGATIVE_INFINITY;
    for (double each : logOdds) {
      highest = Math.max(highest, each);
    }
    double[] chances = new double[logOdds.length];
    double sum = 0;
    for (int i = 0; i < chances.length; i++) {
      chances[i] = Math.exp(logOdds[i] - highest);
      sum += chances[i];
    }
    for (int i = 0; i < chances.length; i++) {
      chances[i] /= sum;
    }
    return chances;
  }

  /** Makes a row's duals its residuals, and returns how far that moved its label's log-odds. */
  private double improve(Row row) {
    float[] sums = new float[classes];
    for (int i = 0; i < row.columns.length; i++) {
      add(sums, row.values[i], requireNonNull(weights[row.columns[i]]));
    }
    double reach = priorVariance * row.squaredLength;
    double[] before = scaled(sums);
    double[] after = before.clone();
    for (int step = 0; step < NEWTON_STEPS; step++) {
      if (newtonStep(row, reach, before, after) < SETTLED) {
        break;
      }
    }
    float[] change = new float[classes];
    for (int label = 0; label < classes; label++) {
      change[label] = (float) ((after[label] - before[label]) / reach);
    }
    add(row.duals, 1, change);
    for (int i = 0; i < row.columns.length; i++) {
      add(requireNonNull(weights[row.columns[i]]), row.values[i], change);
    }
    return Math.abs(after[row.label] - before[row.label]);
  }

  /**
   * The Hessian is a diagonal less a matrix of rank 1, so Sherman and Morrison's formula inverts
   * it.
   */
  private double newtonStep(Row row, double reach, double[] before, double[] after) {
    double[] chances = chances(after);
    double[] step = new double[classes];
    double along = 0;
    double slack = 0;
    for (int label = 0; label < classes; label++) {
      double residual = (label == row.label ? 1 : 0) - chances[label];
      double diagonal = 1 + reach * chances[label];
      step[label] =
          (before[label] - after[label] + reach * (residual - row.duals[label])) / diagonal;
      along += chances[label] * step[label];
      slack += chances[label] / diagonal;
    }
    double longest = 0;
    for (int label = 0; label < classes; label++) {
      step[label] += reach * chances[label] / (1 + reach * chances[label]) * along / slack;
      longest = Math.max(longest, Math.abs(step[label]));
    }
    for (int label = 0; label < classes; label++) {
      after[label] += step[label] * Math.min(1, LONGEST_STEP / longest);
    }
    return longest;
  }

  private double[] scaled(float[] sums) {
    double[] scaled = new double[sums.length];
    for (int label = 0; label < sums.length; label++) {
      scaled[label] = priorVariance * sums[label];
    }
    return scaled;
  }

  private static void add(float[] to, float factor, float[] values) {
    for (int i = 0; i < values.length; i++) {
      to[i] += factor * values[i];
    }
  }
}
