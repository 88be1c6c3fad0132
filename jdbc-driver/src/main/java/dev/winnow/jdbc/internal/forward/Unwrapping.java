package dev.winnow.jdbc.internal.forward;

import static java.util.Objects.requireNonNull;

import java.sql.SQLException;
import java.sql.Wrapper;
import org.jspecify.annotations.Nullable;

/**
 * Unwraps a wrapper: to itself, to the backend's object if there is one, or to whatever that wraps.
 */
public record Unwrapping(Object wrapper, @Nullable Wrapper backend) implements Wrapper {
  @Override
  public <T> T unwrap(Class<T> type) throws SQLException {
    if (type.isInstance(wrapper) || type.isInstance(backend)) {
      return type.cast(type.isInstance(wrapper) ? wrapper : requireNonNull(backend));
    }
    if (backend == null) {
      throw new SQLException("This is no wrapper for " + type.getName() + ".");
    }
    return backend.unwrap(type);
  }

  @Override
  public boolean isWrapperFor(Class<?> type) throws SQLException {
    return type.isInstance(wrapper)
        || type.isInstance(backend)
        || (backend != null && backend.isWrapperFor(type));
  }
}
