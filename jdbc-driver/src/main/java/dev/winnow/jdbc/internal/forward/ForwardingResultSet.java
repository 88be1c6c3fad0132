package dev.winnow.jdbc.internal.forward;

import java.io.InputStream;
import java.io.Reader;
import java.math.BigDecimal;
import java.net.URL;
import java.sql.Array;
import java.sql.Blob;
import java.sql.Clob;
import java.sql.Date;
import java.sql.NClob;
import java.sql.Ref;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.RowId;
import java.sql.SQLException;
import java.sql.SQLType;
import java.sql.SQLWarning;
import java.sql.SQLXML;
import java.sql.Time;
import java.sql.Timestamp;
import java.util.Calendar;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Forwards the methods of {@link ResultSet}. */
@SuppressWarnings("InlineMeSuggester")
public interface ForwardingResultSet extends ResultSet, ForwardingWrapper {
  @Override
  ResultSet delegate();

  @Override
  default boolean absolute(int value) throws SQLException {
    return delegate().absolute(value);
  }

  @Override
  default void afterLast() throws SQLException {
    delegate().afterLast();
  }

  @Override
  default void beforeFirst() throws SQLException {
    delegate().beforeFirst();
  }

  @Override
  default void cancelRowUpdates() throws SQLException {
    delegate().cancelRowUpdates();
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
  default void deleteRow() throws SQLException {
    delegate().deleteRow();
  }

  @Override
  default int findColumn(String name) throws SQLException {
    return delegate().findColumn(name);
  }

  @Override
  default boolean first() throws SQLException {
    return delegate().first();
  }

  @Override
  default Array getArray(int index) throws SQLException {
    return delegate().getArray(index);
  }

  @Override
  default Array getArray(String name) throws SQLException {
    return delegate().getArray(name);
  }

  @Override
  default InputStream getAsciiStream(int index) throws SQLException {
    return delegate().getAsciiStream(index);
  }

  @Override
  default InputStream getAsciiStream(String name) throws SQLException {
    return delegate().getAsciiStream(name);
  }

  @Override
  default BigDecimal getBigDecimal(int index) throws SQLException {
    return delegate().getBigDecimal(index);
  }

  @Override
  default BigDecimal getBigDecimal(String name) throws SQLException {
    return delegate().getBigDecimal(name);
  }

  @Override
  @Deprecated
  default BigDecimal getBigDecimal(int index, int scale) throws SQLException {
    return delegate().getBigDecimal(index, scale);
  }

  @Override
  @Deprecated
  default BigDecimal getBigDecimal(String name, int scale) throws SQLException {
    return delegate().getBigDecimal(name, scale);
  }

  @Override
  default InputStream getBinaryStream(int index) throws SQLException {
    return delegate().getBinaryStream(index);
  }

  @Override
  default InputStream getBinaryStream(String name) throws SQLException {
    return delegate().getBinaryStream(name);
  }

  @Override
  default Blob getBlob(int index) throws SQLException {
    return delegate().getBlob(index);
  }

  @Override
  default Blob getBlob(String name) throws SQLException {
    return delegate().getBlob(name);
  }

  @Override
  default boolean getBoolean(int index) throws SQLException {
    return delegate().getBoolean(index);
  }

  @Override
  default boolean getBoolean(String name) throws SQLException {
    return delegate().getBoolean(name);
  }

  @Override
  default byte getByte(int index) throws SQLException {
    return delegate().getByte(index);
  }

  @Override
  default byte getByte(String name) throws SQLException {
    return delegate().getByte(name);
  }

  @Override
  default byte[] getBytes(int index) throws SQLException {
    return delegate().getBytes(index);
  }

  @Override
  default byte[] getBytes(String name) throws SQLException {
    return delegate().getBytes(name);
  }

  @Override
  default Reader getCharacterStream(int index) throws SQLException {
    return delegate().getCharacterStream(index);
  }

  @Override
  default Reader getCharacterStream(String name) throws SQLException {
    return delegate().getCharacterStream(name);
  }

  @Override
  default Clob getClob(int index) throws SQLException {
    return delegate().getClob(index);
  }

  @Override
  default Clob getClob(String name) throws SQLException {
    return delegate().getClob(name);
  }

  @Override
  default int getConcurrency() throws SQLException {
    return delegate().getConcurrency();
  }

  @Override
  default String getCursorName() throws SQLException {
    return delegate().getCursorName();
  }

  @Override
  default Date getDate(int index) throws SQLException {
    return delegate().getDate(index);
  }

  @Override
  default Date getDate(String name) throws SQLException {
    return delegate().getDate(name);
  }

  @Override
  default Date getDate(int index, Calendar calendar) throws SQLException {
    return delegate().getDate(index, calendar);
  }

  @Override
  default Date getDate(String name, Calendar calendar) throws SQLException {
    return delegate().getDate(name, calendar);
  }

  @Override
  default double getDouble(int index) throws SQLException {
    return delegate().getDouble(index);
  }

  @Override
  default double getDouble(String name) throws SQLException {
    return delegate().getDouble(name);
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
  default float getFloat(int index) throws SQLException {
    return delegate().getFloat(index);
  }

  @Override
  default float getFloat(String name) throws SQLException {
    return delegate().getFloat(name);
  }

  @Override
  default int getHoldability() throws SQLException {
    return delegate().getHoldability();
  }

  @Override
  default int getInt(int index) throws SQLException {
    return delegate().getInt(index);
  }

  @Override
  default int getInt(String name) throws SQLException {
    return delegate().getInt(name);
  }

  @Override
  default long getLong(int index) throws SQLException {
    return delegate().getLong(index);
  }

  @Override
  default long getLong(String name) throws SQLException {
    return delegate().getLong(name);
  }

  @Override
  default ResultSetMetaData getMetaData() throws SQLException {
    return delegate().getMetaData();
  }

  @Override
  default Reader getNCharacterStream(int index) throws SQLException {
    return delegate().getNCharacterStream(index);
  }

  @Override
  default Reader getNCharacterStream(String name) throws SQLException {
    return delegate().getNCharacterStream(name);
  }

  @Override
  default NClob getNClob(int index) throws SQLException {
    return delegate().getNClob(index);
  }

  @Override
  default NClob getNClob(String name) throws SQLException {
    return delegate().getNClob(name);
  }

  @Override
  default String getNString(int index) throws SQLException {
    return delegate().getNString(index);
  }

  @Override
  default String getNString(String name) throws SQLException {
    return delegate().getNString(name);
  }

  @Override
  default Object getObject(int index) throws SQLException {
    return delegate().getObject(index);
  }

  @Override
  default Object getObject(String name) throws SQLException {
    return delegate().getObject(name);
  }

  @Override
  default <T> @Nullable T getObject(int index, Class<T> type) throws SQLException {
    return delegate().getObject(index, type);
  }

  @Override
  default Object getObject(int index, Map<String, Class<?>> types) throws SQLException {
    return delegate().getObject(index, types);
  }

  @Override
  default <T> @Nullable T getObject(String name, Class<T> type) throws SQLException {
    return delegate().getObject(name, type);
  }

  @Override
  default Object getObject(String name, Map<String, Class<?>> types) throws SQLException {
    return delegate().getObject(name, types);
  }

  @Override
  default Ref getRef(int index) throws SQLException {
    return delegate().getRef(index);
  }

  @Override
  default Ref getRef(String name) throws SQLException {
    return delegate().getRef(name);
  }

  @Override
  default int getRow() throws SQLException {
    return delegate().getRow();
  }

  @Override
  default RowId getRowId(int index) throws SQLException {
    return delegate().getRowId(index);
  }

  @Override
  default RowId getRowId(String name) throws SQLException {
    return delegate().getRowId(name);
  }

  @Override
  default SQLXML getSQLXML(int index) throws SQLException {
    return delegate().getSQLXML(index);
  }

  @Override
  default SQLXML getSQLXML(String name) throws SQLException {
    return delegate().getSQLXML(name);
  }

  @Override
  default short getShort(int index) throws SQLException {
    return delegate().getShort(index);
  }

  @Override
  default short getShort(String name) throws SQLException {
    return delegate().getShort(name);
  }

  @Override
  default String getString(int index) throws SQLException {
    return delegate().getString(index);
  }

  @Override
  default String getString(String name) throws SQLException {
    return delegate().getString(name);
  }

  @Override
  default Time getTime(int index) throws SQLException {
    return delegate().getTime(index);
  }

  @Override
  default Time getTime(String name) throws SQLException {
    return delegate().getTime(name);
  }

  @Override
  default Time getTime(int index, Calendar calendar) throws SQLException {
    return delegate().getTime(index, calendar);
  }

  @Override
  default Time getTime(String name, Calendar calendar) throws SQLException {
    return delegate().getTime(name, calendar);
  }

  @Override
  default Timestamp getTimestamp(int index) throws SQLException {
    return delegate().getTimestamp(index);
  }

  @Override
  default Timestamp getTimestamp(String name) throws SQLException {
    return delegate().getTimestamp(name);
  }

  @Override
  default Timestamp getTimestamp(int index, Calendar calendar) throws SQLException {
    return delegate().getTimestamp(index, calendar);
  }

  @Override
  default Timestamp getTimestamp(String name, Calendar calendar) throws SQLException {
    return delegate().getTimestamp(name, calendar);
  }

  @Override
  default int getType() throws SQLException {
    return delegate().getType();
  }

  @Override
  default URL getURL(int index) throws SQLException {
    return delegate().getURL(index);
  }

  @Override
  default URL getURL(String name) throws SQLException {
    return delegate().getURL(name);
  }

  @Override
  @Deprecated
  default InputStream getUnicodeStream(int index) throws SQLException {
    return delegate().getUnicodeStream(index);
  }

  @Override
  @Deprecated
  default InputStream getUnicodeStream(String name) throws SQLException {
    return delegate().getUnicodeStream(name);
  }

  @Override
  default SQLWarning getWarnings() throws SQLException {
    return delegate().getWarnings();
  }

  @Override
  default void insertRow() throws SQLException {
    delegate().insertRow();
  }

  @Override
  default boolean isAfterLast() throws SQLException {
    return delegate().isAfterLast();
  }

  @Override
  default boolean isBeforeFirst() throws SQLException {
    return delegate().isBeforeFirst();
  }

  @Override
  default boolean isClosed() throws SQLException {
    return delegate().isClosed();
  }

  @Override
  default boolean isFirst() throws SQLException {
    return delegate().isFirst();
  }

  @Override
  default boolean isLast() throws SQLException {
    return delegate().isLast();
  }

  @Override
  default boolean last() throws SQLException {
    return delegate().last();
  }

  @Override
  default void moveToCurrentRow() throws SQLException {
    delegate().moveToCurrentRow();
  }

  @Override
  default void moveToInsertRow() throws SQLException {
    delegate().moveToInsertRow();
  }

  @Override
  default boolean next() throws SQLException {
    return delegate().next();
  }

  @Override
  default boolean previous() throws SQLException {
    return delegate().previous();
  }

  @Override
  default void refreshRow() throws SQLException {
    delegate().refreshRow();
  }

  @Override
  default boolean relative(int value) throws SQLException {
    return delegate().relative(value);
  }

  @Override
  default boolean rowDeleted() throws SQLException {
    return delegate().rowDeleted();
  }

  @Override
  default boolean rowInserted() throws SQLException {
    return delegate().rowInserted();
  }

  @Override
  default boolean rowUpdated() throws SQLException {
    return delegate().rowUpdated();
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
  default void updateArray(int index, Array value) throws SQLException {
    delegate().updateArray(index, value);
  }

  @Override
  default void updateArray(String name, Array value) throws SQLException {
    delegate().updateArray(name, value);
  }

  @Override
  default void updateAsciiStream(int index, InputStream value) throws SQLException {
    delegate().updateAsciiStream(index, value);
  }

  @Override
  default void updateAsciiStream(String name, InputStream value) throws SQLException {
    delegate().updateAsciiStream(name, value);
  }

  @Override
  default void updateAsciiStream(int index, InputStream value, int length) throws SQLException {
    delegate().updateAsciiStream(index, value, length);
  }

  @Override
  default void updateAsciiStream(int index, InputStream value, long length) throws SQLException {
    delegate().updateAsciiStream(index, value, length);
  }

  @Override
  default void updateAsciiStream(String name, InputStream value, int length) throws SQLException {
    delegate().updateAsciiStream(name, value, length);
  }

  @Override
  default void updateAsciiStream(String name, InputStream value, long length) throws SQLException {
    delegate().updateAsciiStream(name, value, length);
  }

  @Override
  default void updateBigDecimal(int index, BigDecimal value) throws SQLException {
    delegate().updateBigDecimal(index, value);
  }

  @Override
  default void updateBigDecimal(String name, BigDecimal value) throws SQLException {
    delegate().updateBigDecimal(name, value);
  }

  @Override
  default void updateBinaryStream(int index, InputStream value) throws SQLException {
    delegate().updateBinaryStream(index, value);
  }

  @Override
  default void updateBinaryStream(String name, InputStream value) throws SQLException {
    delegate().updateBinaryStream(name, value);
  }

  @Override
  default void updateBinaryStream(int index, InputStream value, int length) throws SQLException {
    delegate().updateBinaryStream(index, value, length);
  }

  @Override
  default void updateBinaryStream(int index, InputStream value, long length) throws SQLException {
    delegate().updateBinaryStream(index, value, length);
  }

  @Override
  default void updateBinaryStream(String name, InputStream value, int length) throws SQLException {
    delegate().updateBinaryStream(name, value, length);
  }

  @Override
  default void updateBinaryStream(String name, InputStream value, long length) throws SQLException {
    delegate().updateBinaryStream(name, value, length);
  }

  @Override
  default void updateBlob(int index, InputStream value) throws SQLException {
    delegate().updateBlob(index, value);
  }

  @Override
  default void updateBlob(int index, Blob value) throws SQLException {
    delegate().updateBlob(index, value);
  }

  @Override
  default void updateBlob(String name, InputStream value) throws SQLException {
    delegate().updateBlob(name, value);
  }

  @Override
  default void updateBlob(String name, Blob value) throws SQLException {
    delegate().updateBlob(name, value);
  }

  @Override
  default void updateBlob(int index, InputStream value, long length) throws SQLException {
    delegate().updateBlob(index, value, length);
  }

  @Override
  default void updateBlob(String name, InputStream value, long length) throws SQLException {
    delegate().updateBlob(name, value, length);
  }

  @Override
  default void updateBoolean(int index, boolean value) throws SQLException {
    delegate().updateBoolean(index, value);
  }

  @Override
  default void updateBoolean(String name, boolean value) throws SQLException {
    delegate().updateBoolean(name, value);
  }

  @Override
  default void updateByte(int index, byte value) throws SQLException {
    delegate().updateByte(index, value);
  }

  @Override
  default void updateByte(String name, byte value) throws SQLException {
    delegate().updateByte(name, value);
  }

  @Override
  default void updateBytes(int index, byte[] value) throws SQLException {
    delegate().updateBytes(index, value);
  }

  @Override
  default void updateBytes(String name, byte[] value) throws SQLException {
    delegate().updateBytes(name, value);
  }

  @Override
  default void updateCharacterStream(int index, Reader value) throws SQLException {
    delegate().updateCharacterStream(index, value);
  }

  @Override
  default void updateCharacterStream(String name, Reader value) throws SQLException {
    delegate().updateCharacterStream(name, value);
  }

  @Override
  default void updateCharacterStream(int index, Reader value, int length) throws SQLException {
    delegate().updateCharacterStream(index, value, length);
  }

  @Override
  default void updateCharacterStream(int index, Reader value, long length) throws SQLException {
    delegate().updateCharacterStream(index, value, length);
  }

  @Override
  default void updateCharacterStream(String name, Reader value, int length) throws SQLException {
    delegate().updateCharacterStream(name, value, length);
  }

  @Override
  default void updateCharacterStream(String name, Reader value, long length) throws SQLException {
    delegate().updateCharacterStream(name, value, length);
  }

  @Override
  default void updateClob(int index, Reader value) throws SQLException {
    delegate().updateClob(index, value);
  }

  @Override
  default void updateClob(int index, Clob value) throws SQLException {
    delegate().updateClob(index, value);
  }

  @Override
  default void updateClob(String name, Reader value) throws SQLException {
    delegate().updateClob(name, value);
  }

  @Override
  default void updateClob(String name, Clob value) throws SQLException {
    delegate().updateClob(name, value);
  }

  @Override
  default void updateClob(int index, Reader value, long length) throws SQLException {
    delegate().updateClob(index, value, length);
  }

  @Override
  default void updateClob(String name, Reader value, long length) throws SQLException {
    delegate().updateClob(name, value, length);
  }

  @Override
  default void updateDate(int index, Date value) throws SQLException {
    delegate().updateDate(index, value);
  }

  @Override
  default void updateDate(String name, Date value) throws SQLException {
    delegate().updateDate(name, value);
  }

  @Override
  default void updateDouble(int index, double value) throws SQLException {
    delegate().updateDouble(index, value);
  }

  @Override
  default void updateDouble(String name, double value) throws SQLException {
    delegate().updateDouble(name, value);
  }

  @Override
  default void updateFloat(int index, float value) throws SQLException {
    delegate().updateFloat(index, value);
  }

  @Override
  default void updateFloat(String name, float value) throws SQLException {
    delegate().updateFloat(name, value);
  }

  @Override
  default void updateInt(int index, int value) throws SQLException {
    delegate().updateInt(index, value);
  }

  @Override
  default void updateInt(String name, int value) throws SQLException {
    delegate().updateInt(name, value);
  }

  @Override
  default void updateLong(int index, long value) throws SQLException {
    delegate().updateLong(index, value);
  }

  @Override
  default void updateLong(String name, long value) throws SQLException {
    delegate().updateLong(name, value);
  }

  @Override
  default void updateNCharacterStream(int index, Reader value) throws SQLException {
    delegate().updateNCharacterStream(index, value);
  }

  @Override
  default void updateNCharacterStream(String name, Reader value) throws SQLException {
    delegate().updateNCharacterStream(name, value);
  }

  @Override
  default void updateNCharacterStream(int index, Reader value, long length) throws SQLException {
    delegate().updateNCharacterStream(index, value, length);
  }

  @Override
  default void updateNCharacterStream(String name, Reader value, long length) throws SQLException {
    delegate().updateNCharacterStream(name, value, length);
  }

  @Override
  default void updateNClob(int index, Reader value) throws SQLException {
    delegate().updateNClob(index, value);
  }

  @Override
  default void updateNClob(int index, NClob value) throws SQLException {
    delegate().updateNClob(index, value);
  }

  @Override
  default void updateNClob(String name, Reader value) throws SQLException {
    delegate().updateNClob(name, value);
  }

  @Override
  default void updateNClob(String name, NClob value) throws SQLException {
    delegate().updateNClob(name, value);
  }

  @Override
  default void updateNClob(int index, Reader value, long length) throws SQLException {
    delegate().updateNClob(index, value, length);
  }

  @Override
  default void updateNClob(String name, Reader value, long length) throws SQLException {
    delegate().updateNClob(name, value, length);
  }

  @Override
  default void updateNString(int index, String value) throws SQLException {
    delegate().updateNString(index, value);
  }

  @Override
  default void updateNString(String name, String value) throws SQLException {
    delegate().updateNString(name, value);
  }

  @Override
  default void updateNull(int index) throws SQLException {
    delegate().updateNull(index);
  }

  @Override
  default void updateNull(String name) throws SQLException {
    delegate().updateNull(name);
  }

  @Override
  default void updateObject(int index, Object value) throws SQLException {
    delegate().updateObject(index, value);
  }

  @Override
  default void updateObject(String name, Object value) throws SQLException {
    delegate().updateObject(name, value);
  }

  @Override
  default void updateObject(int index, Object value, int scaleOrLength) throws SQLException {
    delegate().updateObject(index, value, scaleOrLength);
  }

  @Override
  default void updateObject(String name, Object value, int scaleOrLength) throws SQLException {
    delegate().updateObject(name, value, scaleOrLength);
  }

  @Override
  default void updateObject(int index, Object value, SQLType type) throws SQLException {
    delegate().updateObject(index, value, type);
  }

  @Override
  default void updateObject(String name, Object value, SQLType type) throws SQLException {
    delegate().updateObject(name, value, type);
  }

  @Override
  default void updateObject(int index, Object value, SQLType type, int scaleOrLength)
      throws SQLException {
    delegate().updateObject(index, value, type, scaleOrLength);
  }

  @Override
  default void updateObject(String name, Object value, SQLType type, int scaleOrLength)
      throws SQLException {
    delegate().updateObject(name, value, type, scaleOrLength);
  }

  @Override
  default void updateRef(int index, Ref value) throws SQLException {
    delegate().updateRef(index, value);
  }

  @Override
  default void updateRef(String name, Ref value) throws SQLException {
    delegate().updateRef(name, value);
  }

  @Override
  default void updateRow() throws SQLException {
    delegate().updateRow();
  }

  @Override
  default void updateRowId(int index, RowId value) throws SQLException {
    delegate().updateRowId(index, value);
  }

  @Override
  default void updateRowId(String name, RowId value) throws SQLException {
    delegate().updateRowId(name, value);
  }

  @Override
  default void updateSQLXML(int index, SQLXML value) throws SQLException {
    delegate().updateSQLXML(index, value);
  }

  @Override
  default void updateSQLXML(String name, SQLXML value) throws SQLException {
    delegate().updateSQLXML(name, value);
  }

  @Override
  default void updateShort(int index, short value) throws SQLException {
    delegate().updateShort(index, value);
  }

  @Override
  default void updateShort(String name, short value) throws SQLException {
    delegate().updateShort(name, value);
  }

  @Override
  default void updateString(int index, String value) throws SQLException {
    delegate().updateString(index, value);
  }

  @Override
  default void updateString(String name, String value) throws SQLException {
    delegate().updateString(name, value);
  }

  @Override
  default void updateTime(int index, Time value) throws SQLException {
    delegate().updateTime(index, value);
  }

  @Override
  default void updateTime(String name, Time value) throws SQLException {
    delegate().updateTime(name, value);
  }

  @Override
  default void updateTimestamp(int index, Timestamp value) throws SQLException {
    delegate().updateTimestamp(index, value);
  }

  @Override
  default void updateTimestamp(String name, Timestamp value) throws SQLException {
    delegate().updateTimestamp(name, value);
  }

  @Override
  default boolean wasNull() throws SQLException {
    return delegate().wasNull();
  }
}
