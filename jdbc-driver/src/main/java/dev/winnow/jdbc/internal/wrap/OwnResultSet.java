package dev.winnow.jdbc.internal.wrap;

import java.sql.ResultSet;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** The rows of one of Winnow's commands. It adds what tools use and the JDK's row set lacks. */
final class OwnResultSet extends WrappedResultSet {
  private boolean closed;

  OwnResultSet(WrappedStatement statement, ResultSet rows) {
    super(statement, rows);
  }

  @Override
  public void close() throws SQLException {
    closed = true;
    super.close();
  }

  /** The row set throws if it is asked again after its last row. */
  @Override
  public boolean next() throws SQLException {
    return !isAfterLast() && (getRow() > 0 || isBeforeFirst()) && super.next();
  }

  @Override
  public boolean isClosed() {
    return closed;
  }

  @Override
  public <T> @Nullable T getObject(int index, Class<T> type) throws SQLException {
    Object value = getObject(index);
    if (value == null || type.isInstance(value)) {
      return type.cast(value);
    }
    return type.cast(
        switch (type.getSimpleName()) {
          case "String" -> getString(index);
          case "Integer" -> getInt(index);
          case "Long" -> getLong(index);
          case "Double" -> getDouble(index);
          case "BigDecimal" -> getBigDecimal(index);
          default ->
              throw new SQLException(
                  "Column " + index + " cannot be read as " + type.getName() + ".", "22018");
        });
  }

  @Override
  public <T> @Nullable T getObject(String name, Class<T> type) throws SQLException {
    return getObject(findColumn(name), type);
  }

  @Override
  public int getConcurrency() {
    return CONCUR_READ_ONLY;
  }

  @Override
  public int getHoldability() {
    return HOLD_CURSORS_OVER_COMMIT;
  }

  @Override
  public boolean rowInserted() {
    return false;
  }
}
