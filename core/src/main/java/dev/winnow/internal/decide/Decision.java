package dev.winnow.internal.decide;

import java.util.BitSet;
import java.util.List;

/**
 * The outcome of a strategy.
 *
 * @param returned the inputs whose rows pass the filter
 * @param unchecked those of them that were accepted without being known to match
 * @param guarantee {@link Guarantee#EXACT} if every input was known or asked
 * @param notes sentences for the report, such as that a fallback plan was used
 */
public record Decision(BitSet returned, BitSet unchecked, Guarantee guarantee, List<String> notes) {
  public Decision {
    notes = List.copyOf(notes);
  }
}
