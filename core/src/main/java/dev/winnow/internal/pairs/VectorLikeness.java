package dev.winnow.internal.pairs;

import dev.winnow.internal.features.VectorFeature;
import dev.winnow.internal.features.Vectors;
import dev.winnow.internal.ranking.Order;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The cosine of two rows' vectors. A search looks only at the rows round the nearest of some
 * landmarks.
 */
final class VectorLikeness implements Likeness {
  private static final int MOST_VISITS = 2500;

  /** One of a table's rows, and those that are nearer to it than to any other such. */
  private record Cell(int landmark, List<Integer> rows) {}

  private final int leftRows;
  private final byte[][] vectors;
  private final double[] inverseLengths;

  /** By the first row of their table. */
  private final Map<Integer, List<Cell>> cells = new HashMap<>();

  VectorLikeness(VectorFeature left, VectorFeature right) {
    leftRows = left.size();
    vectors =
        Stream.of(left, right)
            .flatMap(side -> IntStream.range(0, side.size()).mapToObj(side::vectorOf))
            .toArray(byte[][]::new);
    inverseLengths =
        Arrays.stream(vectors)
            .mapToDouble(vector -> 1 / Math.sqrt(Math.max(1, Vectors.dot(vector, vector))))
            .toArray();
  }

  @Override
  public IntToDoubleFunction to(int row) {
    return other ->
        Vectors.dot(vectors[row], vectors[other]) * (inverseLengths[row] * inverseLengths[other]);
  }

  @Override
  public int[] near(int row, int count) {
    int from = row < leftRows ? leftRows : 0;
    List<Cell> all =
        cells.computeIfAbsent(from, unused -> cellsOf(from, from == 0 ? leftRows : vectors.length));
    IntToDoubleFunction likeness = to(row);
    Best best = new Best(count);
    long visits = Math.max(MOST_VISITS, 10L * count);
    for (int cell :
        Order.descending(
            IntStream.range(0, all.size()).toArray(),
            each -> 2 + likeness.applyAsDouble(all.get(each).landmark()))) {
      List<Integer> rows = all.get(cell).rows();
      rows.stream()
          .limit(Math.max(0, visits))
          .forEach(other -> best.offer(other, (float) likeness.applyAsDouble(other)));
      visits -= rows.size();
    }
    return best.rows();
  }

  private List<Cell> cellsOf(int from, int to) {
    int count = to - from <= MOST_VISITS ? 1 : (int) (2 * Math.sqrt(to - from));
    List<Cell> made =
        IntStream.range(0, count)
            .mapToObj(
                cell ->
                    new Cell(from + (int) ((long) cell * (to - from) / count), new ArrayList<>()))
            .toList();
    for (int row = from; row < to; row++) {
      IntToDoubleFunction likeness = to(row);
      Best nearest = new Best(1);
      IntStream.range(0, count)
          .forEach(
              cell ->
                  nearest.offer(cell, (float) likeness.applyAsDouble(made.get(cell).landmark())));
      made.get(nearest.rows()[0]).rows().add(row);
    }
    return made;
  }
}
