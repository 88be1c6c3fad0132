package dev.winnow;

import java.time.Duration;

/** How far a statement has got. */
public interface Progress {
  long calls();

  /** The calls expected in all. It is a forecast, and changes as the strategy learns. */
  long expectedCalls();

  double cost();

  Duration elapsed();
}
