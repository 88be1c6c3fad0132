package dev.winnow.jdbc.internal.scan;

/** Which of the two tables that a condition reads a column belongs to. */
public enum JoinSide {
  LEFT,
  RIGHT,
  /** Both, a third one, or the only one. */
  NEITHER
}
