package dev.winnow.internal.condition;

import dev.winnow.internal.RandomStreams;
import dev.winnow.internal.decide.Candidates;
import dev.winnow.internal.decide.Ledger;
import dev.winnow.internal.decide.Oracle;
import dev.winnow.internal.decide.Purpose;
import dev.winnow.internal.ranking.Learner;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Finds some checked matches for a LIMIT with no ORDER BY. Its course depends on the labels and the
 * seed alone, not on the rows wanted or on remembered answers, so that all pages agree on it.
 */
public final class LikeliestSearch {
  private static final int FIRST_ROUND = 24;
  private static final int OVERSHOOT_DIVISOR = 16;

  private LikeliestSearch() {}

  /** Matches in the order of discovery, until they hold this many rows or there are no more. */
  public static int[] find(Candidates candidates, Oracle oracle, long rows, long seed) {
    Ledger ledger = Ledger.empty(candidates, oracle);
    Learner learner = new Learner(ledger, RandomStreams.of(seed));
    IntStream.Builder matches = IntStream.builder();
    long missing = rows;
    int[] free =
        Arrays.stream(learner.tieOrder()).filter(input -> !oracle.needsAnswer(input)).toArray();
    ledger.ask(Purpose.BAND, free);
    for (int i = 0; i < free.length && missing > 0; i++) {
      if (ledger.isMatch(free[i])) {
        matches.add(free[i]);
        missing -= candidates.weight(free[i]);
      }
    }
    while (missing > 0 && ledger.uncheckedCount() > 0) {
      int asked = ledger.checkedCount() - free.length;
      boolean isPilot = asked == 0;
      int[] order =
          isPilot
              ? Arrays.stream(learner.tieOrder()).filter(oracle::needsAnswer).toArray()
              : likeliestFirst(learner);
      int end = Math.min(order.length, Math.max(FIRST_ROUND, asked / 2));
      for (int from = 0; from < end && missing > 0; ) {
        int to = from;
        for (long weight = 0;
            to < end && (weight < missing || to - from < (asked + from) / OVERSHOOT_DIVISOR);
            to++) {
          weight += candidates.weight(order[to]);
        }
        oracle.forecast(missing);
        ledger.ask(isPilot ? Purpose.PILOT : Purpose.BAND, Arrays.copyOfRange(order, from, to));
        for (; from < to && missing > 0; from++) {
          if (ledger.isMatch(order[from])) {
            matches.add(order[from]);
            missing -= candidates.weight(order[from]);
          }
        }
      }
    }
    return matches.build().toArray();
  }

  private static int[] likeliestFirst(Learner learner) {
    learner.refit();
    return learner.likeliestFirst(input -> true);
  }
}
