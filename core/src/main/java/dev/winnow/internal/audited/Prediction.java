package dev.winnow.internal.audited;

import dev.winnow.internal.decide.Candidates;
import dev.winnow.internal.decide.Ledger;
import dev.winnow.internal.decide.Verdict;
import java.util.ArrayList;
import java.util.List;

/** A ranking's chances, with some doubt added. It guides the calls; no bound depends on it. */
final class Prediction {
  /**
   * No ranking is trusted to clear either end: an input keeps this share of the overall chance of a
   * match.
   */
  private static final double STRAY_MATCHES = 0.005;

  private static final double STRAY_NON_MATCHES = 0.005;

  /**
   * A stretch is as long as this share of its distance from the end, where chances change fastest.
   */
  private static final double STRETCH_GROWTH = 0.3;

  private static final int SHORTEST_STRETCH = 3;
  private static final int FEWEST_STRETCHES = 12;

  private final Candidates candidates;
  private final float[] chances;
  private final double matches;
  private final double strayChance;

  Prediction(Ledger ledger, float[] chances) {
    this.candidates = ledger.candidates();
    this.chances = chances;
    double rows = 0;
    double expected = (double) ledger.matchedRows();
    for (int input = 0; input < chances.length; input++) {
      double weight = ledger.isChecked(input) ? 0 : (double) candidates.weight(input);
      rows += weight;
      expected += weight * chances[input];
    }
    matches = expected;
    strayChance = STRAY_MATCHES * Math.min(1, matches / Math.max(1, rows));
  }

  /** In rows, the checked ones included. */
  double matches() {
    return matches;
  }

  double chanceOf(Verdict verdict, int input) {
    double match = Math.max(strayChance, Math.min(1 - STRAY_NON_MATCHES, chances[input]));
    return verdict == Verdict.MATCH ? match : 1 - match;
  }

  /** Cuts a list into stretches that are short at its start, and perhaps at its end. */
  List<Stretch> stretches(int[] list, Verdict error, boolean fineAtBothEnds) {
    List<Stretch> stretches = new ArrayList<>();
    for (int from = 0; from < list.length; ) {
      int fromEnd = fineAtBothEnds ? Math.min(from, list.length - from) : from;
      int length = Math.min((int) (STRETCH_GROWTH * fromEnd), list.length / FEWEST_STRETCHES);
      int to = Math.min(list.length, from + Math.max(SHORTEST_STRETCH, length));
      addByWeight(list, from, to, error, stretches);
      from = to;
    }
    return stretches;
  }

  private void addByWeight(int[] list, int from, int to, Verdict error, List<Stretch> stretches) {
    double[] inputs = new double[Long.SIZE];
    double[] rows = new double[Long.SIZE];
    double[] errors = new double[Long.SIZE];
    for (int place = from; place < to; place++) {
      long weight = candidates.weight(list[place]);
      int weightClass = Stretch.classOf(weight);
      inputs[weightClass]++;
      rows[weightClass] += weight;
      errors[weightClass] += weight * chanceOf(error, list[place]);
    }
    for (int i = 0; i < Long.SIZE; i++) {
      if (inputs[i] > 0) {
        stretches.add(new Stretch(from, to, i, inputs[i], rows[i], errors[i] / rows[i]));
      }
    }
  }
}
