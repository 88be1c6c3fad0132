package dev.winnow.jdbc.internal.forward;

import static dev.winnow.internal.WinnowException.Kind.BAD_CONFIGURATION;
import static dev.winnow.internal.WinnowException.Kind.BAD_HINT;
import static dev.winnow.internal.WinnowException.Kind.FORBIDDEN;
import static dev.winnow.internal.WinnowException.Kind.LIMIT_REACHED;
import static dev.winnow.internal.WinnowException.Kind.STORE_FAILED;
import static dev.winnow.internal.WinnowException.Kind.UNSUPPORTED;

import dev.winnow.internal.WinnowException;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.sql.SQLNonTransientConnectionException;
import java.sql.SQLNonTransientException;
import java.sql.SQLSyntaxErrorException;
import java.sql.SQLTimeoutException;
import org.jspecify.annotations.Nullable;

/** Turns Winnow's failures into JDBC's. The backend's own pass through untouched. */
public final class SqlErrors {
  /** Carries the backend's exception through code that knows no JDBC. */
  private static final class Carried extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final SQLException original;

    Carried(SQLException original) {
      super(original);
      this.original = original;
    }
  }

  /** Work that talks to a database. */
  @FunctionalInterface
  public interface Work<T extends @Nullable Object> {
    T run() throws SQLException;
  }

  private SqlErrors() {}

  /** For a callback of the core, which {@link #translating} must enclose. */
  public static <T> T unchecked(Work<T> work) {
    try {
      return work.run();
    } catch (SQLException e) {
      throw new Carried(e);
    }
  }

  public static <T extends @Nullable Object> T translating(Work<T> work) throws SQLException {
    try {
      return work.run();
    } catch (Carried e) {
      throw e.original;
    } catch (WinnowException e) {
      throw translate(e);
    }
  }

  /** While connecting, every failure of Winnow's own is a failure to connect. */
  public static <T> T connecting(Work<T> work) throws SQLException {
    try {
      return work.run();
    } catch (WinnowException e) {
      throw new SQLNonTransientConnectionException(e.getMessage(), "08001", e.getCause());
    }
  }

  private static SQLException translate(WinnowException failure) {
    String message = failure.getMessage();
    Throwable cause = failure.getCause();
    return switch (failure.kind()) {
      case BAD_HINT -> new SQLSyntaxErrorException(message, "42000", cause);
      case BAD_CONFIGURATION -> new SQLNonTransientException(message, "F0000", cause);
      case UNSUPPORTED -> new SQLFeatureNotSupportedException(message, "0A000", cause);
      case LIMIT_REACHED -> new SQLNonTransientException(message, "54000", cause);
      case FORBIDDEN -> new SQLNonTransientException(message, "42501", cause);
      case FUNCTION_FAILED -> new SQLException(message, "38000", cause);
      case STORE_FAILED -> new SQLException(message, "58030", cause);
      case CANCELLED -> new SQLException(message, "57014", cause);
      case TIMED_OUT -> new SQLTimeoutException(message, "57014", cause);
    };
  }
}
