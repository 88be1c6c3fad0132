package dev.winnow.jdbc.internal.wrap;

import dev.winnow.jdbc.internal.forward.SqlErrors;
import java.sql.BatchUpdateException;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;

/** Runs a batch one statement at a time, since each may change the rows that the next one scans. */
final class Batches {
  private Batches() {}

  static int[] run(List<SqlErrors.Work<Integer>> steps) throws BatchUpdateException {
    int[] counts = new int[steps.size()];
    for (int i = 0; i < counts.length; i++) {
      try {
        counts[i] = steps.get(i).run();
      } catch (SQLException e) {
        throw new BatchUpdateException(
            e.getMessage(), e.getSQLState(), e.getErrorCode(), Arrays.copyOf(counts, i), e);
      }
    }
    return counts;
  }
}
