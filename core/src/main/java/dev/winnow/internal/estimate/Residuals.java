package dev.winnow.internal.estimate;

import dev.winnow.internal.audited.FairBet;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * Compares a round's answers for one figure with what was predicted for them. That improves later
 * plans, and enters no bound.
 */
final class Residuals {
  private record Called(int share, Spread predicted, double hazard) {}

  private final Play play;
  private final Knowledge knowledge;
  private final Payoff payoff;
  private final Form form;
  private final List<Called> called = new ArrayList<>();
  private double total;
  private double variance;

  private Residuals(Play play, Knowledge knowledge) {
    this.play = play;
    this.knowledge = knowledge;
    payoff = new Payoff(knowledge.listing(), knowledge.scenarios());
    form = play.figure().centred();
  }

  /** Notes the predictions, before the inputs that showed heads are called. */
  static Residuals before(
      Play play,
      EstimatedRows.Group totals,
      CoinRound round,
      BitSet heads,
      Knowledge knowledge,
      Beliefs beliefs) {
    Residuals noted = new Residuals(play, knowledge);
    Listing listing = knowledge.listing();
    noted.total = totals.expected(noted.form, play.usual());
    for (int share : listing.sharesOf(play.figure().group())) {
      int input = listing.input(share);
      Payoff amount = noted.payoff.amount(share, noted.form);
      Spread predicted =
          knowledge.isSettled(input)
              ? new Spread(amount.mean(knowledge::weight), 0, 0, 0)
              : amount.spread(beliefs::chance);
      double beyondUsual =
          predicted.guess() - amount.mean((unused, scenario) -> play.usual()[scenario]);
      noted.total += beyondUsual;
      noted.variance += beyondUsual * beyondUsual * (1 - listing.chance(listing.firstEntry(share)));
      if (round.hazard(input) > 0) {
        noted.variance +=
            predicted.deviation() * predicted.deviation() / Math.expm1(round.hazard(input));
      }
      if (heads.get(input)) {
        noted.called.add(new Called(share, predicted, round.hazard(input)));
      }
    }
    return noted;
  }

  void compare(Surprise surprise) {
    for (Called each : called) {
      double residual =
          payoff.amount(each.share(), form).mean(knowledge::weight) - each.predicted().guess();
      double unit =
          play.part() * (play.aim().perDeviation() + play.aim().upperRaise()) / each.hazard();
      surprise.add(unit * residual, unit * each.predicted().deviation());
      total += residual / FairBet.chance(each.hazard());
    }
    play.figure().observe(total, variance, called.size());
  }

  Measure measure() {
    return play.figure().measure();
  }
}
