package dev.winnow.jdbc.internal.database;

import dev.winnow.internal.Log;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Locale;
import java.util.Properties;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A connection to the store that is held only for a while. An H2 or DuckDB file admits one process
 * at a time, so processes share it by taking turns.
 */
final class StoreConnection {
  private static final Duration TURN_AT_A_FILE = Duration.ofSeconds(1);
  private static final Duration TURN_AT_A_SERVER = Duration.ofSeconds(30);
  private static final Duration PAUSE_BETWEEN_TURNS = Duration.ofMillis(60);
  private static final Duration LONGEST_WAIT = Duration.ofSeconds(20);
  private static final int H2_FILE_IN_USE = 90020;

  private final String url;
  private final Properties credentials;
  private final boolean isFile;
  private final Lender.Use<?> check;
  private @Nullable Connection connection;
  private long closedAtNanos = System.nanoTime() - PAUSE_BETWEEN_TURNS.toNanos();

  /** The check runs on each new connection. */
  StoreConnection(String url, Properties credentials, Lender.Use<?> check) {
    boolean isH2File =
        url.matches("(?is)jdbc:h2:(?!mem:|tcp:|ssl:).*") && !url.matches("(?is).*AUTO_SERVER.*");
    // H2's own shutdown hook would race with the last save after Ctrl-C, a delayed write is lost in
    // a crash, and each wait for a turn would go into a trace file.
    this.url =
        isH2File
            ? withDefaults(url, "DB_CLOSE_ON_EXIT=FALSE", "WRITE_DELAY=0", "TRACE_LEVEL_FILE=0")
            : url;
    this.credentials = credentials;
    this.isFile = isH2File || url.startsWith("jdbc:duckdb:");
    this.check = check;
  }

  synchronized <T> T use(Lender.Use<T> work) throws SQLException {
    try {
      return work.on(connection == null ? open() : connection);
    } catch (SQLException | RuntimeException e) {
      close();
      throw e;
    }
  }

  synchronized void close() {
    Connection closing = connection;
    connection = null;
    try {
      if (closing != null) {
        closing.close();
        closedAtNanos = System.nanoTime();
      }
    } catch (SQLException e) {
      Log.WINNOW.log(
          System.Logger.Level.WARNING,
          "Could not close the answer store (SQLState {0})",
          e.getSQLState());
    }
  }

  private Connection open() throws SQLException {
    Connection opened = connectInTurn();
    connection = opened;
    check.on(opened);
    Duration turn = isFile ? TURN_AT_A_FILE : TURN_AT_A_SERVER;
    CompletableFuture.delayedExecutor(turn.toMillis(), TimeUnit.MILLISECONDS)
        .execute(() -> endTurn(opened));
    return opened;
  }

  @SuppressWarnings("ReferenceEquality")
  private synchronized void endTurn(Connection started) {
    if (connection == started) {
      close();
    }
  }

  private Connection connectInTurn() throws SQLException {
    long start = System.nanoTime();
    if (isFile) {
      LockSupport.parkNanos(closedAtNanos + PAUSE_BETWEEN_TURNS.toNanos() - start);
    }
    while (true) {
      try {
        return Drivers.connect(url, credentials);
      } catch (SQLException e) {
        boolean inUse =
            e.getErrorCode() == H2_FILE_IN_USE
                || String.valueOf(e.getMessage()).contains("Could not set lock");
        if (!inUse || System.nanoTime() - start > LONGEST_WAIT.toNanos()) {
          throw e;
        }
        LockSupport.parkNanos(
            ThreadLocalRandom.current().nextLong(PAUSE_BETWEEN_TURNS.toNanos() / 2));
      }
    }
  }

  private static String withDefaults(String url, String... settings) {
    return Stream.of(settings)
        .filter(setting -> !url.toUpperCase(Locale.ROOT).contains(setting.replaceFirst("=.*", "")))
        .map(setting -> ";" + setting)
        .collect(Collectors.joining("", url, ""));
  }
}
