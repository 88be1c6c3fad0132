package dev.winnow.jdbc.internal.wrap;

import java.sql.SQLException;

/** A JDBC call with all its arguments fixed but the SQL, which Winnow may yet rewrite. */
@FunctionalInterface
interface WithSql<T> {
  T apply(String sql) throws SQLException;
}
