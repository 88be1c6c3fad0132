package dev.winnow.it.differential;

/** A generated query, and how its result can be compared. */
record Query(String sql, Shape shape) {
  enum Shape {
    /** Its first two columns tell its rows apart. */
    OPEN_ORDER,
    SORTED,
    WRITE
  }
}
