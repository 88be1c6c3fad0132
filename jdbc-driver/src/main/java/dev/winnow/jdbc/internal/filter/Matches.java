package dev.winnow.jdbc.internal.filter;

import dev.winnow.internal.decide.Guarantee;
import dev.winnow.jdbc.internal.dialect.Keys;
import java.util.List;

/**
 * A decision in the backend's terms, which can be used again for the same inputs.
 *
 * @param unchecked those of the keys that were accepted without an answer
 * @param witnesses the inputs whose answers were seen, if the backend judged them
 * @param badKeys the inputs that were decided on a bad row's NULL
 */
record Matches(
    Keys keys,
    Keys unchecked,
    Keys witnesses,
    Keys badKeys,
    String strategy,
    Guarantee guarantee,
    long matchedRows,
    long uncheckedRows,
    long seed,
    List<String> notes) {}
