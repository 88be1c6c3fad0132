package dev.winnow.calcite.internal.block;

/** The parts of a query block. */
public enum Clause {
  SELECT("the select list"),
  /** The table that an UPDATE or a DELETE changes. */
  TARGET("FROM or ON"),
  SET("SET"),
  FROM("FROM or ON"),
  WHERE("WHERE"),
  /** GROUP BY, HAVING, WINDOW and QUALIFY. */
  GROUPING("GROUP BY, HAVING, WINDOW or QUALIFY"),
  ORDER_BY("ORDER BY"),
  /** LIMIT, OFFSET and FETCH, with their keywords. */
  LIMIT("LIMIT"),
  /** All else: FOR UPDATE, RETURNING, ON CONFLICT and so on, with their keywords. */
  TAIL("the end of a statement");

  private final String label;

  Clause(String label) {
    this.label = label;
  }

  String label() {
    return label;
  }
}
