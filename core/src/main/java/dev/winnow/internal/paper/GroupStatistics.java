package dev.winnow.internal.paper;

import static dev.winnow.internal.WinnowException.Kind.BAD_HINT;

import dev.winnow.internal.WinnowException;
import org.jspecify.annotations.Nullable;

/** What the user says of one group. With neither matches nor selectivity, the group is unknown. */
public record GroupStatistics(
    @Nullable Double matches, @Nullable Double selectivity, @Nullable Double variance) {
  public GroupStatistics {
    if (matches != null && !(matches >= 0 && matches == Math.rint(matches))) {
      throw bad("matches must be a whole number of rows, but one is " + matches + ".");
    }
    if (selectivity != null && !(selectivity >= 0 && selectivity <= 1)) {
      throw bad("selectivity must lie between 0 and 1, but one is " + selectivity + ".");
    }
    if (variance != null && selectivity == null) {
      throw bad("a group has a variance but no selectivity.");
    }
    if (variance != null && !(variance >= 0 && variance <= 0.25)) {
      throw bad(
          "the variance of a selectivity must lie between 0 and 0.25, but one is "
              + variance
              + ".");
    }
  }

  static WinnowException bad(String problem) {
    return new WinnowException(BAD_HINT, "In the statistics table, " + problem);
  }
}
