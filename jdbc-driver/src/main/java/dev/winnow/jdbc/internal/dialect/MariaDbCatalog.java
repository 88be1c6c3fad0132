package dev.winnow.jdbc.internal.dialect;

import dev.winnow.calcite.internal.hint.ColumnName;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Optional;

/** MariaDB's, where a temporary table may have the name of a lasting one. */
final class MariaDbCatalog extends TableCatalog {
  MariaDbCatalog(Dialect dialect, Connection connection, Lookup lookup) {
    super(dialect, connection, lookup);
  }

  /** A virtual column may read the clock, as a view may. */
  @Override
  public boolean isTable(ColumnName name) {
    return definition(name)
        .filter(
            text -> text.matches("(?s)CREATE (TEMPORARY )?TABLE.*") && !text.contains(") VIRTUAL"))
        .isPresent();
  }

  @Override
  public boolean isTaken(ColumnName name, boolean temporary) {
    return definition(name)
        .filter(text -> text.startsWith("CREATE TEMPORARY") == temporary)
        .isPresent();
  }

  @Override
  public Optional<String> definition(ColumnName name) {
    try (Statement statement = connection.createStatement();
        ResultSet row = statement.executeQuery("SHOW CREATE TABLE " + name.sql(dialect::quote))) {
      return row.next() ? Optional.ofNullable(row.getString(2)) : Optional.empty();
    } catch (SQLException absentOrHidden) {
      return Optional.empty();
    }
  }
}
