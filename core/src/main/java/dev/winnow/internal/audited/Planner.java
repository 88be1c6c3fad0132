package dev.winnow.internal.audited;

import dev.winnow.internal.decide.Accuracy;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.Stream;

/** Finds the plan with the fewest expected calls, given what the ranking predicts. */
final class Planner {
  /** The precision audit's possible shares of the chance of failure. */
  private static final double[] SHARES = {0.03, 0.1, 0.2, 0.35, 0.55, 0.8, 1};

  private static final int TOPS = 16;

  private final Outlook outlook;
  private final Accuracy accuracy;
  private final double[] deltas;
  private final double[] precisionDeviations;
  private final double[] recallDeviations;
  private Plan best;
  private int bestShare = 2;

  private Planner(Outlook outlook, Accuracy accuracy) {
    this.outlook = outlook;
    this.accuracy = accuracy;
    deltas = Arrays.stream(SHARES).map(share -> share * (1 - accuracy.rho())).toArray();
    precisionDeviations = Arrays.stream(deltas).map(Forecast::deviations).toArray();
    recallDeviations =
        Arrays.stream(deltas)
            .map(delta -> deviationsOrNone(recallDelta(accuracy, delta)))
            .toArray();
    best = unaudited(0);
  }

  static Plan plan(Outlook outlook, Accuracy accuracy) {
    Planner planner = new Planner(outlook, accuracy);
    if (accuracy.precision() < 1) {
      planner.search();
    }
    return planner.best;
  }

  /** The two audits flip their own coins, so their chances of success multiply. */
  static double recallDelta(Accuracy accuracy, double precisionDelta) {
    double delta = 1 - accuracy.rho() / (1 - precisionDelta);
    return delta < 1e-12 ? 0 : delta;
  }

  static double deviationsOrNone(double delta) {
    return delta > 0 ? Forecast.deviations(delta) : Double.NaN;
  }

  private void search() {
    Plan withoutTop = best;
    double harmless = (1 - accuracy.precision()) * accuracy.recall() * outlook.allMatches();
    Plan withoutAudit = unaudited((int) outlook.placeWithRowsAbove(harmless * 0.9));
    best =
        new Plan(
            outlook,
            0,
            0,
            0,
            best.recall(),
            Double.POSITIVE_INFINITY); // audited plans compete among themselves first
    double farthest =
        outlook.placeWithErrorsAbove(
            2 * (1 - accuracy.precision()) / accuracy.precision() * outlook.allMatches());
    for (int step = 1; step <= TOPS; step++) {
      for (double seen = 1; seen < 3000; seen *= 3) {
        int top = (int) Math.round(farthest * step / TOPS);
        double rate = seen / Math.max(1, (1 - accuracy.precision()) * outlook.allMatches());
        consider(top, rate, 2);
        consider(top, rate, SHARES.length - 1);
      }
    }
    for (double stride = farthest / TOPS / 2, factor = 1.7;
        stride > farthest / TOPS / 20;
        stride /= 2, factor = Math.pow(factor, 0.7)) {
      for (int sweep = 0; sweep < 2 && best.top() > 0; sweep++) {
        refine(stride, factor);
      }
    }
    best =
        Stream.of(withoutTop, withoutAudit, best)
            .min(Comparator.comparingDouble(Plan::calls))
            .orElseThrow();
  }

  private void refine(double stride, double factor) {
    for (int direction : new int[] {-1, 1}) {
      consider(best.top() + (int) (direction * stride), best.rate(), bestShare);
      consider(best.top(), best.rate() * Math.pow(factor, direction), bestShare);
      consider(
          best.top(), best.rate(), Math.max(0, Math.min(SHARES.length - 1, bestShare + direction)));
    }
  }

  /** So few rows are accepted that it would do no harm if none of them matched. */
  private Plan unaudited(int top) {
    RecallPlan recall =
        RecallPlan.best(
            outlook,
            accuracy.recall(),
            top,
            outlook.matchesAbove(top),
            Forecast.deviations(1 - accuracy.rho()));
    return new Plan(outlook, top, 0, 0, recall, recall.calls());
  }

  private void consider(int top, double rate, int share) {
    if (top < 1
        || top > outlook.size()
        || rate > 0.9
        || outlook.audited(0, top, rate) >= best.calls()) {
      return;
    }
    double precision = accuracy.precision();
    double errors = outlook.errorsAbove(top);
    double hidden = errors * (1 - rate);
    double wrong = Forecast.hiddenAtMost(errors * rate, rate, precisionDeviations[share]);
    RecallPlan recall =
        RecallPlan.best(outlook, accuracy.recall(), top, wrong - hidden, recallDeviations[share]);
    double returned = outlook.allMatches() - outlook.matchesBelow(recall.cut()) + hidden;
    double doubt = Forecast.doubt(outlook) * errors;
    double noise = Math.sqrt((errors + 1 / rate) * (1 - rate) / rate + doubt * doubt);
    double settled = 0;
    for (int node = 0; node < Forecast.LUCK.length; node++) {
      double excess = Math.max(0, wrong + Forecast.LUCK[node] * noise - (1 - precision) * returned);
      double byErrors = outlook.placeWithErrorsAbove(errors - excess / precision / (1 - rate));
      double byRows = outlook.placeWithRowsAbove((1 - precision) * returned);
      settled += Forecast.LIKELIHOOD[node] * Math.min(top, Math.max(byErrors, byRows));
    }
    double calls = outlook.audited(0, settled, rate) + (top - settled) + recall.calls();
    if (calls < best.calls()) {
      best = new Plan(outlook, top, rate, deltas[share], recall, calls);
      bestShare = share;
    }
  }
}
