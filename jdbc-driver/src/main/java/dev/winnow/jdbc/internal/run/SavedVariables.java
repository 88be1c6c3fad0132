package dev.winnow.jdbc.internal.run;

import dev.winnow.calcite.internal.block.Assignments;
import dev.winnow.calcite.internal.lex.Sql;
import dev.winnow.calcite.internal.lex.Tokens;
import dev.winnow.jdbc.internal.session.Execution;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;

/**
 * Keeps the user variables that a statement sets at their first values while Winnow runs its parts,
 * so that each run, and the answer, starts as the statement alone would.
 */
final class SavedVariables implements AutoCloseable {
  private final Execution execution;
  private final int count;

  private SavedVariables(Execution execution, int count) {
    this.execution = execution;
    this.count = count;
  }

  static SavedVariables of(Execution execution, Tokens tokens) throws SQLException {
    List<String> variables = Assignments.variables(tokens);
    List<Sql> restoring = new ArrayList<>();
    for (int i = 0; i < variables.size(); i++) {
      execution.run(Sql.fill("SET @winnow_saved_{} = {}", i, variables.get(i)));
      restoring.add(Sql.fill("SET {} = @winnow_saved_{}", variables.get(i), i));
    }
    execution.undoAfterEachQuery(restoring);
    return new SavedVariables(execution, variables.size());
  }

  @Override
  public void close() {
    execution.undoAfterEachQuery(List.of());
    for (int i = 0; i < count; i++) {
      Sql clearing = Sql.fill("SET @winnow_saved_{} = NULL", i);
      execution.attempt(
          () -> {
            execution.run(clearing);
            return true;
          });
    }
  }
}
