package dev.winnow.jdbc.internal.forward;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLWarning;
import java.sql.Statement;
import org.jspecify.annotations.Nullable;

/** Forwards the methods of {@link Statement}. */
public interface ForwardingStatement extends Statement, ForwardingWrapper {
  @Override
  Statement delegate();

  @Override
  default void addBatch(String sql) throws SQLException {
    delegate().addBatch(sql);
  }

  @Override
  default void cancel() throws SQLException {
    delegate().cancel();
  }

  @Override
  default void clearBatch() throws SQLException {
    delegate().clearBatch();
  }

  @Override
  default void clearWarnings() throws SQLException {
    delegate().clearWarnings();
  }

  @Override
  default void close() throws SQLException {
    delegate().close();
  }

  @Override
  default void closeOnCompletion() throws SQLException {
    delegate().closeOnCompletion();
  }

  @Override
  default String enquoteIdentifier(String identifier, boolean alwaysQuote) throws SQLException {
    return delegate().enquoteIdentifier(identifier, alwaysQuote);
  }

  @Override
  default String enquoteLiteral(String value) throws SQLException {
    return delegate().enquoteLiteral(value);
  }

  @Override
  default String enquoteNCharLiteral(String value) throws SQLException {
    return delegate().enquoteNCharLiteral(value);
  }

  @Override
  default int[] executeBatch() throws SQLException {
    return delegate().executeBatch();
  }

  @Override
  default long[] executeLargeBatch() throws SQLException {
    return delegate().executeLargeBatch();
  }

  @Override
  default int getFetchDirection() throws SQLException {
    return delegate().getFetchDirection();
  }

  @Override
  default int getFetchSize() throws SQLException {
    return delegate().getFetchSize();
  }

  @Override
  default @Nullable ResultSet getGeneratedKeys() throws SQLException {
    return delegate().getGeneratedKeys();
  }

  @Override
  default long getLargeMaxRows() throws SQLException {
    return delegate().getLargeMaxRows();
  }

  @Override
  default long getLargeUpdateCount() throws SQLException {
    return delegate().getLargeUpdateCount();
  }

  @Override
  default int getMaxFieldSize() throws SQLException {
    return delegate().getMaxFieldSize();
  }

  @Override
  default int getMaxRows() throws SQLException {
    return delegate().getMaxRows();
  }

  @Override
  default boolean getMoreResults() throws SQLException {
    return delegate().getMoreResults();
  }

  @Override
  default boolean getMoreResults(int value) throws SQLException {
    return delegate().getMoreResults(value);
  }

  @Override
  default int getQueryTimeout() throws SQLException {
    return delegate().getQueryTimeout();
  }

  @Override
  default @Nullable ResultSet getResultSet() throws SQLException {
    return delegate().getResultSet();
  }

  @Override
  default int getResultSetConcurrency() throws SQLException {
    return delegate().getResultSetConcurrency();
  }

  @Override
  default int getResultSetHoldability() throws SQLException {
    return delegate().getResultSetHoldability();
  }

  @Override
  default int getResultSetType() throws SQLException {
    return delegate().getResultSetType();
  }

  @Override
  default int getUpdateCount() throws SQLException {
    return delegate().getUpdateCount();
  }

  @Override
  default @Nullable SQLWarning getWarnings() throws SQLException {
    return delegate().getWarnings();
  }

  @Override
  default boolean isCloseOnCompletion() throws SQLException {
    return delegate().isCloseOnCompletion();
  }

  @Override
  default boolean isClosed() throws SQLException {
    return delegate().isClosed();
  }

  @Override
  default boolean isPoolable() throws SQLException {
    return delegate().isPoolable();
  }

  @Override
  default boolean isSimpleIdentifier(String value) throws SQLException {
    return delegate().isSimpleIdentifier(value);
  }

  @Override
  default void setCursorName(String value) throws SQLException {
    delegate().setCursorName(value);
  }

  @Override
  default void setEscapeProcessing(boolean value) throws SQLException {
    delegate().setEscapeProcessing(value);
  }

  @Override
  default void setFetchDirection(int value) throws SQLException {
    delegate().setFetchDirection(value);
  }

  @Override
  default void setFetchSize(int value) throws SQLException {
    delegate().setFetchSize(value);
  }

  @Override
  default void setLargeMaxRows(long value) throws SQLException {
    delegate().setLargeMaxRows(value);
  }

  @Override
  default void setMaxFieldSize(int value) throws SQLException {
    delegate().setMaxFieldSize(value);
  }

  @Override
  default void setMaxRows(int value) throws SQLException {
    delegate().setMaxRows(value);
  }

  @Override
  default void setPoolable(boolean value) throws SQLException {
    delegate().setPoolable(value);
  }

  @Override
  default void setQueryTimeout(int value) throws SQLException {
    delegate().setQueryTimeout(value);
  }
}
