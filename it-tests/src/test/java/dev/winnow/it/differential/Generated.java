package dev.winnow.it.differential;

import java.util.List;

/**
 * A statement, and what Winnow's result must have in common with the native one.
 *
 * @param need null if nothing is said of its calls, but that none is made twice
 */
record Generated(
    Text text, Comparison comparison, SessionChange session, boolean mayBeRefused, Need need) {
  /** SQL, with the values of its parameters. */
  record Text(String sql, List<Object> parameters) {}

  /**
   * The arguments for which a function's answer is needed.
   *
   * @param query lists them without Winnow, with -1 for NULL
   * @param isExact false if a search may stop before it has asked about them all
   */
  record Need(String function, Text query, boolean isExact) {}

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
