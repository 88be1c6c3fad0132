package dev.winnow.jdbc.internal.dialect;

import dev.winnow.calcite.internal.hint.ColumnName;
import dev.winnow.calcite.internal.lex.Sql;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;

/** DuckDB's and SQLite's, where a table's {@code rowid} gives the order that users see. */
final class RowIdCatalog extends TableCatalog {
  private final String temporarySchema;
  private final String viewQuery;

  /** The query gives the SQL of the views of one name, temporary ones too. */
  RowIdCatalog(
      Dialect dialect,
      Connection connection,
      Lookup lookup,
      String temporarySchema,
      String viewQuery) {
    super(dialect, connection, lookup);
    this.temporarySchema = temporarySchema;
    this.viewQuery = viewQuery;
  }

  @Override
  public boolean isTable(ColumnName name) throws SQLException {
    return super.isTable(name) && definition(name).isEmpty();
  }

  @Override
  public Optional<String> definition(ColumnName view) {
    return lookup.value(Sql.fill(viewQuery, Sql.value(view.last())));
  }

  @Override
  public List<String> identity(ColumnName table) throws SQLException {
    boolean isHidden =
        new TableFacts(connection, table).columns().stream().anyMatch("rowid"::equalsIgnoreCase);
    return isHidden ? super.identity(table) : List.of("rowid");
  }

  @Override
  public boolean isTaken(ColumnName name, boolean temporary) throws SQLException {
    String catalog = connection.getCatalog();
    String lasting = (catalog == null ? "" : dialect.quote(catalog) + ".") + currentSchema();
    return canBeRead(name, temporary ? temporarySchema : lasting);
  }
}
