package dev.winnow.cli.internal.watch;

import dev.winnow.FilterReport;
import dev.winnow.cli.internal.output.ProgressBar;
import dev.winnow.cli.internal.output.Reports;
import dev.winnow.cli.internal.output.Terminal;
import dev.winnow.jdbc.WinnowConnection;
import dev.winnow.jdbc.internal.engine.Engine;
import java.io.PrintWriter;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.SQLWarning;
import java.sql.Statement;
import java.util.List;
import java.util.OptionalDouble;

/**
 * Runs statements with a progress bar, asks before a dear one, and says what a failed one has cost.
 */
public final class Watch {
  private final WinnowConnection winnow;
  private final Engine engine;
  private final OptionalDouble limit;
  private final PrintWriter err;
  private List<FilterReport> before = List.of();
  private String warning = "";

  public Watch(Connection connection, AskingOptions asking, PrintWriter err) throws SQLException {
    winnow = connection.unwrap(WinnowConnection.class);
    engine = connection.unwrap(Engine.class);
    limit = asking.limit();
    this.err = err;
  }

  /** As {@link Statement#execute(String)}. */
  public boolean execute(Statement statement, String sql) throws SQLException {
    before = winnow.lastReport();
    try (ProgressBar bar = new ProgressBar(err)) {
      winnow.setProgressListener(Terminal.isAttached() ? bar : null);
      engine.setAttendant(
          new PriceQuestion(
              limit,
              (question, isStopped) -> {
                bar.close();
                err.print(question);
                err.flush();
                return Keyboard.line(isStopped);
              },
              notice -> {
                bar.close();
                err.println(notice);
              }));
      boolean hasRows = statement.execute(sql);
      SQLWarning first = statement.getWarnings();
      warning = first == null ? "" : String.valueOf(first.getMessage());
      return hasRows;
    } catch (SQLException e) {
      if (hasNewReport()) {
        Reports.printSpending(winnow.lastReport(), engine.setup(), err);
      }
      if (hasNewReport()
          || sql.stripLeading().regionMatches(true, 0, "EXPLAIN", 0, "EXPLAIN".length())) {
        Reports.printBadRows(winnow.lastFailures(), err);
      }
      throw e;
    }
  }

  /** Of the last statement, if it was Winnow's. */
  public void printReport() {
    if (hasNewReport()) {
      Reports.print(winnow.lastReport(), warning, engine.setup(), err);
      Reports.printBadRows(winnow.lastFailures(), err);
    }
  }

  private boolean hasNewReport() {
    return !winnow.lastReport().equals(before);
  }
}
