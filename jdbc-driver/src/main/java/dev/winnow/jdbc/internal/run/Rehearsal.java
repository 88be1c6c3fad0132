package dev.winnow.jdbc.internal.run;

import static dev.winnow.internal.WinnowException.Kind.UNSUPPORTED;

import dev.winnow.calcite.internal.block.Aggregation;
import dev.winnow.calcite.internal.block.SelectList;
import dev.winnow.calcite.internal.lex.Splice;
import dev.winnow.calcite.internal.lex.Sql;
import dev.winnow.calcite.internal.lex.Syntax;
import dev.winnow.calcite.internal.lex.Tokens;
import dev.winnow.calcite.internal.request.Expensive;
import dev.winnow.calcite.internal.request.NewTable;
import dev.winnow.calcite.internal.request.Request;
import dev.winnow.internal.WinnowException;
import dev.winnow.jdbc.internal.dialect.Dialect;
import dev.winnow.jdbc.internal.session.Execution;
import java.sql.SQLException;
import java.sql.SQLSyntaxErrorException;
import java.util.Optional;

/** Finds out for free that a statement will fail, or will do nothing with its rows. */
final class Rehearsal {
  private static final int MAY_NOT_EXPLAIN_VIEW = 1345;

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
    query.parts().forEach(this::rejectConstantGroup);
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
    if (!isTaken && execution.catalog().forbidsCreating(table.name(), table.isTemporary())) {
      throw new SQLException(
          "You have no right to create the table " + table.name() + ". No call was made.", "42501");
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
      explain();
    } else {
      execution.validate(statement.statement());
    }
  }

  /** MariaDB explains no CREATE, and a view only to those who may see its definition. */
  private void explain() throws SQLException {
    try {
      execution.run(Sql.fill("EXPLAIN {}", statement.statement()));
    } catch (SQLException e) {
      boolean isOnlyExplain =
          query.tokens().syntax().has(Syntax.Trait.MYSQL_LOGIC)
              && (e.getErrorCode() == MAY_NOT_EXPLAIN_VIEW
                  || !query.tree().verb().isAny("INSERT", "REPLACE", "UPDATE", "DELETE"));
      if (!isOnlyExplain) {
        throw e;
      }
      execution.validate(statement.statement());
    }
  }

  /** H2 would notice only as it reads the rows, when all are paid for. */
  private void rejectConstantGroup(Expensive part) {
    Tokens tokens = query.tokens();
    int item = SelectList.of(tokens, part.block()).indexAt(part.calls().get(0).span().from());
    String number = Integer.toString(item + 1);
    if (item >= 0
        && tokens.splitAtCommas(Aggregation.of(query.tree(), part.block()).keys()).stream()
            .anyMatch(key -> tokens.text(key).equals(number))
        && !execution.dialect().groupsByNumber(execution)) {
      throw new WinnowException(
          UNSUPPORTED,
          "This database takes the number in GROUP BY "
              + number
              + " for a constant. Give the column an alias, and write that. No call was made.");
    }
  }
}
