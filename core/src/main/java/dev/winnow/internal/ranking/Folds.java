package dev.winnow.internal.ranking;

import java.util.stream.IntStream;

/** Parts the labelled rows, so that each is predicted by a model that has not seen it. */
final class Folds {
  static final int COUNT = 3;

  private Folds() {}

  static int holdingOut(int row) {
    return row % COUNT;
  }

  static int[] training(int fold, int rows) {
    return IntStream.range(0, rows).filter(row -> holdingOut(row) != fold).toArray();
  }
}
