package dev.winnow.internal.audited;

import java.util.List;

/**
 * What a pilot predicts.
 *
 * @param calls for each target, the calls of a query that reuses the pilot's answers
 * @param bestColumns those that predict the function best, best first
 * @param notes sentences on what else might be asked for
 */
public record PredictedCalls(List<Long> calls, List<String> bestColumns, List<String> notes) {}
