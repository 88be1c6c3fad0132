package dev.winnow.jdbc.internal.forward;

import java.sql.SQLException;
import java.sql.Wrapper;

/** Forwards the methods of {@link Wrapper}. */
public interface ForwardingWrapper extends Wrapper {
  Wrapper delegate();

  @Override
  default <T> T unwrap(Class<T> type) throws SQLException {
    return new Unwrapping(this, delegate()).unwrap(type);
  }

  @Override
  default boolean isWrapperFor(Class<?> type) throws SQLException {
    return new Unwrapping(this, delegate()).isWrapperFor(type);
  }
}
