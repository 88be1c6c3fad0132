package dev.winnow.jdbc.internal.database;

import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.SQLException;
import java.util.Optional;

/** The database behind a connection. */
public interface Backend {
  /** A new connection, which shares no session state with the user's. */
  Connection connect() throws SQLException;

  /** The URL with no secret in it, and the user. */
  String identity();

  /** Present if there can be no other connection than the user's. */
  default Optional<Lender> onlyConnection() {
    return Optional.empty();
  }

  static String identityOf(Connection connection) throws SQLException {
    DatabaseMetaData metadata = connection.getMetaData();
    return Secrets.redact(String.valueOf(metadata.getURL())) + " as " + metadata.getUserName();
  }
}
