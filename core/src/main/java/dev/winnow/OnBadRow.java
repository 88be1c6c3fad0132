package dev.winnow;

/** What a {@link BadRow} does to its statement. */
public enum OnBadRow {
  /** The statement fails. */
  FAIL,
  /**
   * The row's answer is NULL. The statement still fails if more than a fifth of its inputs are bad.
   */
  SKIP
}
