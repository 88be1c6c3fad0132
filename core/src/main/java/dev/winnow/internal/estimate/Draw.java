package dev.winnow.internal.estimate;

import dev.winnow.internal.decide.Clues;
import dev.winnow.internal.decide.Purpose;

/**
 * Some rows of a {@link EstimatedRows}, or all, and the only way to the answers of their inputs.
 */
public interface Draw {
  Listing listing();

  Clues clues();

  /**
   * Buys a clue that is worth its price against so many further calls, and says whether there was
   * one.
   */
  default boolean buyClues(double furtherCalls) {
    return false;
  }

  /** The answer that is at hand for free; NaN if there is none. */
  double known(int question, int input);

  /** Whether this run asked for it. Other answers may all be of one kind, as after a LIMIT. */
  boolean isOwn(int input);

  /** Makes the calls together, and returns the answers. */
  double[] ask(Purpose purpose, int question, int[] inputs);

  /** Hears of an input that was seen to have a row in a group that had none so far. */
  void witness(int input);
}
