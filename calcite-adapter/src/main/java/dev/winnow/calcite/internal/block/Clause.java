package dev.winnow.calcite.internal.block;

/** The parts of a query block. */
public enum Clause {
  SELECT,
  /** The table that an UPDATE or a DELETE changes. */
  TARGET,
  SET,
  FROM,
  WHERE,
  /** GROUP BY, HAVING, WINDOW and QUALIFY. */
  GROUPING,
  ORDER_BY,
  /** LIMIT, OFFSET and FETCH, with their keywords. */
  LIMIT,
  /** All else: FOR UPDATE, RETURNING, ON CONFLICT and so on, with their keywords. */
  TAIL
}
