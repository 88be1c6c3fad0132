package dev.winnow.internal.ranking;

import dev.winnow.internal.features.Feature;
import java.util.List;

/**
 * The features as plain columns of numbers, scaled so that each weight has a standard normal prior.
 */
final class FlatColumns {
  private static final double INTERCEPT_SCALE = 1;

  private final List<Feature> features;

  FlatColumns(List<Feature> features) {
    this.features = features;
  }

  int count() {
    return 1
        + features.stream().mapToInt(feature -> feature.slots() + feature.shared().length).sum();
  }

  void visit(int input, Feature.SlotVisitor visitor) {
    visitor.visit(0, INTERCEPT_SCALE);
    int offset = 1;
    for (Feature feature : features) {
      int first = offset;
      double[][] shared = feature.shared();
      feature.visit(
          input,
          (slot, value) -> {
            if (feature.ownScale(slot) != 0) {
              visitor.visit(first + shared.length + slot, value * feature.ownScale(slot));
            }
            for (int shape = 0; shape < shared.length; shape++) {
              visitor.visit(first + shape, value * shared[shape][slot]);
            }
          });
      offset += shared.length + feature.slots();
    }
  }
}
