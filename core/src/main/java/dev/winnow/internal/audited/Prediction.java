package dev.winnow.internal.audited;

import dev.winnow.internal.decide.Candidates;
import dev.winnow.internal.decide.Ledger;
import dev.winnow.internal.decide.Verdict;
import dev.winnow.internal.ranking.ExpectedMatches;
import java.util.ArrayList;
import java.util.List;

/** A ranking's chances, with some doubt added. It guides the calls; no bound depends on it. */
final class Prediction {
  /** No ranking is trusted to clear either end: these shares may lie anywhere. */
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
    ExpectedMatches expected = ExpectedMatches.of(ledger, chances);
    matches = expected.rows();
    strayChance = expected.strayChance(STRAY_MATCHES);
  }

  /** As the ranking gave them. */
  float[] chances() {
    return chances;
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
