package dev.winnow.jdbc.internal.scan;

import dev.winnow.internal.condition.SortedSearch;
import dev.winnow.jdbc.internal.session.Execution;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Where each input's rows stand when a block runs with no ORDER BY, as over a sorted view. */
public final class ArrivalOrder implements SortedSearch.Positions {
  private final long[] firsts;
  private final long[] lasts;
  private long rows;

  private ArrivalOrder(int inputs) {
    firsts = new long[inputs];
    lasts = new long[inputs];
    Arrays.fill(firsts, Long.MAX_VALUE - 1);
  }

  /** The keys are listed by a plain query, since a window or a subquery could lose the order. */
  public static ArrivalOrder of(Execution execution, UsedRows block, FullScan scan)
      throws SQLException {
    Map<Object, Integer> inputOfKey = scan.inputsByKey();
    ArrivalOrder order = new ArrivalOrder(scan.size());
    execution.stream(
        block.query(Map.of("winnow_key", scan.key().sql()), select -> select),
        row -> order.add(inputOfKey.get(scan.key().read(row, 1))));
    return order;
  }

  @Override
  public long first(int input) {
    return firsts[input];
  }

  @Override
  public long last(int input) {
    return Math.max(firsts[input], lasts[input]);
  }

  private void add(@Nullable Integer input) {
    rows++;
    if (input != null) {
      firsts[input] = Math.min(firsts[input], rows);
      lasts[input] = rows;
    }
  }
}
