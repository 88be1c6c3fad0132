package dev.winnow.internal.features;

import java.util.function.IntConsumer;

/**
 * One column's share of a linear model. An input fills some of the feature's slots. A slot's weight
 * is a parameter of its own plus a blend of shared ones, all with a standard normal prior.
 */
public sealed interface Feature permits BinnedFeature, TextFeature {
  String name();

  int slots();

  /** The prior standard deviation of a slot's own parameter. */
  double ownScale(int slot);

  /** For each shared parameter, what it adds to each slot. */
  double[][] shared();

  /** Reports an input's slots, and returns the value that they all have. */
  double visit(int input, IntConsumer slots);

  /** Adds the feature to every input's score. */
  void addTo(float[] scores, double[] weights, int offset);
}
