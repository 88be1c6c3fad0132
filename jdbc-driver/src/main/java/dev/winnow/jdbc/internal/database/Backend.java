package dev.winnow.jdbc.internal.database;

import java.sql.Connection;
import java.sql.SQLException;

/** The database behind a connection. */
public interface Backend {
  /** A new connection, which shares no session state with the user's. */
  Connection connect() throws SQLException;

  /** The URL with no secret in it, and the user. */
  String identity();
}
