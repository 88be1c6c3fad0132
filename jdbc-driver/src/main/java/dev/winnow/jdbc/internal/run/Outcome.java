package dev.winnow.jdbc.internal.run;

import dev.winnow.internal.decide.Guarantee;
import dev.winnow.jdbc.internal.dialect.Keys;
import java.util.List;

/** A decision in the backend's terms, which can be used again for the same inputs. */
record Outcome(
    Keys keys,
    String strategy,
    Guarantee guarantee,
    long matchedRows,
    long uncheckedRows,
    long seed,
    List<String> notes) {}
