package dev.winnow.jdbc.internal.wrap;

import dev.winnow.jdbc.internal.forward.ForwardingResultSet;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import org.jspecify.annotations.Nullable;

/** The backend's rows, which lead back to Winnow's statement and not to the backend's. */
class WrappedResultSet implements ForwardingResultSet {
  private final @Nullable WrappedStatement statement;
  private final ResultSet backend;

  WrappedResultSet(@Nullable WrappedStatement statement, ResultSet backend) {
    this.statement = statement;
    this.backend = backend;
  }

  @Override
  public final ResultSet delegate() {
    return backend;
  }

  @Override
  public final @Nullable Statement getStatement() {
    return statement;
  }

  @Override
  public void close() throws SQLException {
    backend.close();
    if (statement != null) {
      statement.resultClosed();
    }
  }

  @Override
  public final String toString() {
    return backend.toString();
  }
}
