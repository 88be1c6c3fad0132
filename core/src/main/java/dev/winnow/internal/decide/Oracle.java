package dev.winnow.internal.decide;

import java.util.List;
import java.util.Map;

/** A strategy's only way to learn whether an input matches. Used from one thread. */
public interface Oracle {
  /** What was known for free before the run. Frozen: it does not change as calls are made. */
  Verdict known(int input);

  /** False if its columns alone decide it, as in {@code vip OR f(x)}: it says nothing of others. */
  default boolean needsAnswer(int input) {
    return true;
  }

  /**
   * Whether each input matches. The calls run concurrently and all end before this returns, so
   * small batches waste time. An input that is known, or was asked before, costs nothing. A failed
   * call or a cancelled statement throws.
   */
  boolean[] ask(Purpose purpose, int[] inputs);

  /** Lets the calls for several purposes run together. Each must still be asked for afterwards. */
  default void callTogether(Map<Purpose, int[]> inputs) {}

  /**
   * The calls that {@link #ask} has needed so far. It includes those that another statement
   * happened to pay for meanwhile, so it does not depend on timing.
   */
  long calls();

  /** The most calls that asking about one input can take: more than 1 with several functions. */
  default int mostCallsPerInput() {
    return 1;
  }

  /** The further inputs that can be asked about with no risk of passing this many calls in all. */
  default long affordable(long budget) {
    return (budget - calls()) / mostCallsPerInput();
  }

  /**
   * Announces inputs that may be asked soon, so that they can be fetched together. Costs no call.
   */
  default void expect(int[] inputs) {}

  /** Tells the progress display how many more calls the strategy expects to make. */
  default void forecast(long furtherCalls) {}

  /**
   * The expensive predicates that the condition joins with AND, each as an oracle over the same
   * inputs that shares this one's answers and count of calls. Just this oracle if there is one.
   */
  default List<Oracle> conjuncts() {
    return List.of(this);
  }

  /** The price of asking about one input, for comparison with other {@link #conjuncts}. */
  default double price() {
    return 1;
  }
}
