package dev.winnow.internal.audited;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The unchecked inputs parted into a top to accept and a bottom to discard, less what is called.
 *
 * @param order likeliest match first, up to the horizon
 * @param cut the place where the bottom starts
 * @param topDelta the chance that the top's bound fails, and likewise {@code bottomDelta}
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
record Split(
    int[] order, int cut, double topDelta, double bottomDelta, Horizon horizon, Plan plan) {
  /** Riskiest first. */
  int[] top() {
    return IntStream.range(0, cut).map(i -> order[cut - 1 - i]).toArray();
  }

  int[] bottom() {
    return Arrays.copyOfRange(order, cut, order.length);
  }
}
