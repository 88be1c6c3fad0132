package dev.winnow.internal.ranking;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * How often predictions of each confidence have been right. It is a rising line through groups of
 * tests, since even the surest predictions may be wrong at a steady rate, which no sigmoid can
 * show.
 */
final class TrackRecord {
  private static final int SMALLEST_GROUP = 20;
  private static final int MOST_GROUPS = 16;

  /**
   * Older tests are of a model that knew much less, so only the latest count: this share, or this
   * many.
   */
  private static final double RECENT = 0.6;

  private static final int FEWEST_RECENT = 100;

  /** A group counts as if it also had this many tests that came out as the model expected. */
  private static final double TRUST = 2;

  /** The slope in log-odds beyond the first and the last group. */
  private static final double OUTER_SLOPE = 0.3;

  /** Keeps the order of confidences whose groups were pooled. */
  private static final double LEAST_SLOPE = 0.01;

  private record Test(double confidence, boolean isRight) {}

  private record Group(double tests, double confidences, double right) {
    Group plus(Group other) {
      return new Group(tests + other.tests, confidences + other.confidences, right + other.right);
    }

    double confidence() {
      return confidences / tests;
    }

    double logOdds() {
      double rate =
          (right + TRUST * LogisticModel.chance(confidence()) + 0.25) / (tests + TRUST + 0.5);
      return Math.log(rate / (1 - rate));
    }
  }

  private final List<Test> tests = new ArrayList<>();

  void add(double confidence, boolean isRight) {
    tests.add(new Test(confidence, isRight));
  }

  /** From a confidence to the log-odds of being right. */
  DoubleUnaryOperator calibration() {
    List<Group> groups = risingGroups();
    double[] confidences = groups.stream().mapToDouble(Group::confidence).toArray();
    double[] logOdds = groups.stream().mapToDouble(Group::logOdds).toArray();
    return confidence ->
        groups.isEmpty()
            ? OUTER_SLOPE * confidence
            : between(confidences, logOdds, confidence) + LEAST_SLOPE * confidence;
  }

  private static double between(double[] confidences, double[] logOdds, double confidence) {
    int found = Arrays.binarySearch(confidences, confidence);
    int above = found < 0 ? -found - 1 : found;
    int near = Math.max(0, above - 1);
    boolean isOutside = above == 0 || above == confidences.length;
    double slope =
        !isOutside
            ? (logOdds[above] - logOdds[near]) / (confidences[above] - confidences[near])
            : confidences.length == 1 ? 0 : OUTER_SLOPE;
    return logOdds[near] + slope * (confidence - confidences[near]);
  }

  /** Neighbours are pooled wherever the surer one did no better. */
  private List<Group> risingGroups() {
    List<Test> recent =
        tests.stream()
            .skip(
                Math.max(0, tests.size() - Math.max(FEWEST_RECENT, (int) (RECENT * tests.size()))))
            .sorted(Comparator.comparingDouble(Test::confidence))
            .toList();
    int count =
        Math.min(recent.size(), Math.max(1, Math.min(MOST_GROUPS, recent.size() / SMALLEST_GROUP)));
    List<Group> groups = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      // Groups shrink toward the sure end, where tests are few and inputs many.
      Group group =
          recent.subList(edge(i, count, recent.size()), edge(i + 1, count, recent.size())).stream()
              .map(test -> new Group(1, test.confidence(), test.isRight() ? 1 : 0))
              .reduce(Group::plus)
              .orElseThrow();
      while (!groups.isEmpty() && !isBetter(group, groups.get(groups.size() - 1))) {
        group = group.plus(groups.remove(groups.size() - 1));
      }
      groups.add(group);
    }
    return groups;
  }

  private static int edge(int group, int groups, int tests) {
    double share = (double) group / groups;
    return (int) Math.round(tests * share * (1.5 - share / 2));
  }

  private static boolean isBetter(Group surer, Group other) {
    return surer.confidence() > other.confidence()
        && surer.right() / surer.tests() > other.right() / other.tests();
  }
}
