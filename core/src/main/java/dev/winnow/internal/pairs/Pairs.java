package dev.winnow.internal.pairs;

import dev.winnow.internal.ranking.Order;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Some pairs of a join, as the row of each table that each one has. */
@SuppressWarnings("ArrayRecordComponent") // never compared
public record Pairs(int[] left, int[] right, int leftRows, int rightRows) {
  /** With fewer pairs for each row, the tables are joined by a key, and not by their likeness. */
  private static final int MANY_FOR_EACH_ROW = 3;

  public int size() {
    return left.length;
  }

  boolean areManyToMany() {
    return size() >= (long) MANY_FOR_EACH_ROW * Math.max(leftRows, rightRows);
  }

  double[] measure(Likeness likeness) {
    double[] measured = new double[size()];
    int aimed = -1;
    IntToDoubleFunction to = other -> 0;
    for (int pair : Order.descending(IntStream.range(0, size()).toArray(), each -> left[each])) {
      if (left[pair] != aimed) {
        aimed = left[pair];
        to = likeness.to(aimed);
      }
      measured[pair] = to.applyAsDouble(leftRows + right[pair]);
    }
    return measured;
  }

  /**
   * Less the mean of the two rows' best, since a row's closest partner says more than a close one.
   */
  double[] againstBest(double[] scores) {
    double[] best = new double[leftRows + rightRows];
    for (int pair = 0; pair < scores.length; pair++) {
      best[left[pair]] = Math.max(best[left[pair]], scores[pair]);
      best[leftRows + right[pair]] = Math.max(best[leftRows + right[pair]], scores[pair]);
    }
    return IntStream.range(0, size())
        .mapToDouble(
            pair ->
                scores[pair] <= 0
                    ? -1 + scores[pair]
                    : scores[pair] - (best[left[pair]] + best[leftRows + right[pair]]) / 2)
        .toArray();
  }
}
