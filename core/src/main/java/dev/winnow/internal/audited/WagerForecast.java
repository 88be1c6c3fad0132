package dev.winnow.internal.audited;

import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Predicts what each move would do to the wager on one side: the inputs to accept, or those to
 * discard.
 */
final class WagerForecast {
  /** Stands for a raise in a move that needs no wager, since every row may be an error. */
  static final double NO_WAGER = -1;

  /** A bound is rounded down, which is worth nearly a row if the raise is chosen to fit. */
  private static final double ROUNDING = 0.98;

  /** A stretch with a higher share belongs to the band: it is as good as called. */
  private static final double BAND_SHARE = 0.7;

  /** A wager closes only once its stake needs to grow by less than this share. */
  private static final double LAST_RAISE = 0.4;

  /** With fewer errors than this, times the stake, a further bet is too useful to give up. */
  private static final double MANY_ERRORS = 10;

  private final List<Stretch> stretches;
  private final double stake;
  private final double debt;
  private final double bound;
  private final double inputs;
  private final double rows;
  private final double errors;

  WagerForecast(List<Stretch> stretches, double stake, double debt, double bound) {
    this.stretches = stretches;
    this.stake = stake;
    this.debt = debt;
    inputs = stretches.stream().mapToDouble(Stretch::inputs).sum();
    rows = stretches.stream().mapToDouble(Stretch::rows).sum();
    errors = stretches.stream().mapToDouble(Stretch::errors).sum();
    this.bound = Math.min(bound, rows);
  }

  static WagerForecast of(Wager wager, Prediction prediction) {
    return new WagerForecast(
        prediction.stretches(wager.inputs(), wager.error(), false),
        wager.stake(),
        wager.debt(),
        (double) wager.bound());
  }

  static boolean isBand(double share) {
    return share > BAND_SHARE;
  }

  List<Stretch> stretches() {
    return stretches;
  }

  double stake() {
    return stake;
  }

  double debt() {
    return debt;
  }

  double inputs() {
    return inputs;
  }

  double rows() {
    return rows;
  }

  double errors() {
    return errors;
  }

  Stream<Stretch> bandStretches(Move move) {
    return IntStream.range(0, stretches.size())
        .filter(i -> isBand(move.shares()[i]))
        .mapToObj(stretches::get);
  }

  /** The calls that a move makes in the band. */
  double band(Move move) {
    return IntStream.range(0, stretches.size())
        .filter(i -> isBand(move.shares()[i]))
        .mapToDouble(i -> move.shares()[i] * stretches.get(i).inputs())
        .sum();
  }

  /**
   * Whether outright calls will finish the work. Closing spares them 1 / stake errors on average.
   */
  boolean isReadyToClose(Move move) {
    double foundOutright =
        IntStream.range(0, stretches.size())
            .filter(i -> isBand(move.shares()[i]))
            .mapToDouble(i -> move.shares()[i] * stretches.get(i).errors())
            .sum();
    return Double.isFinite(debt)
        && move.raise() < LAST_RAISE * stake
        && stake * errors > MANY_ERRORS
        && stake * foundOutright > 1;
  }

  /** For each price of a goal, the cheapest move with this raise. */
  DoubleFunction<Move> moves(double raise, Goal goal) {
    // What tails wins, as a share of the wealth, if the input is an error and if it is not.
    double[] ifError = new double[stretches.size()];
    double[] ifRight = new double[stretches.size()];
    for (int i = 0; raise > 0 && i < ifError.length; i++) {
      Stretch stretch = stretches.get(i);
      ifError[i] = Math.expm1(Math.min(30, raise * stretch.weight() * (1 - stretch.errorRate())));
      ifRight[i] = Math.expm1(-raise * stretch.weight() * stretch.errorRate());
    }
    return price -> move(raise, goal, price, ifError, ifRight);
  }

  private Move move(double raise, Goal goal, double price, double[] ifError, double[] ifRight) {
    double boundPrice = goal.boundPrice() + price * goal.perBound();
    double foundValue = goal.foundValue() + price * goal.perFound();
    double[] shares = new double[stretches.size()];
    double calls = 0;
    double found = 0;
    double unchecked = 0;
    double newDebt = debt + raise * errors;
    for (int i = 0; i < shares.length; i++) {
      Stretch stretch = stretches.get(i);
      double rate = stretch.errorRate();
      double worth =
          stretch.weight() * ((raise == NO_WAGER ? 1 : rate) * boundPrice + rate * foundValue);
      double share = worth >= 1 ? 1 : 0;
      if (raise > 0 && worth < 1) {
        share = share(ifError[i], boundPrice * rate / ((1 - rate) * (stake + raise) * (1 - worth)));
      }
      if (share > 0 && share < 1) {
        double odds = (1 - share) / share;
        newDebt -=
            stretch.inputs()
                * share
                * (rate * log1p(-odds * ifError[i]) + (1 - rate) * log1p(-odds * ifRight[i]));
      }
      shares[i] = share;
      calls += share * stretch.inputs();
      found += share * stretch.errors();
      unchecked += (1 - share) * stretch.rows();
    }
    double newBound =
        raise > 0
            ? Math.max(0, newDebt / (stake + raise) - found - ROUNDING)
            : raise == 0 ? bound - found : unchecked;
    return new Move(Math.max(0, raise), shares, calls, found, newBound, price);
  }

  /** Pade's fraction is exact enough near 0, and planning spends most of its time here. */
  private static double log1p(double x) {
    return Math.abs(x) < 0.3 ? x * (6 + x) / (6 + 4 * x) : Math.log(1 + x);
  }

  /**
   * Close to the share at which one more call costs what it saves in debt. It starts just above the
   * least share that covers the bet, and grows as the root of what errors are worth.
   */
  private static double share(double ifError, double worthOfErrors) {
    return Math.min(1, ifError / (1 + ifError) * (2 / 3.0 + Math.sqrt(0.121 + worthOfErrors / 2)));
  }
}
