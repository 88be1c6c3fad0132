package dev.winnow.internal.budget;

import dev.winnow.internal.decide.Candidates;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;

/** A list of inputs, and the coins of their rows: an input of weight w flips w of them. */
@SuppressWarnings("ArrayRecordComponent") // never compared, and a million coins must stay primitive
record Audit(int[] list, int[] heads, double rate, double delta) {
  /**
   * The list, the rate and delta are all fixed here, before the first coin. A rate of 0 flips none.
   */
  static Audit flip(
      int[] list, Candidates candidates, double rate, double delta, UniformRandomProvider random) {
    int[] heads = new int[list.length];
    double tailsToCome = rate > 0 ? tailsBeforeHeads(rate, random) : Double.POSITIVE_INFINITY;
    for (int i = 0; i < list.length; i++) {
      double coins = (double) candidates.weight(list[i]);
      while (tailsToCome < coins) {
        heads[i]++;
        coins -= tailsToCome + 1;
        tailsToCome = tailsBeforeHeads(rate, random);
      }
      tailsToCome -= coins;
    }
    return new Audit(list, heads, rate, delta);
  }

  /** The inputs in a stretch of the list that show any heads. */
  int[] toCall(int from, int to) {
    return IntStream.range(from, to).filter(i -> heads[i] > 0).map(i -> list[i]).toArray();
  }

  long bound(long seen) {
    return rate > 0 ? HiddenErrors.atMost(seen, rate, delta) : Long.MAX_VALUE;
  }

  private static double tailsBeforeHeads(double rate, UniformRandomProvider random) {
    return Math.floor(Math.log1p(-random.nextDouble()) / Math.log1p(-rate));
  }
}
