package dev.winnow.internal.condition;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The values that a condition reads, for each input. */
public interface Inputs {
  int size();

  /** Valid for every input if {@link #isAtHand}, and else only after {@link #fetch}. */
  List<@Nullable Object> values(int input);

  /** Whether all values have been read from their source. */
  default boolean isAtHand() {
    return true;
  }

  default void fetch(int[] inputs) {}
}
