package dev.winnow.internal.audited;

import dev.winnow.internal.decide.Ledger;
import dev.winnow.internal.decide.Verdict;
import dev.winnow.internal.ranking.Order;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Proves that few errors hide among some unchecked inputs. The whole promise rests on this class.
 *
 * <p>Each round bets on every input's coin. With raise d, weight w, a guess c, and x = 1 for an
 * error and else 0, tails multiplies the wealth by exp(d w (x - c)), and heads by whatever makes
 * the bet fair. The wealth starts at 1, so by Ville's inequality it ever reaches 1 / delta with a
 * chance of at most delta. Its logarithm is {@code stake * hidden errors - debt + ln(1 / delta)},
 * where the stake is the sum of the raises and the debt holds all that is known. So the hidden
 * errors stay below {@code debt / stake}, however the bets follow the answers of earlier rounds.
 */
final class Wager {
  /** Keeps the factor for heads above zero, whatever share a plan asks for. */
  private static final double LEAST_COVER = 1.001;

  /**
   * How a round treats some inputs.
   *
   * @param share the chance of a call for an input of the mean weight
   * @param guess the share of errors that is expected. A good guess makes the bound tighter
   */
  @SuppressWarnings("ArrayRecordComponent") // never compared
  record Bet(int[] inputs, double share, double guess) {
    Bet {
      if (!(share >= 0 && guess >= 0 && guess <= 1)) { // negated so that NaN fails too
        throw new IllegalArgumentException(
            "No bet has the share " + share + " and the guess " + guess);
      }
    }
  }

  /** A called input, with the logarithm of the bet's factor for either answer. */
  private record Heads(int input, double ifError, double ifRight) {}

  private final Ledger ledger;
  private final Verdict error;
  private final List<Heads> called = new ArrayList<>();
  private int[] inputs;
  private long rows;
  private long bound;
  private double stake;
  private double raise;
  private double debt;

  /**
   * Starts with no bet.
   *
   * @param inputs unchecked ones, which nothing else may call
   * @param debt from {@link #firstDebt}
   */
  Wager(Ledger ledger, int[] inputs, Verdict error, double debt) {
    this.ledger = ledger;
    this.inputs = inputs;
    this.error = error;
    this.debt = debt;
    rows = rowsOf(inputs);
    bound = rows;
  }

  /** Infinite for a delta of 0, where no bet can prove anything. */
  static double firstDebt(double delta) {
    return -Math.log(delta);
  }

  /** Those that are still unchecked. */
  int[] inputs() {
    return inputs;
  }

  Verdict error() {
    return error;
  }

  long rows() {
    return rows;
  }

  /** The most errors among the unchecked rows, but for a chance of delta over all rounds. */
  long bound() {
    return bound;
  }

  double stake() {
    return stake;
  }

  double debt() {
    return debt;
  }

  /**
   * Flips a round's coins, and returns for each bet the inputs that must be called before {@link
   * #settle}. With no raise there is nothing to bet, and each share is taken from the front.
   *
   * @param bets must hold each input once
   */
  List<int[]> flip(double by, List<Bet> bets, UniformRandomProvider random) {
    if (bets.stream().mapToInt(bet -> bet.inputs().length).sum() != inputs.length) {
      throw new IllegalArgumentException("A stake must cover every input");
    }
    raise = by;
    List<int[]> toCall = new ArrayList<>();
    for (Bet bet : bets) {
      int before = called.size();
      if (raise > 0 && bet.share() < 1) {
        flip(bet, random);
      } else {
        Arrays.stream(bet.inputs())
            .limit((long) Math.ceil(bet.share() * bet.inputs().length - 1e-9))
            .forEach(input -> called.add(new Heads(input, 0, 0)));
      }
      toCall.add(called.subList(before, called.size()).stream().mapToInt(Heads::input).toArray());
    }
    return toCall;
  }

  /** Each row has the same chance of heads, so an input's tails have the chance exp(-hazard w). */
  private void flip(Bet bet, UniformRandomProvider random) {
    double gain = raise * (1 - bet.guess());
    double loss = raise * bet.guess();
    double meanWeight = (double) rowsOf(bet.inputs()) / bet.inputs().length;
    double hazard = Math.max(-Math.log1p(-bet.share()) / meanWeight, LEAST_COVER * gain);
    for (int input : bet.inputs()) {
      double weight = (double) ledger.candidates().weight(input);
      if (random.nextDouble() < FairBet.chance(hazard * weight)) {
        called.add(
            new Heads(
                input,
                FairBet.onHeads(gain * weight, hazard * weight),
                FairBet.onHeads(-loss * weight, hazard * weight)));
      } else {
        debt += loss * weight;
      }
    }
  }

  /** Takes in the answers. An error that has come to light is no longer hidden. */
  void settle() {
    for (Heads heads : called) {
      long weight = ledger.candidates().weight(heads.input());
      boolean isError = ledger.isMatch(heads.input()) == (error == Verdict.MATCH);
      debt -= isError ? heads.ifError() + stake * weight : heads.ifRight();
      bound -= isError ? weight : 0;
      rows -= weight;
    }
    called.clear();
    stake += raise;
    bound = Math.max(0, Math.min(Math.min(bound, rows), stake > 0 ? (long) (debt / stake) : rows));
    inputs = Arrays.stream(inputs).filter(input -> !ledger.isChecked(input)).toArray();
  }

  /**
   * Ends the betting with one fair bet of all or nothing, which reaches 1 / delta with the chance
   * delta * wealth. That uses the part of delta which further rounds would have had.
   */
  void close(UniformRandomProvider random) {
    bound =
        Math.max(0, Math.min(bound, (long) ((debt + Math.log(1 - random.nextDouble())) / stake)));
    debt = Double.POSITIVE_INFINITY;
  }

  /** Puts the likeliest errors first. The bound does not depend on the order. */
  void reorder(Prediction prediction) {
    inputs = Order.descending(inputs, input -> prediction.chanceOf(error, input));
  }

  private long rowsOf(int[] some) {
    return Arrays.stream(some).mapToLong(ledger.candidates()::weight).sum();
  }
}
