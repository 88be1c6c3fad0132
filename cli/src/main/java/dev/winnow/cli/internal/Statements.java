package dev.winnow.cli.internal;

import dev.winnow.cli.internal.output.Terminal;
import dev.winnow.cli.internal.watch.AskingOptions;
import dev.winnow.cli.internal.watch.Watch;
import dev.winnow.jdbc.internal.engine.Engine;
import java.io.PrintWriter;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Runs the user's statements on a command's database, and adds advice that only the command can
 * give.
 */
final class Statements {
  private static final Pattern UNKNOWN_FUNCTION =
      Pattern.compile("(?is).{0,40}function \\S+ .{0,80}(not found|does not exist).*");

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
      advice(sql, e).forEach(line -> err.println(Terminal.printable(line, false)));
      throw e;
    }
  }

  void printReport() {
    watch.printReport();
  }

  private List<String> advice(String sql, SQLException failure) throws SQLException {
    List<String> advice = new ArrayList<>();
    String message = String.valueOf(failure.getMessage());
    Set<String> declared = database.connection().unwrap(Engine.class).setup().functionNames();
    if (UNKNOWN_FUNCTION.matcher(message).matches()) {
      advice.add(
          declared.isEmpty()
              ? "No function is declared. For ai_filter, ai_classify, ai_score and ai_extract, name"
                  + " a model, as in --model gpt-4o-mini. For others, name a YAML file with"
                  + " --config."
              : "The declared functions are: " + String.join(", ", declared) + ".");
    }
    if (message.contains("onBadRow: skip") && database.model().isPresent()) {
      advice.add("With --model, the flag --skip-bad-rows stands for onBadRow: skip.");
    }
    if (!String.valueOf(failure.getSQLState())
        .matches("38...|5[4-8]...")) { // else a function failed, or a limit was reached
      database.tables().forEach(table -> advice.addAll(table.adviceOnText(sql)));
    }
    return advice;
  }
}
