package dev.winnow.internal.estimate;

import static java.util.Objects.requireNonNull;

import dev.winnow.internal.audited.FairBet;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Flips one coin for each input that is not settled, calls those that show heads, and settles all
 * bets on those same coins. Each bet has met two coins for a row: the one that listed it, and this.
 */
final class CoinRound {
  private final EstimatedRows table;
  private final Knowledge knowledge;
  private final Beliefs beliefs;
  private final List<Play> plays;
  private final Listing listing;
  private final Payoff payoff;
  private final double[] hazards;

  /** By bet: the guess at each share's loss. */
  private final IdentityHashMap<Stake, double[]> guesses = new IdentityHashMap<>();

  CoinRound(EstimatedRows table, Knowledge knowledge, Beliefs beliefs, List<Play> plays) {
    this.table = table;
    this.knowledge = knowledge;
    this.beliefs = beliefs;
    this.plays = plays;
    listing = knowledge.listing();
    payoff = new Payoff(listing, knowledge.scenarios());
    hazards = new double[listing.inputs()];
  }

  /** Returns the inputs that showed heads. */
  int[] flip(UniformRandomProvider random) {
    plays.forEach(this::raiseHazards);
    return IntStream.range(0, hazards.length)
        .filter(input -> hazards[input] > 0 && random.nextDouble() < FairBet.chance(hazards[input]))
        .toArray();
  }

  double hazard(int input) {
    return hazards[input];
  }

  double expectedHeads() {
    return Arrays.stream(hazards).map(FairBet::chance).sum();
  }

  /** For when the inputs that showed heads are settled. */
  void settle() {
    plays.forEach(play -> play.bets().forEach(bet -> settle(play, bet)));
  }

  private void raiseHazards(Play play) {
    int[] shares = listing.sharesOf(play.figure().group());

    play.bets().forEach(bet -> guesses.put(bet, new double[shares.length]));
    for (int i = 0; i < shares.length; i++) {
      int input = listing.input(shares[i]);
      if (knowledge.isSettled(input)) {
        continue;
      }
      hazards[input] = Math.max(hazards[input], plannedHazard(shares[i], play));
      for (Stake bet : play.bets()) {
        Spread loss = loss(shares[i], play, bet).spread(beliefs::chance);
        requireNonNull(guesses.get(bet))[i] = loss.guess();
        hazards[input] =
            Math.max(
                hazards[input], loss.above() / Aim.MOST_RISK); // keeps the factor for heads above 0
      }
    }
  }

  /** The plan gives a row its chance of a call in all, of which being listed is a part. */
  private double plannedHazard(int share, Play play) {
    Spread spread = payoff.amount(share, play.figure().centred()).spread(beliefs::chance);
    double listed = listing.chance(listing.firstEntry(share));
    double hazard = play.aim().hazard(spread.dividedBy(1 / listed), play.part());
    return listed >= 1 ? hazard : -Math.log1p(-Math.min(1, FairBet.chance(hazard) / listed));
  }

  /**
   * A row that was not listed gains the raise times its amount, less the guess at that. A listed
   * one gains its loss less. Tails then wins that loss back, but for the guess at it, so that no
   * unknown amount is left but the group's total.
   */
  private void settle(Play play, Stake bet) {
    double debt =
        bet.raise() * table.groups().get(play.figure().group()).expected(bet.form(), play.usual());
    int[] shares = listing.sharesOf(play.figure().group());
    double[] guessed = requireNonNull(guesses.get(bet));
    for (int i = 0; i < shares.length; i++) {
      int input = listing.input(shares[i]);
      if (knowledge.isSettled(input)) {
        double loss = loss(shares[i], play, bet).mean(knowledge::weight);
        debt +=
            loss - (hazards[input] > 0 ? FairBet.onHeads(loss - guessed[i], hazards[input]) : 0);
      } else {
        debt += guessed[i];
      }
    }
    bet.bound().settle(bet.raise(), bet.form(), debt);
  }

  private Payoff loss(int share, Play play, Stake bet) {
    return payoff.lossByListing(share, bet.form(), bet.raise(), play.usual());
  }
}
