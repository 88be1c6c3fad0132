package dev.winnow.internal.ranking;

import dev.winnow.internal.features.Feature;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The precision of the prior of each family of parameters. It adapts, so that columns of noise
 * fade.
 */
final class Priors {
  /** A family's prior moves as if this many standard parameters had been seen before. */
  private static final double INERTIA = 1.5;

  private static final double WIDEST = 0.05;
  private static final double NARROWEST = 30;
  private static final double NARROWEST_OF_TEXT = 1000;

  /** How sure we are, before any held-out label, that a text's weights have the right size. */
  private static final double TEXT_INERTIA = 2;

  private final List<Feature> features;
  private final double[] byFamily;

  Priors(List<Feature> features) {
    this.features = features;
    byFamily = new double[2 * features.size() + 1];
    Arrays.fill(byFamily, 1);
  }

  double[] byParameter(Design design) {
    return Arrays.stream(design.families()).mapToDouble(family -> byFamily[family]).toArray();
  }

  int[] textFamilies() {
    return IntStream.range(0, features.size())
        .filter(feature -> features.get(feature).isWide())
        .map(feature -> 2 * feature + 1)
        .toArray();
  }

  /**
   * MacKay's evidence rule. It is left out for words, most of which are seen once and give it
   * nothing to go by.
   */
  void adapt(Design design, double[] parameters, double[] curvature) {
    int[] families = design.families();
    double[] squares = new double[byFamily.length];
    double[] determined = new double[byFamily.length];
    for (int j = 1; j < parameters.length; j++) {
      squares[families[j]] += parameters[j] * parameters[j];
      determined[families[j]] += curvature[j] / (byFamily[families[j]] + curvature[j]);
    }
    for (int family = 0; family < 2 * features.size(); family++) {
      if (!features.get(family / 2).isWide()) {
        byFamily[family] =
            Math.max(
                WIDEST,
                Math.min(NARROWEST, (determined[family] + INERTIA) / (squares[family] + INERTIA)));
      }
    }
  }

  /**
   * Narrows a text's prior if held-out labels would be predicted better with less of it, by one
   * step of Newton's method.
   *
   * @param parts the text's part in each held-out prediction of log-odds
   */
  void adaptText(int family, double[] parts, double[] chances, BitSet matches) {
    double slope = 0;
    double curvature = TEXT_INERTIA;
    for (int row = 0; row < parts.length; row++) {
      slope += ((matches.get(row) ? 1 : 0) - chances[row]) * parts[row];
      curvature += chances[row] * (1 - chances[row]) * parts[row] * parts[row];
    }
    double factor = Math.max(0.25, 1 + slope / curvature);
    byFamily[family] =
        Math.max(1, Math.min(NARROWEST_OF_TEXT, byFamily[family] / (factor * factor)));
  }
}
