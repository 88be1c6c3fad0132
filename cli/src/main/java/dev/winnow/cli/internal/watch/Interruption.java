package dev.winnow.cli.internal.watch;

import dev.winnow.jdbc.internal.engine.Engine;
import java.io.PrintWriter;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** Has Ctrl-C cancel a statement, and wait until all that was paid for is saved. */
public final class Interruption implements AutoCloseable {
  private static final Duration TO_TIDY_UP = Duration.ofSeconds(10);
  private static final Duration UNNOTICED = Duration.ofMillis(300);
  private static final Duration FOR_CALLS_IN_FLIGHT = Duration.ofSeconds(25);

  private final CountDownLatch finished = new CountDownLatch(1);
  private final Thread hook = new Thread(this::interrupt);
  private final PrintWriter err;
  private volatile @Nullable Statement running;

  /** To be opened before the database, so that it closes after it. */
  public Interruption(PrintWriter err) {
    this.err = err;
    Runtime.getRuntime().addShutdownHook(hook);
  }

  /** A new statement, which Ctrl-C cancels. */
  public Statement statementOn(Connection connection) throws SQLException {
    Statement statement = connection.createStatement();
    statement.setFetchSize(1000);
    running = statement;
    return statement;
  }

  /** A statement that has stopped may leave calls in flight, which are paid for all the same. */
  public static void awaitCalls(PrintWriter err) {
    try {
      if (!Engine.awaitCalls(UNNOTICED)) {
        err.println(
            "Waiting up to "
                + FOR_CALLS_IN_FLIGHT.toSeconds()
                + " s for the calls in flight, to keep their answers.");
        Engine.awaitCalls(FOR_CALLS_IN_FLIGHT);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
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
      LockSupport.parkNanos(TO_TIDY_UP.plus(FOR_CALLS_IN_FLIGHT).toNanos());
    }
  }

  private void interrupt() {
    Statement statement = running;
    if (statement == null) {
      return;
    }
    try {
      if (!statement.isClosed()) {
        statement.cancel();
      }
      boolean hasEnded = finished.await(TO_TIDY_UP.toSeconds(), TimeUnit.SECONDS);
      awaitCalls(err);
      if (hasEnded) {
        err.println("Cancelled.");
      }
    } catch (SQLException | InterruptedException e) {
      err.println("winnow: the statement could not be cancelled: " + e.getMessage());
    }
  }
}
