package dev.winnow;

import java.time.Duration;

/**
 * What an operator spent on embedding texts. Those whose vectors were kept are free, and not
 * counted.
 *
 * @param cost in the unit of the prices
 */
public record EmbeddingUse(long texts, double cost, Duration elapsed) {
  public static final EmbeddingUse NONE = new EmbeddingUse(0, 0, Duration.ZERO);
}
