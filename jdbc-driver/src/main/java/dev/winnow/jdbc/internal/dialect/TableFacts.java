package dev.winnow.jdbc.internal.dialect;

import dev.winnow.calcite.internal.hint.ColumnName;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/** What the backend's catalog says of one table. */
public final class TableFacts {
  private final DatabaseMetaData metadata;
  private final StoredNames.Place place;
  private final String name;

  public TableFacts(Connection connection, ColumnName table) throws SQLException {
    metadata = connection.getMetaData();
    List<String> parts = new ArrayList<>();
    for (int i = 0; i < table.parts().size(); i++) {
      parts.add(StoredNames.of(metadata, table.parts().get(i), table.quoted().get(i)));
    }
    name = parts.remove(parts.size() - 1);
    place = StoredNames.place(connection, parts);
  }

  boolean isTable() throws SQLException {
    List<String> types = types();
    return !types.isEmpty() && Set.of("TABLE", "BASE TABLE").containsAll(types);
  }

  /** Of all that has this name, such as TABLE or VIEW. */
  List<String> types() throws SQLException {
    List<String> types = new ArrayList<>();
    try (ResultSet rows = metadata.getTables(place.catalog(), place.schema(), name, null)) {
      while (rows.next()) {
        if (rows.getString("TABLE_NAME").equals(name)) {
          types.add(rows.getString("TABLE_TYPE"));
        }
      }
    }
    return types;
  }

  List<String> primaryKey() throws SQLException {
    Map<Integer, String> columns = new TreeMap<>();
    try (ResultSet rows = metadata.getPrimaryKeys(place.catalog(), place.schema(), name)) {
      while (rows.next()) {
        columns.put(rows.getInt("KEY_SEQ"), rows.getString("COLUMN_NAME"));
      }
    }
    return List.copyOf(columns.values());
  }

  public List<String> columns() throws SQLException {
    List<String> columns = new ArrayList<>();
    try (ResultSet rows = metadata.getColumns(place.catalog(), place.schema(), name, "%")) {
      while (rows.next()) {
        if (rows.getString("TABLE_NAME").equals(name)) { // the name is read as a pattern
          columns.add(rows.getString("COLUMN_NAME"));
        }
      }
    }
    return columns;
  }

  /** An index over all rows whose first column is this one. */
  public Optional<String> indexOn(String column) throws SQLException {
    try (ResultSet rows =
        metadata.getIndexInfo(place.catalog(), place.schema(), name, false, true)) {
      while (rows.next()) {
        if (rows.getInt("ORDINAL_POSITION") == 1
            && column.equalsIgnoreCase(rows.getString("COLUMN_NAME"))
            && Objects.requireNonNullElse(rows.getString("FILTER_CONDITION"), "").isEmpty()) {
          return Optional.of(rows.getString("INDEX_NAME"));
        }
      }
    }
    return Optional.empty();
  }
}
