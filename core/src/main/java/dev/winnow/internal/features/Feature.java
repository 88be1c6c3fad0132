package dev.winnow.internal.features;

/**
 * One column's share of a linear model. An input fills some of the feature's slots. A slot's weight
 * is a parameter of its own plus a blend of shared ones, all with a standard normal prior.
 */
public sealed interface Feature permits BinnedFeature, TextFeature, VectorFeature, SideFeature {
  /** Hears of a slot that an input fills. */
  @FunctionalInterface
  interface SlotVisitor {
    void visit(int slot, double value);
  }

  String name();

  int slots();

  /** The prior standard deviation of a slot's own parameter. */
  double ownScale(int slot);

  /** For each shared parameter, what it adds to each slot. */
  default double[][] shared() {
    return new double[0][];
  }

  /** Whether an input fills many slots, of which each says little: words, or a vector's numbers. */
  boolean isWide();

  void visit(int input, SlotVisitor visitor);

  /** Adds the feature to every input's score. */
  void addTo(float[] scores, double[] weights);
}
