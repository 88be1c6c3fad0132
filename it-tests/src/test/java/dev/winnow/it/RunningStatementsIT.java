package dev.winnow.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.winnow.FunctionOptions;
import dev.winnow.Progress;
import dev.winnow.it.support.CountedFunction;
import dev.winnow.it.support.OnNumbers;
import dev.winnow.it.support.Queries;
import dev.winnow.jdbc.WinnowConnection;
import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.SQLTimeoutException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Progress, cancelling and failure while the calls are made. */
class RunningStatementsIT extends OnNumbers {
  @Test
  void listenerHearsOfProgress() throws SQLException {
    List<Progress> heard = new ArrayList<>();
    connection.unwrap(WinnowConnection.class).setProgressListener(heard::add);
    database.rows(HINTED);

    assertThat(heard).extracting(Progress::calls).isSorted().endsWith((long) f.calls());
    assertThat(heard).anyMatch(progress -> progress.expectedCalls() > progress.calls());
  }

  /**
   * The calls never end by themselves, so any return shows that the statement did not wait for
   * them.
   */
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  @Timeout(60)
  void cancelAndTimeoutStopSlowCallsWhileOtherConnectionsGoOn(boolean byTimeout) throws Exception {
    Semaphore started = new Semaphore(0);
    Semaphore never = new Semaphore(0);
    try (CountedFunction slow =
            new CountedFunction(
                "slow",
                FunctionOptions.defaults().withConcurrency(3),
                arguments -> {
                  started.release();
                  never.acquireUninterruptibly();
                  return true;
                });
        Connection other = database.connect();
        Statement statement = connection.createStatement()) {
      Queries.rows(other, "EXPLAIN " + HINTED); // loading the planner must not use up the timeout
      statement.setQueryTimeout(byTimeout ? 3 : 0);
      CompletableFuture<SQLException> failure =
          CompletableFuture.supplyAsync(
              () ->
                  catchThrowableOfType(
                      SQLException.class,
                      () -> statement.execute("SELECT id FROM t WHERE slow(id)")));
      started.acquire(3);
      assertThat(Queries.rows(other, "SELECT id FROM t WHERE id <= 30 AND f(id)"))
          .isEqualTo(matchesUpTo(30));
      if (!byTimeout) {
        statement.cancel();
      }

      assertThat(failure.get().getSQLState()).isEqualTo("57014");
      assertThat(failure.get() instanceof SQLTimeoutException).isEqualTo(byTimeout);
      never.release(ROWS);
      assertThat(Queries.rows(statement.executeQuery("SELECT id FROM t WHERE id <= 30 AND f(id)")))
          .isEqualTo(matchesUpTo(30));
      assertThat(slow.calls()).isEqualTo(3);
    }
  }

  @Test
  void functionThatThrowsFailsTheStatementAndNotTheConnection() throws SQLException {
    try (CountedFunction broken =
        new CountedFunction(
            "broken",
            FunctionOptions.defaults(),
            arguments -> {
              throw new IOException("disk on fire");
            })) {
      SQLException failure =
          Queries.failure(connection, "SELECT " + HINT + " id FROM t WHERE broken(id)");

      assertThat(failure.getMessage()).contains("broken", "disk on fire");
      assertThat(broken.calls()).isBetween(1, 8);
      assertThat(database.rows("SELECT COUNT(*) FROM t")).containsExactly("4000");
    }
  }
}
