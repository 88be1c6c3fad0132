package dev.winnow.internal.calls;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The way to one function. It makes one attempt; limits, retries and memory are not its business.
 */
public interface Transport {
  /** A result for each tuple, in their order. */
  record Reply(List<CallResult> results, Usage usage) {}

  /** Called from many threads at once. It throws if the request failed as a whole. */
  Reply send(List<List<@Nullable Object>> tuples) throws CallFailure, InterruptedException;

  /** The most tuples in one {@link #send}. */
  default int batchSize() {
    return 1;
  }

  default boolean canShareBatch(List<@Nullable Object> one, List<@Nullable Object> other) {
    return true;
  }

  /** Throws if the function cannot take this many arguments. */
  default void checkArity(int count) {}

  /** Throws if the way in which the arguments are written shows a mistake. */
  default void checkForms(List<ArgumentForm> forms) {}

  /**
   * Throws if the arguments whose values are known before the statement runs show a mistake.
   *
   * @param constants by index, from 0, among that count of arguments
   */
  default void checkConstants(int count, Map<Integer, @Nullable Object> constants) {}

  /** Whether an argument lists the only answers. */
  default boolean takesChoices() {
    return false;
  }

  /** The choices that these constants list; empty if there are none, or only the rows tell them. */
  default List<String> choicesIn(int count, Map<Integer, @Nullable Object> constants) {
    return List.of();
  }

  /** Throws if these arguments show a mistake in the query, which no {@code onBadRow} may skip. */
  default void checkValues(List<@Nullable Object> arguments) {}

  /** Whether the answer is NULL with no need to ask. */
  default boolean isNullFor(List<@Nullable Object> arguments) {
    return false;
  }

  /** Whether a call that is made may answer NULL. */
  default boolean mayAnswerNull() {
    return true;
  }

  /** Such a function may well cost money, though no price is declared. */
  default boolean isLanguageModel() {
    return false;
  }

  /** Whether only its arguments can tell it what to answer. */
  default boolean needsQuestion() {
    return false;
  }

  default boolean chargesForTokens() {
    return false;
  }

  /** The most that the tokens can cost, as far as is known, for the ceiling on cost. */
  default double mostTokenCost(List<List<@Nullable Object>> tuples) {
    return 0;
  }

  /** Whether to interrupt a call that nobody waits for. Else it may finish, and be remembered. */
  default boolean isInterruptible() {
    return false;
  }

  /** Whether the backend could call the function by itself. */
  default boolean livesInBackend() {
    return false;
  }

  /** Whether it gives the vectors of texts, which have a price but count as no call. */
  default boolean isEmbedding() {
    return false;
  }
}
