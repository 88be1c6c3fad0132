package dev.winnow.it.differential;

import java.util.List;

/** A statement, and what Winnow's result must have in common with the native one. */
record Generated(
    String sql,
    List<Object> parameters,
    Comparison comparison,
    SessionChange session,
    boolean mayBeRefused) {
  enum Comparison {
    SAME_ORDER,
    SAME_ROWS,
    /** For a LIMIT with no order. */
    SAME_COUNT,
    /** For a hint with a precision of 1. */
    SUBSET,
    /** The count of changed rows, and the table {@code dst} afterwards. */
    SAME_CHANGE
  }
}
