package dev.winnow.jdbc;

import dev.winnow.BadRow;
import dev.winnow.FilterReport;
import dev.winnow.ProgressListener;
import java.sql.Connection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What Winnow adds to a connection. Get it with {@code connection.unwrap(WinnowConnection.class)}.
 */
public interface WinnowConnection extends Connection {
  /** One entry for each expensive filter of this connection's last statement that ran any. */
  List<FilterReport> lastReport();

  /** The bad rows of that statement, whether they were skipped or failed it. */
  default List<BadRow> lastFailures() {
    return List.of();
  }

  /** Sets who hears of the progress of this connection's later statements; null for nobody. */
  void setProgressListener(@Nullable ProgressListener listener);
}
