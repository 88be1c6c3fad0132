package dev.winnow.jdbc.internal.dialect;

import dev.winnow.calcite.internal.hint.ColumnName;
import dev.winnow.calcite.internal.lex.Sql;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;

/** PostgreSQL's, which resolves a name as the statement will, along the search path. */
final class PostgreSqlCatalog extends TableCatalog {
  PostgreSqlCatalog(Dialect dialect, Connection connection, Lookup lookup) {
    super(dialect, connection, lookup);
  }

  /** A row policy is a view in all but name. */
  @Override
  public boolean isTable(ColumnName name) {
    return about(
            name,
            "SELECT 1 FROM pg_class WHERE oid = to_regclass({}) AND relkind IN ('r', 'p', 'm') AND"
                + " NOT relrowsecurity")
        .isPresent();
  }

  /** A primary key does not span the tables that inherit from its own. */
  @Override
  public List<String> identity(ColumnName table) {
    return about(
            table,
            "SELECT string_agg(quote_ident(attname), chr(1) ORDER BY place) FROM pg_index JOIN"
                + " pg_class c ON c.oid = indrelid CROSS JOIN unnest(indkey) WITH ORDINALITY AS k"
                + " (num, place) JOIN pg_attribute ON attrelid = indrelid AND attnum = num WHERE"
                + " indisprimary AND (relkind = 'p' OR NOT relhassubclass) AND indrelid ="
                + " to_regclass({})")
        .map(names -> List.of(names.split("\\x01")))
        .orElse(List.of("tableoid", "ctid"));
  }

  @Override
  public Optional<String> definition(ColumnName view) {
    return about(view, "SELECT pg_get_viewdef(to_regclass({}))");
  }

  /** Temporary tables can be written even then. */
  @Override
  public boolean isReadOnly() {
    return lookup
        .value(
            "SELECT 1 WHERE current_setting('transaction_read_only') = 'on' AND pg_my_temp_schema()"
                + " = 0")
        .isPresent();
  }

  @Override
  public boolean isTaken(ColumnName name, boolean temporary) throws SQLException {
    return canBeRead(name, temporary ? "pg_temp" : currentSchema());
  }

  @Override
  public boolean forbidsCreating(ColumnName name, boolean temporary) {
    return (temporary
            ? lookup.value(
                Sql.of(
                    "SELECT 1 WHERE NOT"
                        + " pg_catalog.has_database_privilege(pg_catalog.current_database(),"
                        + " 'TEMP')"))
            : about(
                name,
                "SELECT 1 FROM pg_catalog.pg_namespace, pg_catalog.parse_ident({}) part WHERE"
                    + " nspname = COALESCE(part[cardinality(part) - 1], current_schema()) AND NOT"
                    + " pg_catalog.has_schema_privilege(oid, 'CREATE')"))
        .isPresent();
  }

  private Optional<String> about(ColumnName table, String query) {
    return lookup.value(Sql.fill(query, Sql.value(table.sql(dialect::quote))));
  }
}
