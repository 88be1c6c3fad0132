package dev.winnow.internal.audited;

import dev.winnow.internal.decide.Accuracy;
import dev.winnow.internal.decide.Candidates;
import dev.winnow.internal.decide.Ledger;
import dev.winnow.internal.decide.Purpose;
import dev.winnow.internal.decide.Verdict;
import dev.winnow.internal.ranking.Learner;
import dev.winnow.internal.ranking.Order;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * The calls that train the ranking before the inputs are split. Nothing here can harm the promise.
 */
final class Training {
  /**
   * A round adds at most this share of the labels so far; one under the least is not worth a fit.
   */
  static final double MOST_GROWTH = 0.6;

  private static final double LEAST_GROWTH = 0.1;

  /**
   * Training goes on until it has cost this share of the calls that a better ranking could save.
   */
  private static final double LEARNED_SHARE = 0.35;

  /** The same for a score, where there is less to learn. */
  private static final double SCORE_SHARE = 0.18;

  /** This share of a round is spread as the plan's calls are, so that both ends get labels too. */
  private static final double SPREAD = 0.3;

  /** The rest is centred where this share of the band's matches lies above it. */
  private static final double CENTRE = 0.3;

  /** The largest share of the inputs beyond a horizon that is explored. */
  private static final double MOST_EXPLORED = 0.05;

  private final Ledger ledger;
  private final Learner learner;
  private final Accuracy accuracy;
  private final Reliance reliance;
  private final UniformRandomProvider random;
  private boolean hasExplored;

  Training(
      Ledger ledger,
      Learner learner,
      Accuracy accuracy,
      Reliance reliance,
      UniformRandomProvider random) {
    this.reliance = reliance;
    this.ledger = ledger;
    this.learner = learner;
    this.accuracy = accuracy;
    this.random = random;
  }

  /** After a pilot, calls mostly the predicted band, which would be paid for anyway. */
  Split run() {

    while (true) {
      Prediction prediction = new Prediction(ledger, learner.refit());
      SplitSearch search =
          SplitSearch.of(ledger, prediction, learner.tieOrder(), accuracy, reliance);
      Split split = search.rough();
      ledger.oracle().forecast(Math.round(split.plan().calls()));
      if (learner.buyClues(split.plan().calls(), null)) {
        continue;
      }
      int round = roundSize(split, prediction);
      if (round < Math.max(1, LEAST_GROWTH * ledger.askedCount())) {
        Split cheapest = search.cheapest();
        if (hasExplored || learner.hasLead() || !cheapest.horizon().isAssumed()) {
          return cheapest;
        }
        Split proving =
            SplitSearch.of(ledger, prediction, learner.tieOrder(), accuracy, Reliance.NONE)
                .cheapest();
        if (!explore(
            cheapest.horizon(), prediction, proving.plan().calls() - cheapest.plan().calls())) {
          return proving;
        }
        continue;
      }
      int count = (int) Math.ceil((1 - SPREAD) * round);
      int[] heavy = heavy(split, count);
      int[] band =
          IntStream.concat(
                  Arrays.stream(heavy),
                  Arrays.stream(band(split, prediction, count - heavy.length)))
              .toArray();
      ledger.ask(Map.of(Purpose.BAND, band, Purpose.PILOT, spread(split, SPREAD * round)));
    }
  }

  /**
   * A ranking that starts from nothing may never have met some kind of match. So before it is
   * trusted, a sample from beyond its horizon looks for any kind that is common enough to break the
   * promise.
   *
   * @return false, with no call made, if that would cost more than trusting saves
   */
  private boolean explore(Horizon horizon, Prediction prediction, double saving) {
    double chance = exploredShare(prediction, accuracy);
    int[] sample = horizon.beyond().filter(input -> random.nextDouble() < chance).toArray();
    hasExplored = sample.length < saving;
    ledger.ask(Purpose.PILOT, hasExplored ? sample : new int[0]);
    return hasExplored;
  }

  static double exploredShare(Prediction prediction, Accuracy accuracy) {
    return Math.min(
        MOST_EXPLORED, Wager.firstDebt(1 - accuracy.rho()) / mostMissed(prediction, accuracy));
  }

  private static double mostMissed(Prediction prediction, Accuracy accuracy) {
    return prediction.matches() * (1 - accuracy.recall()) / accuracy.recall();
  }

  private int roundSize(Split split, Prediction prediction) {

    // Even a perfect ranking needs this audit of the bottom.
    double unavoidable =
        split.plan().bottom().inputs()
            * (1 - Math.pow(1 - accuracy.rho(), 1 / (1 + mostMissed(prediction, accuracy))));
    double share = learner.followsScore() ? SCORE_SHARE : LEARNED_SHARE;
    int labels = ledger.askedCount();
    double wanted = share * (split.plan().calls() - unavoidable) - labels;
    return (int) Math.min(wanted, Math.min(MOST_GROWTH * labels, split.order().length));
  }

  /** Heavy inputs that the plan is sure to call come first, as the plan depends most on them. */
  private int[] heavy(Split split, int most) {
    Plan plan = split.plan();
    Candidates candidates = ledger.candidates();
    double meanWeight = (plan.top().rows() + plan.bottom().rows()) / split.order().length;
    int[] heavy =
        Stream.concat(
                plan.top().bandStretches(plan.onTop()),
                plan.bottom().bandStretches(plan.onBottom()))
            .filter(stretch -> stretch.isHeavy(meanWeight))
            .flatMapToInt(stretch -> Arrays.stream(stretch.members(split.order(), candidates)))
            .toArray();
    return Arrays.stream(Order.descending(heavy, candidates::weight)).limit(most).toArray();
  }

  /** Stays within the band if it fits. */
  private static int[] band(Split split, Prediction prediction, int count) {
    int[] order = split.order();
    Plan plan = split.plan();
    int from = Math.max(0, split.cut() - (int) plan.top().band(plan.onTop()));
    int to = Math.min(order.length, split.cut() + (int) plan.bottom().band(plan.onBottom()));
    double above =
        CENTRE
            * Arrays.stream(order, from, to)
                .mapToDouble(input -> prediction.chanceOf(Verdict.MATCH, input))
                .sum();
    int centre = from;
    for (; above > 0; centre++) {
      above -= prediction.chanceOf(Verdict.MATCH, order[centre]);
    }
    int start = centre - count / 2;
    start = count < to - from ? Math.max(from, Math.min(to - count, start)) : start;
    start = Math.max(0, Math.min(order.length - count, start));
    return Arrays.copyOfRange(order, start, start + count);
  }

  private int[] spread(Split split, double count) {
    Plan plan = split.plan();
    double part = count / plan.calls();
    return IntStream.concat(
            sample(split, plan.top(), plan.onTop(), part),
            sample(split, plan.bottom(), plan.onBottom(), part))
        .toArray();
  }

  private IntStream sample(Split split, WagerForecast side, Move move, double part) {
    IntStream.Builder drawn = IntStream.builder();
    for (int i = 0; i < move.shares().length; i++) {
      double chance = part * move.shares()[i];
      Arrays.stream(side.stretches().get(i).members(split.order(), ledger.candidates()))
          .filter(input -> random.nextDouble() < chance)
          .forEach(drawn);
    }
    return drawn.build();
  }
}
