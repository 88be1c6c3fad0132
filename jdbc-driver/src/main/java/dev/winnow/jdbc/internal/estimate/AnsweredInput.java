package dev.winnow.jdbc.internal.estimate;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An input that outlives its draw.
 *
 * @param positions by question; NaN for one that was not asked
 * @param answers by value of the summary
 */
record AnsweredInput(Object key, List<Double> positions, List<@Nullable Object> answers) {}
