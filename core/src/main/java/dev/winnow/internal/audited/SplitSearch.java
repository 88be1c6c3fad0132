package dev.winnow.internal.audited;

import dev.winnow.internal.decide.Accuracy;
import dev.winnow.internal.decide.Ledger;
import dev.winnow.internal.decide.Verdict;
import dev.winnow.internal.ranking.Order;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/**
 * Finds the cut, and the sides' shares of the chance of failure, with the fewest expected calls.
 */
final class SplitSearch {
  private static final double USUAL_TOP_SHARE = 0.3;
  private static final double[] OTHER_TOP_SHARES = {0.04, 0.12, 0.55, 0.8, 1};
  private static final int CUTS = 6;
  private static final int REFINEMENTS = 3;

  /** The longest top that is tried holds this many times the errors that precision can bear. */
  private static final double REACH = 1.5;

  private final Accuracy accuracy;
  private final double matched;
  private final int[] order;
  private final List<Stretch> stretches;
  private final Horizon horizon;
  private final Plan.Assumed assumed;
  private final int longestTop;
  private Split withoutWager;
  private Split best;

  /** With a horizon, if the run may have one and it saves calls. */
  static SplitSearch of(
      Ledger ledger, Prediction prediction, int[] tieOrder, Accuracy accuracy, Reliance reliance) {
    Function<Horizon, SplitSearch> upTo =
        horizon -> new SplitSearch(ledger, prediction, tieOrder, accuracy, horizon);
    Optional<SplitSearch> trusting =
        reliance == Reliance.NONE
            ? Optional.empty()
            : Horizon.of(ledger, prediction.chances(), tieOrder, accuracy.recall(), reliance)
                .map(upTo);
    if (reliance == Reliance.NEAREST) {
      return trusting.orElseThrow();
    }
    SplitSearch proving = upTo.apply(Horizon.NONE);
    return trusting
        .filter(search -> search.rough().plan().calls() < proving.rough().plan().calls())
        .orElse(proving);
  }

  private SplitSearch(
      Ledger ledger, Prediction prediction, int[] tieOrder, Accuracy accuracy, Horizon horizon) {
    this.horizon = horizon;
    assumed = horizon.forecast(ledger, prediction);
    this.accuracy = accuracy;
    matched = (double) ledger.matchedRows();
    order =
        Order.descending(
            Arrays.stream(tieOrder)
                .filter(input -> !ledger.isChecked(input) && !horizon.isBeyond(input))
                .toArray(),
            input -> prediction.chanceOf(Verdict.MATCH, input));
    stretches = prediction.stretches(order, Verdict.MATCH, true);
    longestTop = horizon.longestTop(order);
    withoutWager = split(0, 0);
    best = withoutWager;
    if (accuracy.precision() < 1) {
      tryCuts(prediction.matches());
    }
  }

  /** With the usual shares, which is near enough to steer training. */
  Split rough() {
    return withoutWager.plan().calls() < best.plan().calls() ? withoutWager : best;
  }

  Split cheapest() {
    if (accuracy.precision() < 1 && accuracy.recall() < 1) {
      Arrays.stream(OTHER_TOP_SHARES).forEach(share -> consider(best.cut(), share));
    }
    return rough();
  }

  private void tryCuts(double matches) {
    double wrongShare = 1 - accuracy.precision();
    // So few rows that it would do no harm if none of them matched.
    consider(placeWith(0.9 * wrongShare * accuracy.recall() * matches, Stretch::rows), 0);
    withoutWager = best;

    double share = accuracy.recall() == 1 ? 1 : USUAL_TOP_SHARE;
    double farthest =
        placeWith(
            REACH * wrongShare / accuracy.precision() * matches,
            stretch -> stretch.opposite().errors());
    best = split((int) Math.min(longestTop, Math.round(farthest)), share);
    for (int step = 1; step < CUTS; step++) {
      consider(farthest * step / CUTS, share);
    }
    for (int step = 1; step <= REFINEMENTS; step++) {
      double stride = Math.scalb(farthest / CUTS, -step);
      if (!consider(best.cut() + stride, share)) {
        consider(best.cut() - stride, share);
      }
    }
  }

  /** Returns whether this is the best split so far. */
  private boolean consider(double cut, double topShare) {
    Split split = split((int) Math.max(0, Math.min(longestTop, cut)), topShare);
    boolean isBetter = split.plan().calls() < best.plan().calls();
    best = isBetter ? split : best;
    return isBetter;
  }

  /** The sides flip their own coins, so their chances of success multiply. */
  private Split split(int cut, double topShare) {
    List<Stretch> top = new ArrayList<>();
    List<Stretch> bottom = new ArrayList<>();
    for (Stretch stretch : stretches) {
      if (stretch.from() < cut) {
        top.add(stretch.between(stretch.from(), Math.min(cut, stretch.to())).opposite());
      }
      if (stretch.to() > cut) {
        bottom.add(stretch.between(Math.max(cut, stretch.from()), stretch.to()));
      }
    }
    double topDelta = topShare * (1 - accuracy.rho());
    double bottomDelta =
        topShare == 1 || accuracy.recall() == 1 ? 0 : 1 - accuracy.rho() / (1 - topDelta);
    Plan plan =
        Plan.of(fresh(top, topDelta), fresh(bottom, bottomDelta), matched, assumed, accuracy);
    return new Split(order, cut, topDelta, bottomDelta, horizon, plan);
  }

  private static WagerForecast fresh(List<Stretch> stretches, double delta) {
    return new WagerForecast(stretches, 0, Wager.firstDebt(delta), Double.POSITIVE_INFINITY);
  }

  /** The place above which a figure sums to this much. */
  private double placeWith(double sum, ToDoubleFunction<Stretch> figure) {
    double place = 0;
    double left = sum;
    for (Stretch stretch : stretches) {
      place += stretch.inputs() * Math.max(0, Math.min(1, left / figure.applyAsDouble(stretch)));
      left -= figure.applyAsDouble(stretch);
    }
    return place;
  }
}
