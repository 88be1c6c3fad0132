package dev.winnow.jdbc.internal.forward;

import java.io.InputStream;
import java.io.Reader;
import java.math.BigDecimal;
import java.net.URL;
import java.sql.Array;
import java.sql.Blob;
import java.sql.CallableStatement;
import java.sql.Clob;
import java.sql.Date;
import java.sql.NClob;
import java.sql.Ref;
import java.sql.RowId;
import java.sql.SQLException;
import java.sql.SQLType;
import java.sql.SQLXML;
import java.sql.Time;
import java.sql.Timestamp;
import java.util.Calendar;
import java.util.Map;

/** Forwards the methods of {@link CallableStatement}. */
@SuppressWarnings("InlineMeSuggester")
public interface ForwardingCallableStatement
    extends CallableStatement, ForwardingPreparedStatement {
  CallableStatement callable();

  @Override
  default Array getArray(int index) throws SQLException {
    return callable().getArray(index);
  }

  @Override
  default Array getArray(String name) throws SQLException {
    return callable().getArray(name);
  }

  @Override
  default BigDecimal getBigDecimal(int index) throws SQLException {
    return callable().getBigDecimal(index);
  }

  @Override
  default BigDecimal getBigDecimal(String name) throws SQLException {
    return callable().getBigDecimal(name);
  }

  @Override
  @Deprecated
  default BigDecimal getBigDecimal(int index, int scale) throws SQLException {
    return callable().getBigDecimal(index, scale);
  }

  @Override
  default Blob getBlob(int index) throws SQLException {
    return callable().getBlob(index);
  }

  @Override
  default Blob getBlob(String name) throws SQLException {
    return callable().getBlob(name);
  }

  @Override
  default boolean getBoolean(int index) throws SQLException {
    return callable().getBoolean(index);
  }

  @Override
  default boolean getBoolean(String name) throws SQLException {
    return callable().getBoolean(name);
  }

  @Override
  default byte getByte(int index) throws SQLException {
    return callable().getByte(index);
  }

  @Override
  default byte getByte(String name) throws SQLException {
    return callable().getByte(name);
  }

  @Override
  default byte[] getBytes(int index) throws SQLException {
    return callable().getBytes(index);
  }

  @Override
  default byte[] getBytes(String name) throws SQLException {
    return callable().getBytes(name);
  }

  @Override
  default Reader getCharacterStream(int index) throws SQLException {
    return callable().getCharacterStream(index);
  }

  @Override
  default Reader getCharacterStream(String name) throws SQLException {
    return callable().getCharacterStream(name);
  }

  @Override
  default Clob getClob(int index) throws SQLException {
    return callable().getClob(index);
  }

  @Override
  default Clob getClob(String name) throws SQLException {
    return callable().getClob(name);
  }

  @Override
  default Date getDate(int index) throws SQLException {
    return callable().getDate(index);
  }

  @Override
  default Date getDate(String name) throws SQLException {
    return callable().getDate(name);
  }

  @Override
  default Date getDate(int index, Calendar calendar) throws SQLException {
    return callable().getDate(index, calendar);
  }

  @Override
  default Date getDate(String name, Calendar calendar) throws SQLException {
    return callable().getDate(name, calendar);
  }

  @Override
  default double getDouble(int index) throws SQLException {
    return callable().getDouble(index);
  }

  @Override
  default double getDouble(String name) throws SQLException {
    return callable().getDouble(name);
  }

  @Override
  default float getFloat(int index) throws SQLException {
    return callable().getFloat(index);
  }

  @Override
  default float getFloat(String name) throws SQLException {
    return callable().getFloat(name);
  }

  @Override
  default int getInt(int index) throws SQLException {
    return callable().getInt(index);
  }

  @Override
  default int getInt(String name) throws SQLException {
    return callable().getInt(name);
  }

  @Override
  default long getLong(int index) throws SQLException {
    return callable().getLong(index);
  }

  @Override
  default long getLong(String name) throws SQLException {
    return callable().getLong(name);
  }

  @Override
  default Reader getNCharacterStream(int index) throws SQLException {
    return callable().getNCharacterStream(index);
  }

  @Override
  default Reader getNCharacterStream(String name) throws SQLException {
    return callable().getNCharacterStream(name);
  }

  @Override
  default NClob getNClob(int index) throws SQLException {
    return callable().getNClob(index);
  }

  @Override
  default NClob getNClob(String name) throws SQLException {
    return callable().getNClob(name);
  }

  @Override
  default String getNString(int index) throws SQLException {
    return callable().getNString(index);
  }

  @Override
  default String getNString(String name) throws SQLException {
    return callable().getNString(name);
  }

  @Override
  default Object getObject(int index) throws SQLException {
    return callable().getObject(index);
  }

  @Override
  default Object getObject(String name) throws SQLException {
    return callable().getObject(name);
  }

  @Override
  default <T> T getObject(int index, Class<T> type) throws SQLException {
    return callable().getObject(index, type);
  }

  @Override
  default Object getObject(int index, Map<String, Class<?>> types) throws SQLException {
    return callable().getObject(index, types);
  }

  @Override
  default <T> T getObject(String name, Class<T> type) throws SQLException {
    return callable().getObject(name, type);
  }

  @Override
  default Object getObject(String name, Map<String, Class<?>> types) throws SQLException {
    return callable().getObject(name, types);
  }

  @Override
  default Ref getRef(int index) throws SQLException {
    return callable().getRef(index);
  }

  @Override
  default Ref getRef(String name) throws SQLException {
    return callable().getRef(name);
  }

  @Override
  default RowId getRowId(int index) throws SQLException {
    return callable().getRowId(index);
  }

  @Override
  default RowId getRowId(String name) throws SQLException {
    return callable().getRowId(name);
  }

  @Override
  default SQLXML getSQLXML(int index) throws SQLException {
    return callable().getSQLXML(index);
  }

  @Override
  default SQLXML getSQLXML(String name) throws SQLException {
    return callable().getSQLXML(name);
  }

  @Override
  default short getShort(int index) throws SQLException {
    return callable().getShort(index);
  }

  @Override
  default short getShort(String name) throws SQLException {
    return callable().getShort(name);
  }

  @Override
  default String getString(int index) throws SQLException {
    return callable().getString(index);
  }

  @Override
  default String getString(String name) throws SQLException {
    return callable().getString(name);
  }

  @Override
  default Time getTime(int index) throws SQLException {
    return callable().getTime(index);
  }

  @Override
  default Time getTime(String name) throws SQLException {
    return callable().getTime(name);
  }

  @Override
  default Time getTime(int index, Calendar calendar) throws SQLException {
    return callable().getTime(index, calendar);
  }

  @Override
  default Time getTime(String name, Calendar calendar) throws SQLException {
    return callable().getTime(name, calendar);
  }

  @Override
  default Timestamp getTimestamp(int index) throws SQLException {
    return callable().getTimestamp(index);
  }

  @Override
  default Timestamp getTimestamp(String name) throws SQLException {
    return callable().getTimestamp(name);
  }

  @Override
  default Timestamp getTimestamp(int index, Calendar calendar) throws SQLException {
    return callable().getTimestamp(index, calendar);
  }

  @Override
  default Timestamp getTimestamp(String name, Calendar calendar) throws SQLException {
    return callable().getTimestamp(name, calendar);
  }

  @Override
  default URL getURL(int index) throws SQLException {
    return callable().getURL(index);
  }

  @Override
  default URL getURL(String name) throws SQLException {
    return callable().getURL(name);
  }

  @Override
  default void registerOutParameter(int index, int type) throws SQLException {
    callable().registerOutParameter(index, type);
  }

  @Override
  default void registerOutParameter(String name, int type) throws SQLException {
    callable().registerOutParameter(name, type);
  }

  @Override
  default void registerOutParameter(int index, SQLType type) throws SQLException {
    callable().registerOutParameter(index, type);
  }

  @Override
  default void registerOutParameter(String name, SQLType type) throws SQLException {
    callable().registerOutParameter(name, type);
  }

  @Override
  default void registerOutParameter(int index, int type, int scale) throws SQLException {
    callable().registerOutParameter(index, type, scale);
  }

  @Override
  default void registerOutParameter(int index, int type, String typeName) throws SQLException {
    callable().registerOutParameter(index, type, typeName);
  }

  @Override
  default void registerOutParameter(String name, int type, int scale) throws SQLException {
    callable().registerOutParameter(name, type, scale);
  }

  @Override
  default void registerOutParameter(String name, int type, String typeName) throws SQLException {
    callable().registerOutParameter(name, type, typeName);
  }

  @Override
  default void registerOutParameter(int index, SQLType type, int scale) throws SQLException {
    callable().registerOutParameter(index, type, scale);
  }

  @Override
  default void registerOutParameter(int index, SQLType type, String typeName) throws SQLException {
    callable().registerOutParameter(index, type, typeName);
  }

  @Override
  default void registerOutParameter(String name, SQLType type, int scale) throws SQLException {
    callable().registerOutParameter(name, type, scale);
  }

  @Override
  default void registerOutParameter(String name, SQLType type, String typeName)
      throws SQLException {
    callable().registerOutParameter(name, type, typeName);
  }

  @Override
  default void setAsciiStream(String name, InputStream value) throws SQLException {
    callable().setAsciiStream(name, value);
  }

  @Override
  default void setAsciiStream(String name, InputStream value, int length) throws SQLException {
    callable().setAsciiStream(name, value, length);
  }

  @Override
  default void setAsciiStream(String name, InputStream value, long length) throws SQLException {
    callable().setAsciiStream(name, value, length);
  }

  @Override
  default void setBigDecimal(String name, BigDecimal value) throws SQLException {
    callable().setBigDecimal(name, value);
  }

  @Override
  default void setBinaryStream(String name, InputStream value) throws SQLException {
    callable().setBinaryStream(name, value);
  }

  @Override
  default void setBinaryStream(String name, InputStream value, int length) throws SQLException {
    callable().setBinaryStream(name, value, length);
  }

  @Override
  default void setBinaryStream(String name, InputStream value, long length) throws SQLException {
    callable().setBinaryStream(name, value, length);
  }

  @Override
  default void setBlob(String name, InputStream value) throws SQLException {
    callable().setBlob(name, value);
  }

  @Override
  default void setBlob(String name, Blob value) throws SQLException {
    callable().setBlob(name, value);
  }

  @Override
  default void setBlob(String name, InputStream value, long length) throws SQLException {
    callable().setBlob(name, value, length);
  }

  @Override
  default void setBoolean(String name, boolean value) throws SQLException {
    callable().setBoolean(name, value);
  }

  @Override
  default void setByte(String name, byte value) throws SQLException {
    callable().setByte(name, value);
  }

  @Override
  default void setBytes(String name, byte[] value) throws SQLException {
    callable().setBytes(name, value);
  }

  @Override
  default void setCharacterStream(String name, Reader value) throws SQLException {
    callable().setCharacterStream(name, value);
  }

  @Override
  default void setCharacterStream(String name, Reader value, int length) throws SQLException {
    callable().setCharacterStream(name, value, length);
  }

  @Override
  default void setCharacterStream(String name, Reader value, long length) throws SQLException {
    callable().setCharacterStream(name, value, length);
  }

  @Override
  default void setClob(String name, Reader value) throws SQLException {
    callable().setClob(name, value);
  }

  @Override
  default void setClob(String name, Clob value) throws SQLException {
    callable().setClob(name, value);
  }

  @Override
  default void setClob(String name, Reader value, long length) throws SQLException {
    callable().setClob(name, value, length);
  }

  @Override
  default void setDate(String name, Date value) throws SQLException {
    callable().setDate(name, value);
  }

  @Override
  default void setDate(String name, Date value, Calendar calendar) throws SQLException {
    callable().setDate(name, value, calendar);
  }

  @Override
  default void setDouble(String name, double value) throws SQLException {
    callable().setDouble(name, value);
  }

  @Override
  default void setFloat(String name, float value) throws SQLException {
    callable().setFloat(name, value);
  }

  @Override
  default void setInt(String name, int value) throws SQLException {
    callable().setInt(name, value);
  }

  @Override
  default void setLong(String name, long value) throws SQLException {
    callable().setLong(name, value);
  }

  @Override
  default void setNCharacterStream(String name, Reader value) throws SQLException {
    callable().setNCharacterStream(name, value);
  }

  @Override
  default void setNCharacterStream(String name, Reader value, long length) throws SQLException {
    callable().setNCharacterStream(name, value, length);
  }

  @Override
  default void setNClob(String name, Reader value) throws SQLException {
    callable().setNClob(name, value);
  }

  @Override
  default void setNClob(String name, NClob value) throws SQLException {
    callable().setNClob(name, value);
  }

  @Override
  default void setNClob(String name, Reader value, long length) throws SQLException {
    callable().setNClob(name, value, length);
  }

  @Override
  default void setNString(String name, String value) throws SQLException {
    callable().setNString(name, value);
  }

  @Override
  default void setNull(String name, int type) throws SQLException {
    callable().setNull(name, type);
  }

  @Override
  default void setNull(String name, int type, String typeName) throws SQLException {
    callable().setNull(name, type, typeName);
  }

  @Override
  default void setObject(String name, Object value) throws SQLException {
    callable().setObject(name, value);
  }

  @Override
  default void setObject(String name, Object value, int type) throws SQLException {
    callable().setObject(name, value, type);
  }

  @Override
  default void setObject(String name, Object value, SQLType type) throws SQLException {
    callable().setObject(name, value, type);
  }

  @Override
  default void setObject(String name, Object value, int type, int scaleOrLength)
      throws SQLException {
    callable().setObject(name, value, type, scaleOrLength);
  }

  @Override
  default void setObject(String name, Object value, SQLType type, int scaleOrLength)
      throws SQLException {
    callable().setObject(name, value, type, scaleOrLength);
  }

  @Override
  default void setRowId(String name, RowId value) throws SQLException {
    callable().setRowId(name, value);
  }

  @Override
  default void setSQLXML(String name, SQLXML value) throws SQLException {
    callable().setSQLXML(name, value);
  }

  @Override
  default void setShort(String name, short value) throws SQLException {
    callable().setShort(name, value);
  }

  @Override
  default void setString(String name, String value) throws SQLException {
    callable().setString(name, value);
  }

  @Override
  default void setTime(String name, Time value) throws SQLException {
    callable().setTime(name, value);
  }

  @Override
  default void setTime(String name, Time value, Calendar calendar) throws SQLException {
    callable().setTime(name, value, calendar);
  }

  @Override
  default void setTimestamp(String name, Timestamp value) throws SQLException {
    callable().setTimestamp(name, value);
  }

  @Override
  default void setTimestamp(String name, Timestamp value, Calendar calendar) throws SQLException {
    callable().setTimestamp(name, value, calendar);
  }

  @Override
  default void setURL(String name, URL value) throws SQLException {
    callable().setURL(name, value);
  }

  @Override
  default boolean wasNull() throws SQLException {
    return callable().wasNull();
  }
}
