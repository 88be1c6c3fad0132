package dev.winnow.jdbc.internal.dialect;

import dev.winnow.calcite.internal.hint.ColumnName;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Objects;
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

  /** The SQL of a view, if the backend shows it. */
  public Optional<String> definition(ColumnName view) {
    return Optional.empty();
  }

  /** True only if it is certain that the user has no right to make this table. */
  public boolean forbidsCreating(ColumnName name, boolean temporary) {
    return false;
  }

  /** Whether the name of a new table is surely taken in the very place where it would be made. */
  public boolean isTaken(ColumnName name, boolean temporary) throws SQLException {
    return !temporary && !new TableFacts(connection, name).types().isEmpty();
  }

  /** Whether the session surely can change no table at all. */
  public boolean isReadOnly() {
    return false;
  }

  /**
   * Leaves the matching of names to the backend, which must survive an error in a transaction.
   *
   * @param schema in SQL, for a name that gives none
   */
  final boolean canBeRead(ColumnName name, String schema) {
    String prefix = name.qualifier() == null ? schema + "." : "";
    return lookup
        .value("SELECT COUNT(*) FROM " + prefix + name.sql(dialect::quote) + " WHERE 1 = 0")
        .isPresent();
  }

  final String currentSchema() throws SQLException {
    return dialect.quote(Objects.requireNonNullElse(connection.getSchema(), "main"));
  }
}
