package dev.winnow.internal.ranking;

import dev.winnow.internal.features.Cells;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** How much one function's answers tell of another's labels. */
public final class Association {
  /**
   * A logarithm of a Bayes factor that answers which tell nothing reach once in twenty trials,
   * however often it is looked at.
   */
  private static final double EVIDENCE = 3;

  /** A group's rates count as if it had this many labels at the overall rates. */
  private static final double SHRINKAGE = 2;

  private static final int MOST_NUMBERS = 12;
  private static final int NUMBER_GROUPS = 6;

  private Association() {}

  /**
   * The share of the labels' uncertainty that the answers take away, or 0 if chance could explain
   * it.
   */
  public static double share(List<@Nullable Object> answers, int[] labels) {
    int[] groups = groupsOf(answers);
    int kinds = Arrays.stream(labels).max().orElse(0) + 1;
    int[] overall = new int[kinds];
    int[][] within = new int[Arrays.stream(groups).max().orElse(0) + 1][kinds];
    double evidence = 0;
    for (int i = 0; i < labels.length; i++) {
      evidence +=
          Math.log(chance(overall, within[groups[i]], labels[i]) / chance(overall, labels[i]));
      overall[labels[i]]++;
      within[groups[i]][labels[i]]++;
    }
    double alone = 0;
    double told = 0;
    for (int i = 0; i < labels.length; i++) { // each label is left out in turn
      overall[labels[i]]--;
      within[groups[i]][labels[i]]--;
      alone -= Math.log(chance(overall, labels[i]));
      told -= Math.log(chance(overall, within[groups[i]], labels[i]));
      overall[labels[i]]++;
      within[groups[i]][labels[i]]++;
    }
    return evidence > EVIDENCE ? Math.max(0, 1 - told / alone) : 0;
  }

  private static double chance(int[] overall, int label) {
    return (overall[label] + 0.5) / (Arrays.stream(overall).sum() + 0.5 * overall.length);
  }

  private static double chance(int[] overall, int[] group, int label) {
    return (group[label] + SHRINKAGE * chance(overall, label))
        / (Arrays.stream(group).sum() + SHRINKAGE);
  }

  /** Equal answers share a group, and so do numbers of like rank if there are many. */
  private static int[] groupsOf(List<@Nullable Object> answers) {
    double[] sorted =
        answers.stream()
            .filter(Number.class::isInstance)
            .mapToDouble(Cells::asNumber)
            .sorted()
            .toArray();
    boolean isScale = Arrays.stream(sorted).distinct().count() > MOST_NUMBERS;
    Map<@Nullable Object, Integer> numbers = new HashMap<>();
    int[] groups = new int[answers.size()];
    for (int i = 0; i < groups.length; i++) {
      Object answer = answers.get(i);
      Object key =
          isScale && answer instanceof Number number
              ? Arrays.binarySearch(sorted, number.doubleValue()) * NUMBER_GROUPS / sorted.length
              : answer;
      groups[i] = numbers.computeIfAbsent(key, unused -> numbers.size());
    }
    return groups;
  }
}
