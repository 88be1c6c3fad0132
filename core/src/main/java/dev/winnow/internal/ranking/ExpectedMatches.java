package dev.winnow.internal.ranking;

import dev.winnow.internal.decide.Ledger;

/**
 * The matches that a ranking's chances add up to.
 *
 * @param rows the matching rows, the checked ones included
 */
public record ExpectedMatches(double rows, double uncheckedRows) {
  public static ExpectedMatches of(Ledger ledger, float[] chances) {
    double unchecked = 0;
    double expected = (double) ledger.matchedRows();
    for (int input = 0; input < chances.length; input++) {
      double weight = ledger.isChecked(input) ? 0 : (double) ledger.candidates().weight(input);
      unchecked += weight;
      expected += weight * chances[input];
    }
    return new ExpectedMatches(expected, unchecked);
  }

  /**
   * No ranking is trusted to clear its bottom. This is the chance of a match that every unchecked
   * input keeps, if that share of the matches may lie anywhere.
   */
  public double strayChance(double share) {
    return share * Math.min(1, rows / Math.max(1, uncheckedRows));
  }
}
