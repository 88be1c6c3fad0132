package dev.winnow.internal.audited;

import static dev.winnow.internal.ranking.LogisticModel.chance;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Guesses at the chances that a better ranking would give. It serves estimates, and no decision.
 */
final class SharpenedChances {
  /**
   * More labels mostly clear the common kind's end of a ranking; the other end gains this share.
   */
  private static final double RARE_END = 0.4;

  private SharpenedChances() {}

  /**
   * Stretches the log-odds away from the overall rate, and keeps the number of matches expected.
   */
  static float[] of(float[] chances, double factor) {
    double matches = IntStream.range(0, chances.length).mapToDouble(i -> chances[i]).sum();
    double usual = Math.log(matches / (chances.length - matches));
    double[] logOdds =
        IntStream.range(0, chances.length)
            .mapToDouble(i -> Math.log(chances[i] / (1.0 - chances[i])))
            .map(x -> x + (factor - 1) * (x - usual) * ((x - usual) * usual > 0 ? 1 : RARE_END))
            .toArray();
    double shift = 0;
    for (double step = 2; step > 1e-3; step /= 2) {
      double tried = shift;
      shift += Arrays.stream(logOdds).map(x -> chance(x + tried)).sum() < matches ? step : -step;
    }
    float[] sharpened = new float[chances.length];
    for (int i = 0; i < sharpened.length; i++) {
      sharpened[i] = (float) chance(logOdds[i] + shift);
    }
    return sharpened;
  }

  /** The share of the labels' uncertainty that the chances claim to take away. */
  static double explained(float[] chances) {
    double mean =
        IntStream.range(0, chances.length).mapToDouble(i -> chances[i]).average().orElse(0.5);
    return 1
        - IntStream.range(0, chances.length)
                .mapToDouble(i -> entropy(chances[i]))
                .average()
                .orElse(0)
            / entropy(mean);
  }

  private static double entropy(double chance) {
    return -chance * Math.log(chance) - (1 - chance) * Math.log1p(-chance);
  }
}
