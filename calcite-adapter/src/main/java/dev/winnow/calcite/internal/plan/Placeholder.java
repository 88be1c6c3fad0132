package dev.winnow.calcite.internal.plan;

import dev.winnow.calcite.internal.lex.Span;
import org.jspecify.annotations.Nullable;

/**
 * A column of the skeleton. It stands for text that Calcite never sees.
 *
 * @param constant the value of a {@link Kind#CONSTANT}
 */
public record Placeholder(String label, Kind kind, Span span, @Nullable Object constant) {
  /** How a placeholder gets its value. */
  public enum Kind {
    /** The backend computes it as true, false or NULL. */
    CONDITION,
    /** The backend computes it. */
    VALUE,
    /** The backend computes it as a double, to be compared with a function's. */
    DOUBLE,
    /** A literal or a parameter, the same for every row. */
    CONSTANT
  }
}
