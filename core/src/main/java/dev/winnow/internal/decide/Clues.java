package dev.winnow.internal.decide;

import dev.winnow.internal.features.Features;

/** What a strategy may rank the inputs by. */
public sealed interface Clues {
  /** Columns to learn from; there may be none. */
  record Learned(Features features) implements Clues {}

  /** The user's {@code group=}. */
  record Grouped(Groups groups) implements Clues {}

  /** The user's {@code score=}: any scale, higher means likelier, NaN stands for NULL. */
  @SuppressWarnings("ArrayRecordComponent") // a million scores must stay primitive
  record Scored(double[] scores) implements Clues {}
}
