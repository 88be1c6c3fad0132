package dev.winnow.jdbc.internal.dialect;

import dev.winnow.calcite.internal.hint.ColumnName;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;

/**
 * What a backend can tell of the tables that a statement names. The defaults ask JDBC's metadata.
 */
public class TableCatalog {
  final Dialect dialect;
  final Connection connection;
  final Lookup lookup;

  TableCatalog(Dialect dialect, Connection connection, Lookup lookup) {
    this.dialect = dialect;
    this.connection = connection;
    this.lookup = lookup;
  }

  /** Whether a name surely means a table that holds its rows, and no view or the like. */
  public boolean isTable(ColumnName name) throws SQLException {
    return new TableFacts(connection, name).isTable();
  }

  /** The SQL of columns that tell a table's rows apart and sort fast; empty if none are known. */
  public List<String> identity(ColumnName table) throws SQLException {
    return new TableFacts(connection, table).primaryKey().stream().map(dialect::quote).toList();
  }

  /** Whether the name of a new table is surely taken in the very place where it would be made. */
  public boolean isTaken(ColumnName name, boolean temporary) throws SQLException {
    Optional<String> place =
        name.qualifier() != null
            ? Optional.of("")
            : placeOfNew(temporary).map(schema -> schema + ".");
    return place
        .flatMap(
            prefix ->
                lookup.value(
                    "SELECT COUNT(*) FROM " + prefix + name.sql(dialect::quote) + " WHERE 1 = 0"))
        .isPresent();
  }

  /** Whether the session surely can change no table at all. */
  public boolean isReadOnly() {
    return false;
  }

  Optional<String> placeOfNew(boolean temporary) throws SQLException {
    return temporary
        ? Optional.empty()
        : Optional.ofNullable(connection.getSchema()).map(dialect::quote);
  }
}
