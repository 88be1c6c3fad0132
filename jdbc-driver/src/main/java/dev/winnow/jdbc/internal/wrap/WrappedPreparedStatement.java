package dev.winnow.jdbc.internal.wrap;

import dev.winnow.jdbc.internal.forward.ForwardingCallableStatement;
import dev.winnow.jdbc.internal.forward.ForwardingPreparedStatement;
import java.sql.CallableStatement;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;

/** A prepared statement that is none of Winnow's business. */
class WrappedPreparedStatement extends WrappedStatement implements ForwardingPreparedStatement {
  private final PreparedStatement backend;

  WrappedPreparedStatement(WrappedConnection connection, PreparedStatement backend) {
    super(connection, backend);
    this.backend = backend;
  }

  @Override
  public final PreparedStatement prepared() {
    return backend;
  }

  @Override
  public final ResultSet executeQuery() throws SQLException {
    return wrap(backend.executeQuery());
  }

  /** A callable statement that is none of Winnow's business. */
  static final class Callable extends WrappedPreparedStatement
      implements ForwardingCallableStatement {
    Callable(WrappedConnection connection, CallableStatement backend) {
      super(connection, backend);
    }

    @Override
    public CallableStatement callable() {
      return (CallableStatement) prepared();
    }
  }
}
