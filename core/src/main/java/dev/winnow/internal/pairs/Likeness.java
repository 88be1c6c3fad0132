package dev.winnow.internal.pairs;

import java.util.function.IntToDoubleFunction;

/**
 * One way in which a row of one table resembles a row of the other. Rows are numbered through both
 * tables, the left one's first. Used from one thread.
 */
interface Likeness {
  /**
   * Gives each row of the other table its likeness to this one, at most 1. It ends the use of the
   * last.
   */
  IntToDoubleFunction to(int row);

  /** About this many rows of the other table, among which the most alike are likely to be. */
  int[] near(int row, int count);
}
