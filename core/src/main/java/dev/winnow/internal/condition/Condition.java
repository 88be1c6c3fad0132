package dev.winnow.internal.condition;

import dev.winnow.internal.calls.DeclaredFunction;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A condition with every NOT pushed into its tests. That leaves two outcomes where SQL has three: a
 * test that yields NULL does not hold, and neither does its negation.
 */
public sealed interface Condition {
  /** Holds if every part does. */
  record All(List<Condition> parts) implements Condition {}

  /** Holds if one part does. */
  record Any(List<Condition> parts) implements Condition {}

  /** A predicate that needs the answers of these calls, which may be none. */
  record Test(List<CallSite> calls, Check check) implements Condition {}

  /** A function, and the way to get its arguments from an input's values. */
  record CallSite(DeclaredFunction function, UnaryOperator<List<@Nullable Object>> arguments) {}

  /** An input with the answers of a test's calls, in their order. */
  record Case(int input, List<@Nullable Object> values, List<@Nullable Object> answers) {}

  /** Says for each case whether a test holds. */
  @FunctionalInterface
  interface Check {
    boolean[] holds(List<Case> cases);

    /** Holds for no answer, so that none need be paid for. */
    Check NEVER = cases -> new boolean[cases.size()];

    static Check each(Predicate<Case> predicate) {
      return cases -> {
        boolean[] holds = new boolean[cases.size()];
        for (int i = 0; i < holds.length; i++) {
          holds[i] = predicate.test(cases.get(i));
        }
        return holds;
      };
    }
  }
}
