package dev.winnow.internal.audited;

/**
 * How to audit the discarded inputs.
 *
 * @param seen the matches that the audit can afford to see, or -1 for no audit
 * @param allowed the hidden matches that recall can bear
 * @param cut the place below which inputs are expected to stay discarded
 * @param luckyCut the same if the coins fall well; all above it is nearly sure to be called
 * @param calls those expected below the accepted inputs, the band's included
 */
record RecallPlan(long seen, long allowed, double cut, double luckyCut, double calls) {
  private static final double GROWTH = 1.35;

  /**
   * An audit near this rate saves next to nothing, and the forecast of a rate never passes 0.86.
   */
  private static final double HIGHEST_RATE = 0.8;

  /** With few matches found, little is known of how many lie at the bottom. */
  private static final double TAIL_DOUBT = 2.2;

  /**
   * The plan with the fewest expected calls.
   *
   * @param top the place where the accepted inputs end
   * @param unproved the returned matches that the precision audit cannot vouch for
   * @param deviations of the audit's delta; NaN if it has no share
   */
  static RecallPlan best(
      Outlook outlook, double recall, double top, double unproved, double deviations) {
    int size = outlook.size();
    double provable = Math.max(0, outlook.allMatches() - unproved);
    double odds = (1 - recall) / recall;
    RecallPlan best = withoutAudit(outlook, odds, top, provable);
    double trust = 1 - 1 / Math.sqrt(outlook.knownMatches() + 1);
    double below = outlook.matchesBelow(top);
    for (long seen = 0;
        !Double.isNaN(deviations) && recall < 1;
        seen = Math.max(seen + 1, Math.round(seen * GROWTH))) {
      // Matches that are predicted but not yet found count for a little less.
      double allowed =
          Math.floor(
              odds
                      * (provable
                          - below
                          + trust
                              * Math.max(
                                  0,
                                  below
                                      - (1 - recall)
                                          * provable
                                          * seen
                                          / (seen + 2.0 * Math.sqrt(seen + 1.0))))
                  + 1e-9);
      double rate = Forecast.rateFor((double) seen, Math.max(0, allowed), deviations);
      if (outlook.audited(top, size, rate) >= best.calls() || !(rate < HIGHEST_RATE)) {
        break;
      }
      RecallPlan plan = withAudit(outlook, top, seen, (long) Math.max(0, allowed), rate);
      best = plan.calls() < best.calls() ? plan : best;
    }
    return best;
  }

  double rate(double delta) {
    return seen < 0 ? 0 : HiddenErrors.rateFor(seen, allowed, delta);
  }

  /** So few rows can be dropped that it would do no harm if all of them matched. */
  private static RecallPlan withoutAudit(
      Outlook outlook, double odds, double top, double provable) {
    int size = outlook.size();
    double cut = size;
    for (int step = 0; step < 3; step++) {
      double rows =
          odds
              * Math.max(
                  0,
                  provable
                      - (step == 0 ? provable * odds / (1 + odds) : outlook.matchesBelow(cut)));
      cut = Math.max(top, outlook.placeWithRowsAbove(outlook.rowsAbove(size) - rows));
    }
    return new RecallPlan(-1, 0, cut, cut, cut - top);
  }

  /** The walk ends at the first match too many, and all above that is called. */
  private static RecallPlan withAudit(
      Outlook outlook, double top, long seen, long allowed, double rate) {
    double noise = (1 - rate) / (seen + 1);
    double doubt = Forecast.doubt(outlook);
    double shape =
        1 / (noise + doubt * doubt + TAIL_DOUBT * TAIL_DOUBT / (outlook.knownMatches() + 1));
    double meanCut = 0;
    double luckyCut = top;
    for (int node = 0; node < Forecast.LUCK.length; node++) {
      double passed = (seen + 1) / rate * Forecast.gamma(shape, Forecast.LUCK[node]) / shape;
      double cut = Math.max(top, outlook.placeWithMatchesBelow(passed));
      meanCut += Forecast.LIKELIHOOD[node] * cut;
      luckyCut = Forecast.LUCK[node] > 0 && Forecast.LUCK[node] < 2 ? cut : luckyCut;
    }
    return new RecallPlan(
        seen,
        allowed,
        meanCut,
        luckyCut,
        meanCut - top + outlook.audited(meanCut, outlook.size(), rate));
  }
}
