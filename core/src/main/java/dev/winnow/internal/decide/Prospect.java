package dev.winnow.internal.decide;

import org.jspecify.annotations.Nullable;

/**
 * How a run stands, for judging an {@link Offer}.
 *
 * @param labelled the inputs that have a label
 * @param labels theirs, as numbers from 0
 * @param furtherCalls those that the run expects to make without the clue
 * @param sample if this is only a forecast, the inputs for which alone to get the clue; else null
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
public record Prospect(
    int[] labelled, int[] labels, double furtherCalls, int @Nullable [] sample) {}
