package dev.winnow;

import java.time.Duration;
import java.util.List;

/** How far a statement has got. */
public interface Progress {
  long calls();

  /** The calls expected in all. It is a forecast, and changes as the strategy learns. */
  long expectedCalls();

  double cost();

  Duration elapsed();

  /** The texts that are done, while texts are being embedded; else 0. */
  default long embeddedTexts() {
    return 0;
  }

  /** All the texts that are being embedded, done or not; 0 at other times. */
  default long textsToEmbed() {
    return 0;
  }

  /**
   * The numbers that an estimate has so far, those of the largest groups first; at most 50. Empty
   * for other work.
   */
  default List<GroupEstimate> estimates() {
    return List.of();
  }
}
