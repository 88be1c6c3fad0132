package dev.winnow.internal.audited;

import dev.winnow.internal.decide.Candidates;
import java.util.Arrays;

/**
 * The inputs between two places of a ranked list that have about one weight. A plan treats them
 * alike.
 *
 * @param errorRate the share of their rows that are expected to be errors
 */
record Stretch(int from, int to, int weightClass, double inputs, double rows, double errorRate) {
  /** Weights within a factor of two share a class. */
  static int classOf(long weight) {
    return Long.numberOfLeadingZeros(weight);
  }

  double weight() {
    return rows / inputs;
  }

  boolean isHeavy(double meanWeight) {
    return weight() > 2 * meanWeight;
  }

  double errors() {
    return rows * errorRate;
  }

  int[] members(int[] list, Candidates candidates) {
    return Arrays.stream(list, from, to)
        .filter(input -> classOf(candidates.weight(input)) == weightClass)
        .toArray();
  }

  /** The part between two places, if the inputs are spread evenly. */
  Stretch between(int start, int end) {
    double share = (double) (end - start) / (to - from);
    return new Stretch(start, end, weightClass, share * inputs, share * rows, errorRate);
  }

  /** As seen from the other side, where the other answer is the error. */
  Stretch opposite() {
    return new Stretch(from, to, weightClass, inputs, rows, 1 - errorRate);
  }
}
