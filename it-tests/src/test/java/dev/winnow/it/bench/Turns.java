package dev.winnow.it.bench;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;

/** Measures two things in turns, since a machine's speed drifts by more than they differ. */
final class Turns {
  /** One measurement of the first thing, 0, or of the second, 1. */
  interface Measure {
    double of(int side) throws Exception;
  }

  private final double[][] figures;
  private final double[] ratios;

  private Turns(double[][] figures, double[] ratios) {
    this.figures = figures;
    this.ratios = ratios;
  }

  static Turns take(int warmingPairs, int pairs, Measure measure) throws Exception {
    double[][] figures = new double[2][pairs];
    for (int pair = -warmingPairs; pair < pairs; pair++) {
      for (int turn = 0; turn < 2; turn++) {
        int side = Math.floorMod(pair + turn, 2);
        figures[side][Math.max(0, pair)] = measure.of(side);
      }
    }
    double[] ratios =
        IntStream.range(0, pairs)
            .mapToDouble(pair -> figures[1][pair] / figures[0][pair])
            .sorted()
            .toArray();
    Arrays.stream(figures).forEach(Arrays::sort);
    return new Turns(figures, ratios);
  }

  double median(int side) {
    return figures[side][ratios.length / 2];
  }

  /** Of the second to the first. */
  double medianRatio() {
    return ratios[ratios.length / 2];
  }

  String quartiles() {
    return String.format(
        Locale.ROOT, "%.3f to %.3f", ratios[ratios.length / 4], ratios[3 * ratios.length / 4]);
  }
}
