package dev.winnow.internal.condition;

import dev.winnow.internal.decide.Oracle;
import dev.winnow.internal.decide.Purpose;
import dev.winnow.internal.decide.Verdict;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * Finds one match in each of several sets of inputs, which is all that a correlated EXISTS needs.
 */
public final class WitnessSearch {
  /** A round may ask this share of what a set has asked so far, to run in parallel. */
  private static final int OVERSHOOT_DIVISOR = 16;

  private WitnessSearch() {}

  /** Checked matches, with at least one from each set that has any. The sets may overlap. */
  public static int[] find(List<int[]> sets, Oracle oracle) {
    BitSet asked = new BitSet();
    BitSet matches = new BitSet();
    for (int[] set : sets) {
      Arrays.stream(set)
          .filter(input -> oracle.known(input) != Verdict.UNKNOWN)
          .forEach(
              input -> {
                asked.set(input);
                matches.set(input, oracle.known(input) == Verdict.MATCH);
              });
    }
    List<int[]> open = sets;
    for (int round = 0, each = 0; !open.isEmpty(); round += each) {
      open =
          open.stream()
              .filter(set -> Arrays.stream(set).noneMatch(matches::get))
              .map(set -> Arrays.stream(set).filter(input -> !asked.get(input)).toArray())
              .filter(set -> set.length > 0)
              .toList();
      each = 1 + round / OVERSHOOT_DIVISOR;
      int taken = each;
      int[] next =
          open.stream().flatMapToInt(set -> Arrays.stream(set).limit(taken)).distinct().toArray();
      oracle.forecast(next.length);
      boolean[] answers = oracle.ask(Purpose.BAND, next);
      for (int i = 0; i < next.length; i++) {
        asked.set(next[i]);
        matches.set(next[i], answers[i]);
      }
    }
    return matches.stream().toArray();
  }
}
