package dev.winnow.jdbc.internal.run;

import dev.winnow.internal.calls.DeclaredFunction;
import dev.winnow.internal.calls.Digest;
import dev.winnow.jdbc.internal.database.JdbcStore;
import dev.winnow.jdbc.internal.database.Lease;
import dev.winnow.jdbc.internal.session.Execution;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Lets one process at a time run a statement over the same rows, so that the others pay nothing.
 */
final class SharedWork implements AutoCloseable {
  private final Execution execution;
  private final String statement;
  private @Nullable Lease lease;

  SharedWork(Execution execution, String statement) {
    this.execution = execution;
    this.statement = statement;
  }

  /** Returns whether another process went first, whose answers the tasks' scans have not seen. */
  boolean awaitTurn(List<Task> tasks) throws SQLException {
    JdbcStore store = lease == null ? execution.functions().store().orElse(null) : null;
    if (store == null || !mayPayForKeptAnswers(tasks)) {
      return false;
    }
    List<String> parts = new ArrayList<>(List.of(statement));
    for (Task task : tasks) {
      parts.add(task.runner().fingerprint().toString());
      task.runner().functions().forEach(f -> parts.add(f.declaration().identity().toString()));
    }
    lease = new Lease(store, Digest.ofValues(parts));
    return lease.take(execution.meter());
  }

  @Override
  public void close() {
    if (lease != null) {
      lease.close();
    }
  }

  private static boolean mayPayForKeptAnswers(List<Task> tasks) throws SQLException {
    for (Task task : tasks) {
      if (task.runner().functions().stream().anyMatch(DeclaredFunction::storesAnswers)
          && task.runner().mostCalls() > 0) {
        return true;
      }
    }
    return false;
  }
}
