package dev.winnow.internal.audited;

import dev.winnow.internal.decide.Accuracy;

/** The moves of both sides that are expected to prove the promise with the fewest calls. */
record Plan(WagerForecast top, Move onTop, WagerForecast bottom, Move onBottom) {
  /**
   * Plans the sides in turn, twice. Matches found at the bottom let the top hide more errors, and a
   * tighter bound on the top lets the bottom hide more matches, so each pays the other's price.
   */
  static Plan of(WagerForecast top, WagerForecast bottom, double matched, Accuracy accuracy) {
    double returnedMatches = matched + top.rows() - top.errors();
    double toFind =
        Math.max(0, accuracy.recall() * (returnedMatches + bottom.errors()) - returnedMatches);
    Move first = inTurn(top, bottom, matched, accuracy, toFind, 0).onBottom;
    return inTurn(top, bottom, matched, accuracy, first.found(), first.price());
  }

  double calls() {
    return onTop.calls() + onBottom.calls();
  }

  /** Bounds are whole numbers, so allowances are rounded down. */
  private static Plan inTurn(
      WagerForecast top,
      WagerForecast bottom,
      double matched,
      Accuracy accuracy,
      double foundBelow,
      double recallPrice) {
    double wrongShare = 1 - accuracy.precision();
    double missedShare = 1 - accuracy.recall();
    double sureValue = recallPrice * missedShare;
    double mostWrong = Math.floor(wrongShare * (matched + top.rows() + foundBelow) + 1e-9);
    Move onTop =
        MoveSearch.cheapest(top, new Goal(mostWrong, -wrongShare, 1, sureValue, -sureValue));
    double sure = matched + top.rows() - onTop.found() - onTop.bound();
    double mostMissed = Math.floor(missedShare / accuracy.recall() * sure + 1e-9);
    Move onBottom =
        MoveSearch.cheapest(
            bottom,
            new Goal(
                accuracy.recall() * mostMissed,
                missedShare,
                accuracy.recall(),
                0,
                onTop.price() * wrongShare));
    return new Plan(top, onTop, bottom, onBottom);
  }
}
