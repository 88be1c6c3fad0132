package dev.winnow.cli.internal;

import dev.winnow.cli.internal.output.ProgressBar;
import dev.winnow.cli.internal.output.Reports;
import dev.winnow.cli.internal.output.Terminal;
import dev.winnow.jdbc.WinnowConnection;
import dev.winnow.jdbc.internal.engine.Engine;
import java.io.PrintWriter;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** Shows a statement's progress, and has Ctrl-C cancel it and wait until the answers are saved. */
final class Supervision implements AutoCloseable {
  private static final int SECONDS_TO_TIDY_UP = 10;

  private final CountDownLatch finished = new CountDownLatch(1);
  private final Thread hook = new Thread(this::interrupt);
  private final PrintWriter err;
  private volatile @Nullable Statement running;

  /** To be opened before the database, so that it closes after it. */
  Supervision(PrintWriter err) {
    this.err = err;
    Runtime.getRuntime().addShutdownHook(hook);
  }

  /** Returns the statement, which has its results ready. */
  Statement execute(Connection connection, String sql) throws SQLException {
    Statement statement = connection.createStatement();
    statement.setFetchSize(1000);
    running = statement;
    try (ProgressBar bar = new ProgressBar(err)) {
      connection
          .unwrap(WinnowConnection.class)
          .setProgressListener(Terminal.isAttached() ? bar : null);
      statement.execute(sql);
      return statement;
    } catch (SQLException e) {
      Reports.printSpending(connection.unwrap(WinnowConnection.class).lastReport(), err);
      Reports.printBadRows(connection.unwrap(WinnowConnection.class).lastFailures(), err);
      if (String.valueOf(e.getMessage())
          .matches("(?is).{0,40}function \\S+ .{0,80}(not found|does not exist).*")) {
        Set<String> declared = connection.unwrap(Engine.class).setup().functionNames();
        err.println(
            declared.isEmpty()
                ? "No expensive function is declared. Name the YAML file with --config."
                : "The declared functions are: " + String.join(", ", declared) + ".");
      }
      throw e;
    }
  }

  @Override
  public void close() {
    finished.countDown();
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException alreadyShuttingDown) {
      // The JVM halts once the hook has said why, so there is nothing more for this thread to
      // report.
      LockSupport.parkNanos(TimeUnit.SECONDS.toNanos(SECONDS_TO_TIDY_UP));
    }
  }

  private void interrupt() {
    Statement statement = running;
    try {
      if (statement != null) {
        statement.cancel();
        if (finished.await(SECONDS_TO_TIDY_UP, TimeUnit.SECONDS)) {
          err.println("Cancelled.");
        }
      }
    } catch (SQLException | InterruptedException e) {
      err.println("winnow: the statement could not be cancelled: " + e.getMessage());
    }
  }
}
