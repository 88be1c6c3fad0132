package dev.winnow.internal.estimate;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Finds the exact MIN and MAX of groups, by calling from the sorted end until no open input could
 * beat the best row.
 */
final class Extremes {
  /** A round calls one input of a group, and this share of those that have failed so far. */
  private static final double BATCH_GROWTH = 0.2;

  /** Beyond this, or with a fraction, two values may be one double. */
  private static final double LARGEST_EXACT = 1e15;

  private final Knowledge knowledge;
  private final Listing listing;
  private final Measure measure;
  private final int[] sorted;
  private double best = Double.NEGATIVE_INFINITY;
  private int next;

  Extremes(Knowledge knowledge, Measure measure, int group) {
    this.knowledge = knowledge;
    this.listing = knowledge.listing();
    this.measure = measure;
    sorted =
        Arrays.stream(listing.sharesOf(group))
            .boxed()
            .sorted(Comparator.comparingDouble(share -> -potential(share)))
            .mapToInt(share -> share)
            .toArray();
  }

  /** The inputs to settle next; none once the extreme is found. */
  IntStream wanted() {
    for (; next < sorted.length && knowledge.isSettled(listing.input(sorted[next])); next++) {
      best = Math.max(best, value(sorted[next]));
    }
    return Arrays.stream(sorted, next, sorted.length)
        .takeWhile(share -> mayBeat(potential(share)))
        .map(listing::input)
        .filter(input -> !knowledge.isSettled(input))
        .limit(1 + (long) (BATCH_GROWTH * next));
  }

  private boolean mayBeat(double value) {
    return value > best
        || (value == best
            && Double.isFinite(best)
            && (best != Math.rint(best) || Math.abs(best) > LARGEST_EXACT));
  }

  private double potential(int share) {
    return entries(share)
        .mapToDouble(entry -> listing.amount(entry, measure.column()))
        .max()
        .orElseThrow();
  }

  /** On a scale, a row's value lies between those of its entries. */
  private double value(int share) {
    Map<Integer, Double> byRow = new HashMap<>();
    entries(share)
        .forEach(
            entry -> {
              double weight = knowledge.weight(listing.input(share), listing.scenario(entry));
              if (weight > 0) {
                byRow.merge(
                    listing.row(entry),
                    weight * listing.amount(entry, measure.column()),
                    Double::sum);
              }
            });
    return byRow.values().stream()
        .mapToDouble(value -> value)
        .max()
        .orElse(Double.NEGATIVE_INFINITY);
  }

  private IntStream entries(int share) {
    return IntStream.range(listing.firstEntry(share), listing.firstEntry(share + 1));
  }
}
