package dev.winnow.jdbc.internal.database;

import java.sql.Connection;
import java.sql.SQLException;

/** Lends a connection for one piece of work, whose failure leaves it usable. */
public interface Lender {
  /** Work on a connection. */
  interface Use<T> {
    T on(Connection connection) throws SQLException;
  }

  <T> T lend(Use<T> work) throws SQLException;
}
