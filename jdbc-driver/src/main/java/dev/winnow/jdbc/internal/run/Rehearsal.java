package dev.winnow.jdbc.internal.run;

import dev.winnow.calcite.internal.lex.Splice;
import dev.winnow.calcite.internal.lex.Sql;
import dev.winnow.calcite.internal.request.NewTable;
import dev.winnow.calcite.internal.request.Request;
import dev.winnow.jdbc.internal.dialect.Dialect;
import dev.winnow.jdbc.internal.session.Execution;
import java.sql.SQLException;
import java.sql.SQLSyntaxErrorException;
import java.util.Optional;

/** Finds out for free that a statement will fail, or will do nothing with its rows. */
final class Rehearsal {
  private final Execution execution;
  private final Request.Query query;
  private final Optional<NewTable> newTable;

  private final Splice statement;

  /** The splice has a stand-in for every operator. */
  Rehearsal(Execution execution, Request.Query query, Splice statement) {
    this.statement = statement;
    this.execution = execution;
    this.query = query;
    newTable = NewTable.of(query.tree());
  }

  /** Whether the statement's effect depends on any row. Throws what the statement would throw. */
  boolean needsRows() throws SQLException {
    validate();
    if (query.mode() != Request.Mode.RUN || !query.writes()) {
      return true;
    }
    if (execution.catalog().isReadOnly()) {
      throw new SQLException(
          "The transaction is read-only, so this statement cannot run. No call was made.", "25006");
    }
    NewTable table = newTable.orElse(null);
    if (table == null || table.takesNoRows()) {
      return table == null;
    }
    boolean isTaken =
        table.whenTaken() != NewTable.WhenTaken.REPLACES
            && execution.catalog().isTaken(table.name(), table.isTemporary());
    if (isTaken && table.whenTaken() == NewTable.WhenTaken.FAILS) {
      throw new SQLSyntaxErrorException(
          "The table "
              + table.name()
              + " already exists. Drop it, or choose another name. No call was made.",
          "42S01");
    }
    return !isTaken;
  }

  private void validate() throws SQLException {
    Dialect dialect = execution.dialect();

    if (dialect.has(Dialect.Trait.DESCRIBES_BY_RUNNING) && query.tree().verb().is("CREATE")) {
      if (newTable.isPresent()) {
        execution.validate(statement.sql(newTable.get().query())); // EXPLAIN takes no CREATE there
      }
    } else if (dialect.has(Dialect.Trait.EXPLAIN_CHECKS_MORE)
        && query.mode() == Request.Mode.RUN
        && query.writes()) {
      execution.run(Sql.fill("EXPLAIN {}", statement.statement()));
    } else {
      execution.validate(statement.statement());
    }
  }
}
