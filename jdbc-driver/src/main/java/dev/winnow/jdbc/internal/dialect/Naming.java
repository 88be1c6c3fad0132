package dev.winnow.jdbc.internal.dialect;

/** How a backend names a column that is an expression with no alias. */
public enum Naming {
  /** By a number, or not at all. */
  BY_PLACE,
  /** After the function, if the expression is little more than its call. */
  BY_FUNCTION,
  AS_WRITTEN,
  /** As written, but cut short, and with no character outside the basic plane. */
  AS_WRITTEN_IN_SHORT,
  /** As DuckDB prints the expression when it has parsed it. */
  AS_PARSED,
  /** As H2 prints the expression when it has resolved it. */
  AS_RESOLVED
}
