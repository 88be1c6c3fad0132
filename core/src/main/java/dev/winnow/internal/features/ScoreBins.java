package dev.winnow.internal.features;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * Bins the user's score by rank, finely at both ends. Only the order counts, so any scale will do,
 * and the labels decide what it is worth.
 */
public final class ScoreBins {
  private static final int BINS = 400;
  private static final double LINE_SCALE = 1.5;
  private static final double BEND_SCALE = 0.2;

  /** The distance between bends, in log-odds of the rank. */
  private static final double BEND_SPACING = 1.4;

  private ScoreBins() {}

  public static Feature of(String name, double[] scores) {
    double[] sorted =
        Arrays.stream(scores).filter(score -> !Double.isNaN(score)).sorted().toArray();
    double reach = Math.log(2.0 * sorted.length + 2);
    char[] bins = new char[scores.length];
    for (int input = 0; input < scores.length; input++) {
      if (!Double.isNaN(scores[input])) {
        double rank =
            (countBelow(sorted, scores[input]) + countBelow(sorted, Math.nextUp(scores[input])))
                    / 2.0
                + 0.25;
        double logOdds = Math.log(rank / (sorted.length + 0.5 - rank));
        bins[input] =
            (char) Math.max(1, Math.min(BINS, 1 + (int) ((logOdds + reach) / (2 * reach) * BINS)));
      }
    }
    List<double[]> shapes = new ArrayList<>(List.of(shape(reach, x -> LINE_SCALE * x)));
    for (double knot = -reach / 3; knot < reach; knot += BEND_SPACING) {
      double at = knot;
      shapes.add(shape(reach, x -> BEND_SCALE * Math.max(0, at < 0 ? at - x : x - at)));
    }
    double[] ownScales = new double[BINS + 1];
    ownScales[0] = 2;
    return new BinnedFeature(name, bins, ownScales, shapes.toArray(double[][]::new), false);
  }

  private static double[] shape(double reach, DoubleUnaryOperator ofLogOdds) {
    return IntStream.rangeClosed(0, BINS)
        .mapToDouble(
            bin -> bin == 0 ? 0 : ofLogOdds.applyAsDouble(((bin - 0.5) / BINS * 2 - 1) * reach))
        .toArray();
  }

  private static int countBelow(double[] sorted, double value) {
    int low = 0;
    int high = sorted.length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (sorted[middle] < value) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
