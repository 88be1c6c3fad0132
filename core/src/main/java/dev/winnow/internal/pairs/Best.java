package dev.winnow.internal.pairs;

import dev.winnow.internal.RandomStreams;
import java.util.Arrays;

/**
 * The rows with the highest scores so far, and how often each was offered. A row that has dropped
 * out can never come back with the same score, so the counts of those that stay are whole.
 */
final class Best {
  private final int[] rows;
  private final float[] scores;
  private final long[] counts;
  private final long salt;
  private int size;

  Best(int most) {
    this(most, 0);
  }

  /**
   * Ties go by a hash with this salt, so that rows which resemble nothing do not all pick the same.
   */
  Best(int most, long salt) {
    this.salt = salt;
    rows = new int[most];
    scores = new float[most];
    counts = new long[most];
  }

  void offer(int row, float score) {
    int place = size;
    while (place > 0
        && (score > scores[place - 1]
            || (score == scores[place - 1] && goesFirst(row, rows[place - 1])))) {
      place--;
    }
    if (place > 0 && rows[place - 1] == row) {
      counts[place - 1]++;
    } else if (place < rows.length) {
      size = Math.min(rows.length, size + 1);
      System.arraycopy(rows, place, rows, place + 1, size - place - 1);
      System.arraycopy(scores, place, scores, place + 1, size - place - 1);
      System.arraycopy(counts, place, counts, place + 1, size - place - 1);
      rows[place] = row;
      scores[place] = score;
      counts[place] = 1;
    }
  }

  /** The best first. */
  int[] rows() {
    return Arrays.copyOf(rows, size);
  }

  long timesOffered(int place) {
    return counts[place];
  }

  boolean isFull() {
    return size == rows.length;
  }

  private boolean goesFirst(int row, int other) {
    return RandomStreams.mix(row ^ salt) < RandomStreams.mix(other ^ salt);
  }
}
