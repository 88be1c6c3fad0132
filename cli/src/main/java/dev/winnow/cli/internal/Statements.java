package dev.winnow.cli.internal;

import dev.winnow.cli.internal.watch.AskingOptions;
import dev.winnow.cli.internal.watch.Watch;
import java.io.PrintWriter;
import java.sql.SQLException;
import java.sql.Statement;

/**
 * Runs the user's statements on a command's database, and adds advice that only the command can
 * give.
 */
final class Statements {
  private final Database database;
  private final Watch watch;
  private final PrintWriter err;
  private boolean hasNamedModel;

  Statements(Database database, AskingOptions asking, PrintWriter err) throws SQLException {
    this.database = database;
    this.err = err;
    watch = new Watch(database.connection(), asking, err);
  }

  boolean execute(Statement statement, String sql) throws SQLException {
    database.tables().forEach(table -> table.checkUseAsText(sql));
    if (!hasNamedModel && ModelOptions.isCalledIn(sql)) {
      hasNamedModel = true;
      database.model().ifPresent(err::println);
    }
    try {
      return watch.execute(statement, sql);
    } catch (SQLException e) {
      throw Advice.added(e, sql, database);
    }
  }

  void printReport() {
    watch.printReport();
  }
}
