package dev.winnow.internal.estimate;

import java.util.BitSet;
import java.util.Map;

/**
 * What an estimate has found.
 *
 * @param groups the numbers of each group that is shown
 * @param mostMissingRows the most rows that any other group may have
 * @param settled those inputs of the last draw to whose rows no further answer matters
 */
public record Estimates(
    Map<Integer, Map<Measure, Interval>> groups, long mostMissingRows, BitSet settled) {}
