package dev.winnow.internal.estimate;

/**
 * One thing about an input that only a call can tell. Its answer is a position: the number of an
 * outcome, or on a scale anything from 0 to 1.
 *
 * @param outcomes how many there are. The last stands for NULL, or for a condition that does not
 *     hold
 * @param isScale whether all amounts are linear between the outcomes 0 and 1
 * @param mayGiveLast false if the last outcome only ever comes without a call
 * @param isAlwaysAsked whether it matters to rows that a draw may have left out
 */
public record Question(int outcomes, boolean isScale, boolean mayGiveLast, boolean isAlwaysAsked) {
  /** Its outcome is 0 if it holds. */
  public static final Question CONDITION = new Question(2, false, true, false);

  public int last() {
    return outcomes - 1;
  }
}
