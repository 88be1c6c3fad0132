package dev.winnow.jdbc.internal.dialect;

import dev.winnow.calcite.internal.hint.ColumnName;
import dev.winnow.calcite.internal.lex.Sql;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Optional;

/** H2's, where temporary and lasting tables share their names. */
final class H2Catalog extends TableCatalog {
  H2Catalog(Dialect dialect, Connection connection, Lookup lookup) {
    super(dialect, connection, lookup);
  }

  @Override
  public boolean isTaken(ColumnName name, boolean temporary) throws SQLException {
    return canBeRead(name, currentSchema());
  }

  @Override
  public Optional<String> definition(ColumnName view) {
    return lookup.value(
        Sql.fill(
            "SELECT VIEW_DEFINITION FROM INFORMATION_SCHEMA.VIEWS WHERE UPPER(TABLE_NAME) ="
                + " UPPER({}) AND UPPER(TABLE_SCHEMA) = UPPER(COALESCE({}, CURRENT_SCHEMA))",
            Sql.value(view.last()),
            Sql.value(view.qualifier())));
  }
}
