package dev.winnow.internal.features;

import dev.winnow.internal.RandomStreams;
import java.util.Arrays;
import java.util.Optional;

/**
 * Tells the values of a column apart where there are too many for categories, as with a shop's
 * number or name. They are hashed, so a few share a code.
 */
final class Identifiers {
  /** Beyond this, the codes are too crowded to show how many values there are. */
  private static final int MOST_VALUES = 40_000;

  /** With fewer inputs for each value, a label says something of too few others. */
  private static final int FEWEST_REPEATS = 5;

  /** 0 stands for NULL. */
  private char[] codes = new char[0];

  void set(int input, long hash) {
    codes = input < codes.length ? codes : Arrays.copyOf(codes, input + input / 2 + 16);
    codes[input] =
        (char) (1 + Long.remainderUnsigned(RandomStreams.mix(hash), Character.MAX_VALUE));
  }

  /** Empty unless the column has more values than other features tell apart, and they repeat. */
  Optional<Feature> build(String name, int size, int toldApart) {
    char[] dense = Arrays.copyOf(codes, codes.length == 0 ? 0 : size);
    codes = new char[0];
    char[] denseOf = new char[Character.MAX_VALUE + 1];
    int count = 0;
    for (int input = 0; input < dense.length; input++) {
      if (dense[input] > 0 && denseOf[dense[input]] == 0) {
        denseOf[dense[input]] = (char) ++count;
      }
      dense[input] = denseOf[dense[input]];
    }
    return count > toldApart && count < Math.min(MOST_VALUES, size / FEWEST_REPEATS)
        ? Optional.of(
            BinnedFeature.ofCategories(name, dense, count + 1, BinnedFeature.CATEGORY_SCALE))
        : Optional.empty();
  }
}
