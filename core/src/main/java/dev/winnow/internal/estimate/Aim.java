package dev.winnow.internal.estimate;

/**
 * A plan for all that one figure still needs: the raises of its two bounds, and the rule for each
 * input's chance of a call.
 *
 * @param perDeviation the chance for each unit of an input's deviation
 */
record Aim(double perDeviation, double upperRaise, double lowerRaise) {
  /** A bet risks at most this share of the wealth on one coin. */
  static final double MOST_RISK = 0.9;

  /**
   * A rare surprise costs more than its variance says, so the chance also grows with the worst one.
   */
  private static final double CAUTION = 0.35;

  /** Above this chance, the hazard goes on in a straight line. */
  private static final double NEARLY_SURE = 0.9;

  /** Above 1 for an input that is to be called outright. */
  double chance(Spread spread) {
    double exposure = Math.max(upperRaise * spread.above(), lowerRaise * spread.below());
    return Math.max(perDeviation * spread.deviation() + CAUTION * exposure, exposure / MOST_RISK);
  }

  /** For a round that plays a part of the plan. */
  double hazard(Spread spread, double part) {
    double chance = chance(spread);
    if (chance >= 1 && part >= 1) {
      return Double.POSITIVE_INFINITY;
    }
    return part
        * (-Math.log1p(-Math.min(chance, NEARLY_SURE))
            + Math.max(0, chance - NEARLY_SURE) / (1 - NEARLY_SURE));
  }

  double raise(int sign) {
    return sign > 0 ? upperRaise : lowerRaise;
  }
}
