package dev.winnow.jdbc.internal.run;

import dev.winnow.internal.calls.DeclaredFunction;
import dev.winnow.internal.calls.Digest;
import dev.winnow.jdbc.internal.database.JdbcStore;
import dev.winnow.jdbc.internal.database.Leases;
import dev.winnow.jdbc.internal.session.Execution;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;

/**
 * Lets one process at a time run a statement over the same rows, so that the others pay nothing.
 */
final class SharedWork implements AutoCloseable {
  private final Execution execution;
  private final String statement;
  private boolean hasHadTurn;
  private Runnable ending = () -> {};

  SharedWork(Execution execution, String statement) {
    this.execution = execution;
    this.statement = statement;
  }

  /** Returns whether another process went first, whose answers the tasks' scans have not seen. */
  boolean awaitTurn(List<Task> tasks) throws SQLException {
    JdbcStore store = !hasHadTurn ? execution.functions().store().orElse(null) : null;
    if (store == null || !mayPayForKeptAnswers(tasks)) {
      return false;
    }
    List<String> parts = new ArrayList<>(List.of(statement));
    for (Task task : tasks) {
      parts.add(task.runner().fingerprint().toString());
      task.runner().functions().forEach(f -> parts.add(f.declaration().identity().toString()));
    }
    Digest key = Digest.ofValues(parts);
    Leases.Turn turn = store.leases().take(key, execution.meter());
    hasHadTurn = true;
    if (turn.holdsLease()) {
      ending = () -> store.leases().giveBack(key);
    }
    return turn.hasWaited();
  }

  @Override
  public void close() {
    ending.run();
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
