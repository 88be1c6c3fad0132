package dev.winnow.calcite.internal.summary;

import dev.winnow.Range;
import dev.winnow.calcite.internal.lex.Span;
import dev.winnow.calcite.internal.request.ExpensiveValue;
import java.util.List;

/**
 * Something about a value that a row's part in an aggregate depends on, and that has few outcomes.
 */
public sealed interface Unknown {
  ExpensiveValue value();

  /** With NULL. A scale has one for each of its ends. */
  default int outcomes() {
    return this instanceof Choice choice ? choice.answers().size() + 1 : 3;
  }

  /** Its answer is one of these, or NULL. */
  record Choice(ExpensiveValue value, List<Object> answers) implements Unknown {}

  /** Its answer lies in a range, and all amounts are linear in it. */
  record Scale(ExpensiveValue value, Range range) implements Unknown {}

  /**
   * A comparison of its answer with constants holds, fails or is NULL.
   *
   * @param places where it is written alike
   * @param uses the call, or the column that holds it, in the first of those
   */
  record Comparison(ExpensiveValue value, List<Span> places, List<Span> uses) implements Unknown {}
}
