package dev.winnow.internal.estimate;

import java.util.List;
import java.util.Map;

/**
 * The rows that an estimate is about. A <em>stratum</em> is the rows that agree in all group keys
 * that need no call. A row's <em>size</em> is at least 1, and grows with its amounts.
 */
public interface EstimatedRows {
  /**
   * Exact figures over all rows that may come to a group.
   *
   * @param sums by scenario, the sum of each column
   * @param least each column's lowest amount in one row
   * @param reach at least each column's highest absolute amount in one row, divided by that row's
   *     size
   */
  @SuppressWarnings("ArrayRecordComponent") // never compared
  record Group(
      int stratum, Map<Integer, double[]> sums, double[] least, double[] most, double[] reach) {
    /** A form's total, if each scenario had this chance in every row. */
    double expected(Form form, double[] chances) {
      return sums.entrySet().stream()
          .mapToDouble(each -> chances[each.getKey()] * form.of(each.getValue()))
          .sum();
    }
  }

  /** The size is the sum of its rows' sizes. */
  record Stratum(long rows, double size) {}

  Scenarios scenarios();

  List<Group> groups();

  List<Stratum> strata();

  /** Whether every draw is one and the same, with all rows in it. The first draw may make it so. */
  boolean isListed();

  /** The most rows that a draw may hold. */
  long mostRows();

  /**
   * Lists each row by a fresh coin of its own, whose chance is its size times its stratum's rate,
   * or 1 if that is more.
   */
  Draw draw(double[] rates);

  /** As {@link Oracle#calls}, over all draws. */
  long calls();

  int mostCallsPerInput();
}
