package dev.winnow.internal.audited;

import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Finds the cheapest move that takes one side to its goal: over raises, and for each over prices.
 */
final class MoveSearch {
  private static final double RAISE_STEP = 2.5;
  private static final double FINEST_RAISE_STEP = 1.2;
  private static final double HIGHEST_RAISE = 4;

  /** Once there is a stake, the smallest raise that is tried is this share of it. */
  private static final double SMALLEST_RAISE = 1 / 60.0;

  /** At the one price no call is worth making, and at the other every call is. */
  private static final double LOWEST_LOG_PRICE = -35;

  private static final double HIGHEST_LOG_PRICE = 30;
  private static final int MOST_BISECTIONS = 16;

  /** Two moves are mixed once their calls differ by less than this share. */
  private static final double CLOSE = 0.15;

  private final WagerForecast side;
  private final Goal goal;

  /** Neighbouring raises have like prices, so each search starts at the last one's. */
  private double logPrice = 1;

  private MoveSearch(WagerForecast side, Goal goal) {
    this.side = side;
    this.goal = goal;
  }

  /** If the goal is out of reach, the move calls every input. */
  static Move cheapest(WagerForecast side, Goal goal) {
    return new MoveSearch(side, goal).cheapest();
  }

  private Move cheapest() {
    Move best = reaching(WagerForecast.NO_WAGER);
    if (best == null) {
      return side.moves(WagerForecast.NO_WAGER, goal).apply(Math.exp(HIGHEST_LOG_PRICE));
    }
    best = side.stake() > 0 ? goal.cheaper(best, reaching(0)) : best;
    return side.rows() > 0 && Double.isFinite(side.debt())
        ? goal.cheaper(best, bestRaise(best))
        : best;
  }

  private @Nullable Move bestRaise(Move rival) {
    double allowed =
        (goal.spare() + Math.max(0, goal.perFound()) * side.errors()) / goal.perBound();
    double raise =
        side.stake() > 0
            ? SMALLEST_RAISE * side.stake()
            : Math.max(0.3, side.debt()) / Math.min(side.rows(), Math.max(1, allowed));
    Move best = null;
    for (; raise < HIGHEST_RAISE; raise *= RAISE_STEP) {
      Move move = reaching(raise);
      if (move != null && (best == null || goal.cost(move) < goal.cost(best))) {
        best = move;
      } else if (best != null && goal.cost(best) < goal.cost(rival)) {
        break;
      }
      if (raise * (side.rows() - side.errors()) > 3 * side.inputs()) {
        break; // to cover such a bet, nearly all inputs must be called
      }
    }
    for (double step = Math.sqrt(RAISE_STEP);
        best != null && step > FINEST_RAISE_STEP;
        step = Math.sqrt(step)) {
      double centre = best.raise();
      best = goal.cheaper(best, reaching(centre * step));
      best = best.raise() > centre ? best : goal.cheaper(best, reaching(centre / step));
    }
    return best;
  }

  /** The move with this raise that just reaches the goal; null if none does. */
  private @Nullable Move reaching(double raise) {
    DoubleFunction<Move> moves = side.moves(raise, goal);
    Move under = moves.apply(0);
    if (goal.slack(under) >= 0) {
      return under;
    }
    Move over = moves.apply(Math.exp(HIGHEST_LOG_PRICE));
    if (goal.slack(over) < -1e-9 * side.rows()) {
      return null;
    }
    double low = LOWEST_LOG_PRICE;
    double high = HIGHEST_LOG_PRICE;
    double tried = logPrice;
    for (int i = 0;
        i < MOST_BISECTIONS && over.calls() - under.calls() > CLOSE * over.calls() + 1;
        i++) {
      Move move = moves.apply(Math.exp(tried));
      double stride = Math.scalb(0.5, i);
      if (goal.slack(move) >= 0) {
        over = move;
        high = tried;
        tried = Math.max(high - stride, (low + high) / 2);
      } else {
        under = move;
        low = tried;
        tried = Math.min(low + stride, (low + high) / 2);
      }
    }
    logPrice = raise > 0 ? tried : logPrice;
    double part = Math.min(1, goal.slack(under) / (goal.slack(under) - goal.slack(over)));
    return under.toward(over, part, Math.exp(tried));
  }
}
