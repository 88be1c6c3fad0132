package dev.winnow.jdbc.internal.forward;

import java.sql.Array;
import java.sql.Blob;
import java.sql.Clob;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.NClob;
import java.sql.SQLClientInfoException;
import java.sql.SQLException;
import java.sql.SQLWarning;
import java.sql.SQLXML;
import java.sql.Savepoint;
import java.sql.ShardingKey;
import java.sql.Struct;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.Executor;

/** Forwards the methods of {@link Connection}. */
public interface ForwardingConnection extends Connection, ForwardingWrapper {
  @Override
  Connection delegate();

  @Override
  default void abort(Executor executor) throws SQLException {
    delegate().abort(executor);
  }

  @Override
  default void beginRequest() throws SQLException {
    delegate().beginRequest();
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
  default void commit() throws SQLException {
    delegate().commit();
  }

  @Override
  default Array createArrayOf(String typeName, Object[] elements) throws SQLException {
    return delegate().createArrayOf(typeName, elements);
  }

  @Override
  default Blob createBlob() throws SQLException {
    return delegate().createBlob();
  }

  @Override
  default Clob createClob() throws SQLException {
    return delegate().createClob();
  }

  @Override
  default NClob createNClob() throws SQLException {
    return delegate().createNClob();
  }

  @Override
  default SQLXML createSQLXML() throws SQLException {
    return delegate().createSQLXML();
  }

  @Override
  default Struct createStruct(String typeName, Object[] elements) throws SQLException {
    return delegate().createStruct(typeName, elements);
  }

  @Override
  default void endRequest() throws SQLException {
    delegate().endRequest();
  }

  @Override
  default boolean getAutoCommit() throws SQLException {
    return delegate().getAutoCommit();
  }

  @Override
  default String getCatalog() throws SQLException {
    return delegate().getCatalog();
  }

  @Override
  default Properties getClientInfo() throws SQLException {
    return delegate().getClientInfo();
  }

  @Override
  default String getClientInfo(String name) throws SQLException {
    return delegate().getClientInfo(name);
  }

  @Override
  default int getHoldability() throws SQLException {
    return delegate().getHoldability();
  }

  @Override
  default DatabaseMetaData getMetaData() throws SQLException {
    return delegate().getMetaData();
  }

  @Override
  default int getNetworkTimeout() throws SQLException {
    return delegate().getNetworkTimeout();
  }

  @Override
  default String getSchema() throws SQLException {
    return delegate().getSchema();
  }

  @Override
  default int getTransactionIsolation() throws SQLException {
    return delegate().getTransactionIsolation();
  }

  @Override
  default Map<String, Class<?>> getTypeMap() throws SQLException {
    return delegate().getTypeMap();
  }

  @Override
  default SQLWarning getWarnings() throws SQLException {
    return delegate().getWarnings();
  }

  @Override
  default boolean isClosed() throws SQLException {
    return delegate().isClosed();
  }

  @Override
  default boolean isReadOnly() throws SQLException {
    return delegate().isReadOnly();
  }

  @Override
  default boolean isValid(int timeout) throws SQLException {
    return delegate().isValid(timeout);
  }

  @Override
  default String nativeSQL(String sql) throws SQLException {
    return delegate().nativeSQL(sql);
  }

  @Override
  default void releaseSavepoint(Savepoint savepoint) throws SQLException {
    delegate().releaseSavepoint(savepoint);
  }

  @Override
  default void rollback() throws SQLException {
    delegate().rollback();
  }

  @Override
  default void rollback(Savepoint savepoint) throws SQLException {
    delegate().rollback(savepoint);
  }

  @Override
  default void setAutoCommit(boolean value) throws SQLException {
    delegate().setAutoCommit(value);
  }

  @Override
  default void setCatalog(String value) throws SQLException {
    delegate().setCatalog(value);
  }

  @Override
  default void setClientInfo(Properties properties) throws SQLClientInfoException {
    delegate().setClientInfo(properties);
  }

  @Override
  default void setClientInfo(String name, String value) throws SQLClientInfoException {
    delegate().setClientInfo(name, value);
  }

  @Override
  default void setHoldability(int value) throws SQLException {
    delegate().setHoldability(value);
  }

  @Override
  default void setNetworkTimeout(Executor executor, int timeout) throws SQLException {
    delegate().setNetworkTimeout(executor, timeout);
  }

  @Override
  default void setReadOnly(boolean value) throws SQLException {
    delegate().setReadOnly(value);
  }

  @Override
  default Savepoint setSavepoint() throws SQLException {
    return delegate().setSavepoint();
  }

  @Override
  default Savepoint setSavepoint(String value) throws SQLException {
    return delegate().setSavepoint(value);
  }

  @Override
  default void setSchema(String value) throws SQLException {
    delegate().setSchema(value);
  }

  @Override
  default void setShardingKey(ShardingKey key) throws SQLException {
    delegate().setShardingKey(key);
  }

  @Override
  default void setShardingKey(ShardingKey key, ShardingKey superKey) throws SQLException {
    delegate().setShardingKey(key, superKey);
  }

  @Override
  default boolean setShardingKeyIfValid(ShardingKey key, int timeout) throws SQLException {
    return delegate().setShardingKeyIfValid(key, timeout);
  }

  @Override
  default boolean setShardingKeyIfValid(ShardingKey key, ShardingKey superKey, int timeout)
      throws SQLException {
    return delegate().setShardingKeyIfValid(key, superKey, timeout);
  }

  @Override
  default void setTransactionIsolation(int value) throws SQLException {
    delegate().setTransactionIsolation(value);
  }

  @Override
  default void setTypeMap(Map<String, Class<?>> value) throws SQLException {
    delegate().setTypeMap(value);
  }
}
