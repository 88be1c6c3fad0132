package dev.winnow.gateway.internal.loan;

import dev.winnow.gateway.internal.relay.Line;
import dev.winnow.gateway.internal.wire.Message;
import dev.winnow.jdbc.internal.database.Lender;
import dev.winnow.jdbc.internal.engine.Engine;
import dev.winnow.jdbc.internal.engine.Host;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Savepoint;
import java.sql.Statement;
import java.util.List;

/**
 * An engine on the client's own session. It may use the session only between {@link #lend} and
 * {@link #takeBack}, inside a transaction block, in which its Syncs end nothing.
 */
public final class LentSession implements Lender, AutoCloseable {
  private final LentSocket socket;
  private final Connection connection;
  private final Engine engine;
  private volatile boolean isLent;

  public LentSession(Host host, Line line, String url, String user) throws SQLException {
    socket = new LentSocket(line);
    connection = LentSockets.connect(socket, line, url, user);
    engine = host.open(connection, this);
  }

  public Engine engine() {
    return engine;
  }

  public void lend() throws SQLException {
    isLent = true;
    if (socket.reportsChange()) {
      try (Statement statement = connection.createStatement()) {
        statement.execute(""); // pgjdbc lexes a text before it reads any reply
      }
    }
  }

  /** Returns the messages that leave the session as it was. */
  public List<Message> takeBack() {
    isLent = false;
    synchronized (this) {
      return socket.leftOvers();
    }
  }

  /**
   * For a function of the database's own, whose callers take turns, and may outlive their
   * statement.
   */
  @Override
  public synchronized <T> T lend(Use<T> work) throws SQLException {
    if (!isLent) {
      throw new SQLException("The statement has ended.", "55000");
    }
    Savepoint savepoint = connection.setSavepoint("winnow_call");
    try {
      return work.on(connection);
    } catch (SQLException e) {
      connection.rollback(savepoint);
      throw e;
    } finally {
      connection.releaseSavepoint(savepoint);
    }
  }

  @Override
  public void close() throws SQLException {
    try (engine) {
      connection.close();
    }
  }
}
