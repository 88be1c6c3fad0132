package dev.winnow.gateway.internal.loan;

import static java.util.Objects.requireNonNull;

import dev.winnow.gateway.internal.relay.Line;
import java.net.InetAddress;
import java.net.Socket;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Map;
import java.util.Properties;
import javax.net.SocketFactory;

/** How pgjdbc gets its socket. Any further one that it asks for is to cancel a query. */
public final class LentSockets extends SocketFactory {
  /** pgjdbc makes the factory by its name, on the thread that connects. */
  private static final ThreadLocal<Offer> OFFER = new ThreadLocal<>();

  private record Offer(LentSocket socket, Line line) {}

  private final Offer offer = requireNonNull(OFFER.get());
  private boolean isTaken;

  /** Sends nothing to the server. The URL only names the database, for remembered decisions. */
  static Connection connect(LentSocket socket, Line line, String url, String user)
      throws SQLException {
    Properties properties = new Properties();
    properties.putAll(
        Map.of(
            "socketFactory",
            LentSockets.class.getName(),
            "user",
            user,
            "password",
            "unused",
            "sslmode",
            "disable",
            "gssEncMode",
            "disable",
            "assumeMinServerVersion",
            "12",
            "prepareThreshold",
            "0",
            "preparedStatementCacheQueries",
            "0",
            "loginTimeout",
            "0"));
    OFFER.set(new Offer(socket, line));
    try {
      Connection connection = requireNonNull(new org.postgresql.Driver().connect(url, properties));
      connection.setAutoCommit(false);
      return connection;
    } finally {
      OFFER.remove();
    }
  }

  @Override
  public synchronized Socket createSocket() {
    if (!isTaken) {
      isTaken = true;
      return offer.socket();
    }
    offer.line().cancel();
    offer.line().awaitCancel();
    return new InertSocket();
  }

  @Override
  public Socket createSocket(String host, int port) {
    return createSocket();
  }

  @Override
  public Socket createSocket(String host, int port, InetAddress from, int fromPort) {
    return createSocket();
  }

  @Override
  public Socket createSocket(InetAddress host, int port) {
    return createSocket();
  }

  @Override
  public Socket createSocket(InetAddress host, int port, InetAddress from, int fromPort) {
    return createSocket();
  }
}
