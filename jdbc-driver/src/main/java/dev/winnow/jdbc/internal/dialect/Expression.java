package dev.winnow.jdbc.internal.dialect;

import dev.winnow.calcite.internal.lex.Sql;

/**
 * SQL for a value, with the type that the backend gave it.
 *
 * @param arrayType the backend's name for the type of an array, which tells its elements' kind
 */
public record Expression(Sql sql, ValueKind kind, String arrayType) {
  public Expression(Sql sql, ValueKind kind) {
    this(sql, kind, "");
  }
}
