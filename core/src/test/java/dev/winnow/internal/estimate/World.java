package dev.winnow.internal.estimate;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Rows with hidden answers, for running an estimate against the truth. A row adds its amount times
 * its input's answer: 1 or 0 for a condition, and from 0 to 1, or NULL, for a scale.
 */
final class World {
  static final Measure COUNT = Measure.count(Measure.ROWS);
  static final Measure SUM = new Measure(Measure.Kind.SUM, 1, 1, 0);
  static final Measure MEAN = new Measure(Measure.Kind.MEAN, 1, 2, 0);
  static final int COLUMNS = 3;

  /** The amount is NaN for NULL. */
  record Row(int input, int group, double amount) {}

  final Scenarios scenarios;
  final List<Row> rows;
  final int groups;
  final double[] positions;
  final double[] scores;
  private final boolean isScale;

  private World(Question question, List<Row> rows, double[] positions) {
    scenarios = new Scenarios(List.of(question));
    this.rows = rows.stream().sorted(Comparator.comparingInt(Row::input)).toList();
    this.positions = positions;
    isScale = question.isScale();
    groups = rows.stream().mapToInt(Row::group).max().orElseThrow() + 1;
    scores = IntStream.range(0, positions.length).mapToDouble(input -> -input).toArray();
  }

  /** Each input matches with its chance. The score falls from the first input to the last. */
  static World filtered(int inputs, IntToDoubleFunction chance, IntFunction<Stream<Row>> rows) {
    SplittableRandom random = new SplittableRandom(inputs);
    return new World(
        Question.CONDITION,
        rowsOf(inputs, rows),
        IntStream.range(0, inputs)
            .mapToDouble(input -> random.nextDouble() < chance.applyAsDouble(input) ? 0 : 1)
            .toArray());
  }

  /** With one row for each input, in one group. */
  static World filtered(int inputs, IntToDoubleFunction chance) {
    return withAmounts(inputs, chance, input -> 1);
  }

  static World withAmounts(int inputs, IntToDoubleFunction chance, IntToDoubleFunction amount) {
    return filtered(
        inputs, chance, input -> Stream.of(new Row(input, 0, amount.applyAsDouble(input))));
  }

  /** An answer of NaN is NULL. */
  static World scaled(int inputs, IntToDoubleFunction answer, IntFunction<Stream<Row>> rows) {
    return new World(
        new Question(3, true, true, false),
        rowsOf(inputs, rows),
        IntStream.range(0, inputs)
            .mapToDouble(answer)
            .map(position -> Double.isNaN(position) ? 2 : position)
            .toArray());
  }

  /** What a row adds in each scenario in which it comes to its group. */
  Map<Integer, double[]> amounts(Row row) {
    boolean isNull = Double.isNaN(row.amount());
    double[] whole = {1, isNull ? 0 : row.amount(), isNull ? 0 : 1};
    return isScale
        ? Map.of(0, new double[] {1, 0, whole[2]}, 1, whole, 2, new double[] {1, 0, 0})
        : Map.of(0, whole);
  }

  boolean mayLackGroups() {
    return !isScale && groups > 1;
  }

  /** By group, the true total of each column. */
  double[][] truth() {
    double[][] totals = new double[groups][COLUMNS];
    for (Row row : rows) {
      amounts(row)
          .forEach(
              (scenario, amounts) ->
                  Arrays.setAll(
                      totals[row.group()],
                      column ->
                          totals[row.group()][column]
                              + Math.max(0, 1 - Math.abs(positions[row.input()] - scenario))
                                  * amounts[column]));
    }
    return totals;
  }

  /** Whether all that was promised holds, with each interval cut to a share of its width. */
  boolean isKept(Demand demand, Estimates estimates, double width) {
    double[][] totals = truth();
    Tolerance tolerance = demand.tolerance();
    for (int group = 0; group < groups; group++) {
      Map<Measure, Interval> shown = estimates.groups().get(group);
      if (shown == null && totals[group][Measure.ROWS] > estimates.mostMissingRows()) {
        return false;
      }
      for (Measure measure : shown == null ? List.<Measure>of() : demand.measures()) {
        Interval interval = shown.get(measure);
        double truth =
            totals[group][measure.column()]
                / (measure.kind() == Measure.Kind.MEAN ? totals[group][measure.countColumn()] : 1);
        double rounding = 1e-9 * (1 + Math.abs(truth));
        double miss = truth - interval.estimate();
        boolean isInside =
            miss <= width * (interval.high() - interval.estimate()) + rounding
                && -miss <= width * (interval.estimate() - interval.low()) + rounding;
        boolean isNear =
            demand.budget() < Long.MAX_VALUE
                || Math.abs(miss)
                    <= Math.max(tolerance.error() * Math.abs(truth), tolerance.margin()) + rounding;
        if (Double.isNaN(truth) ? !Double.isNaN(interval.estimate()) : !(isInside && isNear)) {
          return false;
        }
      }
    }
    return demand.budget() < Long.MAX_VALUE || estimates.mostMissingRows() <= tolerance.margin();
  }

  private static List<Row> rowsOf(int inputs, IntFunction<Stream<Row>> rows) {
    return IntStream.range(0, inputs).boxed().flatMap(rows::apply).toList();
  }
}
