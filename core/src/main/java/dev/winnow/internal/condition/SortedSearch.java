package dev.winnow.internal.condition;

import dev.winnow.internal.decide.Candidates;
import dev.winnow.internal.decide.Oracle;
import dev.winnow.internal.decide.Purpose;
import java.util.Arrays;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.stream.IntStream;

/** Finds the first matching rows of a sorted block by calling its inputs in that order. */
public final class SortedSearch {
  /**
   * A round may pass the rows still needed by this share of the calls so far, to run in parallel.
   */
  private static final int OVERSHOOT_DIVISOR = 16;

  /** Where in the order an input's rows stand. */
  public interface Positions {
    long first(int input);

    long last(int input);
  }

  private SortedSearch() {}

  /** Checked matches that include the first {@code rows} matching rows, or all that there are. */
  public static int[] find(Candidates candidates, Positions positions, Oracle oracle, long rows) {
    int[] order =
        IntStream.range(0, candidates.size())
            .boxed()
            .sorted(Comparator.comparingLong(positions::first))
            .mapToInt(Integer::intValue)
            .toArray();
    IntStream.Builder matches = IntStream.builder();
    // A match's first row is surely among the first; its others only once the walk has passed them.
    PriorityQueue<Integer> unfinished =
        new PriorityQueue<>(Comparator.comparingLong(positions::last));
    long sure = 0;
    int next = 0;
    while (next < order.length && sure < rows) {
      int end = endOfRound(candidates, order, next, rows - sure);
      oracle.forecast(end - next);
      int[] round = Arrays.copyOfRange(order, next, end);
      boolean[] answers = oracle.ask(Purpose.BAND, round);
      for (int i = 0; i < round.length; i++) {
        if (answers[i]) {
          matches.add(round[i]);
          unfinished.add(round[i]);
          sure++;
        }
      }
      next = end;
      long frontier = next < order.length ? positions.first(order[next]) : Long.MAX_VALUE;
      while (!unfinished.isEmpty() && positions.last(unfinished.element()) < frontier) {
        sure += candidates.weight(unfinished.remove()) - 1;
      }
    }
    return matches.build().toArray();
  }

  private static int endOfRound(Candidates candidates, int[] order, int from, long needed) {
    int end = from;
    for (long weight = 0; end < order.length && weight < needed; end++) {
      weight += candidates.weight(order[end]);
    }
    return Math.max(end, Math.min(order.length, from + from / OVERSHOOT_DIVISOR));
  }
}
