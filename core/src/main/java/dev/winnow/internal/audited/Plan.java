package dev.winnow.internal.audited;

import dev.winnow.internal.decide.Accuracy;

/** The moves of both sides that are expected to prove the promise with the fewest calls. */
record Plan(WagerForecast top, Move onTop, WagerForecast bottom, Move onBottom) {
  /**
   * The matches beyond a {@link Horizon}, which count as missed.
   *
   * @param timesHidden how often each one that the bottom may hide counts
   */
  record Assumed(double matches, double timesHidden) {}

  /**
   * Plans the sides in turn, twice. Matches found at the bottom let the top hide more errors, and a
   * tighter bound on the top lets the bottom hide more matches, so each pays the other's price.
   */
  static Plan of(
      WagerForecast top, WagerForecast bottom, double matched, Assumed assumed, Accuracy accuracy) {
    double returnedMatches = matched + top.rows() - top.errors();
    double toFind =
        Math.max(0, accuracy.recall() * (returnedMatches + bottom.errors()) - returnedMatches);
    Move first = inTurn(top, bottom, matched, assumed, accuracy, toFind, 0).onBottom;
    return inTurn(top, bottom, matched, assumed, accuracy, first.found(), first.price());
  }

  double calls() {
    return onTop.calls() + onBottom.calls();
  }

  /** Bounds are whole numbers, so allowances are rounded down. */
  private static Plan inTurn(
      WagerForecast top,
      WagerForecast bottom,
      double matched,
      Assumed assumed,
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
    double mostMissed =
        Math.floor(missedShare / accuracy.recall() * sure - assumed.matches() + 1e-9);
    Move onBottom =
        MoveSearch.cheapest(
            bottom,
            new Goal(
                accuracy.recall() * mostMissed,
                missedShare,
                assumed.timesHidden() * accuracy.recall(),
                0,
                onTop.price() * wrongShare));
    return new Plan(top, onTop, bottom, onBottom);
  }
}
