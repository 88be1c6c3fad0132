package dev.winnow.internal.estimate;

import static dev.winnow.internal.WinnowException.Kind.LIMIT_REACHED;

import dev.winnow.internal.RandomStreams;
import dev.winnow.internal.WinnowException;
import dev.winnow.internal.decide.Purpose;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;

/** Draws, plans and calls in rounds, until every interval is narrow enough. */
public final class Estimator {
  /**
   * A round adds at most this share of the calls so far. Each draw from a large table is a query,
   * so there it may add more.
   */
  private static final double GROWTH = 0.3;

  private static final double GROWTH_BY_DRAWS = 4;

  /**
   * A round takes this part of the plan, since its answers may show that the rest is not needed.
   */
  private static final double PART = 0.45;

  private static final double PART_BY_DRAWS = 0.9;

  /** A plan of few calls is played whole: this many, or this share of the calls so far. */
  private static final double FEW_CALLS = 8;

  private static final double FEW_OF_CALLS = 0.015;
  private static final double FEW_BY_DRAWS = 0.15;

  /**
   * Draws aim a little short of what is allowed, and of the width so far, so that few more are
   * needed.
   */
  private static final double SHORT_BY_DRAWS = 0.99;

  private static final double NUDGE = 0.985;
  private static final double NUDGE_BY_DRAWS = 0.96;

  private static final double PILOT = 40;
  private static final double PILOT_PART_BY_DRAWS = 0.12;
  private static final double MOST_PILOT = 1000;
  private static final double FIRST_TRUST = 0.6;
  private static final int MOST_WIDENINGS = 8;
  private static final int MOST_IDLE_ROUNDS = 6;

  /** A smaller rest would mostly be passed by its round's coins. */
  private static final int LEAST_OF_BUDGET = 8;

  /** Hears how a run stands after each round. */
  @FunctionalInterface
  public interface Watcher {
    void see(Estimates now, long furtherCalls);
  }

  private final EstimatedRows table;
  private final Demand demand;
  private final FigureSet figures;
  private final Survey survey;
  private final Rates rates;
  private final Map<Measure, Surprise> surprises = new HashMap<>();
  private final UniformRandomProvider random;
  private Knowledge knowledge;
  private Beliefs beliefs;
  private double[] drawnAt;
  private long called;
  private int idleRounds;
  private double slack = 1;

  /** The inputs that are called, as a share of those that the figures ask for one by one. */
  private double overlap = 1;

  private Estimator(
      EstimatedRows table, Demand demand, FigureSet figures, Knowledge first, long seed) {
    this.table = table;
    this.demand = demand;
    this.figures = figures;
    survey = new Survey(table, figures);
    rates = new Rates(table);
    knowledge = first;
    drawnAt = rates.first();
    // With the seed alone, the inputs that an earlier run left would be just those that show tails
    // again.
    random =
        RandomStreams.of(
            knowledge.settled().stream()
                .asLongStream()
                .reduce(
                    RandomStreams.mix(seed),
                    (state, input) -> RandomStreams.mix(state + input + 1)));
    beliefs = new Beliefs(knowledge, random);
  }

  /** From a table that is listed whole, the same answers at hand and seed give the same numbers. */
  public static Estimates estimate(EstimatedRows table, Demand demand, long seed, Watcher watcher) {

    return new Estimator(table, demand, FigureSet.of(table, demand), Knowledge.first(table), seed)
        .run(watcher);
  }

  private Estimates run(Watcher watcher) {
    boolean hasBudget = demand.budget() < Long.MAX_VALUE;
    findExtremes(group -> hasBudget); // else the budget might be gone
    look();
    do {
      for (Map<Figure, Double> wanted = figures.wanted();
          !wanted.isEmpty();
          wanted = figures.wanted()) {
        if (callsLeft() < LEAST_OF_BUDGET) {
          return closed();
        }
        if (!play(wanted, watcher)) {
          return open(); // this end has seen the next coins, so no bet on it is fair
        }
        look();
      }
    } while (findExtremes(figures::isShown));
    return closed();
  }

  private Estimates open() {
    return figures.estimates(() -> Closing.NONE, knowledge.settled());
  }

  private Estimates closed() {
    return figures.estimates(
        () -> Closing.ALL.get(random.nextInt(Closing.ALL.size())), knowledge.settled());
  }

  /** In inputs. */
  private double callsLeft() {
    return (double) (demand.budget() - table.calls()) / table.mostCallsPerInput();
  }

  private void look() {
    beliefs.learn();
    survey.take(knowledge, beliefs, drawnAt);
  }

  /**
   * False if the budget cannot pay for the round. Its coins are then dropped, and the earlier
   * rounds' bounds stand.
   */
  private boolean play(Map<Figure, Double> wanted, Watcher watcher) {
    double left = callsLeft();
    double rowsPerCall =
        rates.rowsPerCall(
            table.isListed() ? 0 : overlap * plan(wanted, rates.rowsPerCall(0), left).calls(1));
    Aims plan = plan(wanted, rowsPerCall, left);
    if (called > 0 && slack == 1 && rates.isOutOfReach(plan)) {
      throw new WinnowException(
          LIMIT_REACHED,
          "A number is so near 0, or a group so rare, that its error needs a call for most rows,"
              + " and they are more than winnow.maxInputs. Add a margin to the hint, as in"
              + " margin=1000, or a budget. The answers so far are remembered.");
    }
    double planned = overlap * plan.calls(1);
    if (called > 0 && table.isListed() && knowledge.draw().buyClues(Math.min(planned, left))) {
      beliefs = new Beliefs(knowledge, random);
      return true;
    }
    watcher.see(open(), Math.round(Math.min(planned, left)));
    double part =
        plan.partFor(
            Math.min(
                    Math.min(roundSize(planned, wanted.size()), rates.mostCalls(rowsPerCall)),
                    Math.max(left / 2, left - 3 * Math.sqrt(left)))
                / overlap);
    List<Play> plays =
        idleRounds >= MOST_IDLE_ROUNDS
            ? List.of()
            : plan.plays(part, called == 0 ? FIRST_TRUST : 1, survey);
    drawnAt = rates.next(plan, plays, wanted.keySet(), part, rowsPerCall);
    if (!table.isListed()) {
      knowledge = Knowledge.of(table.draw(drawnAt), table.scenarios());
      beliefs = new Beliefs(knowledge, random);
      beliefs.learn();
    }
    CoinRound round = new CoinRound(table, knowledge, beliefs, plays);
    int[] heads = plays.isEmpty() ? openInputs(wanted.keySet()) : round.flip(random);
    if (heads.length > left) {
      return false;
    }
    overlap =
        plays.isEmpty()
            ? overlap
            : Interval.clamp(round.expectedHeads() / plan.calls(part), 1e-3, 2);
    surprises.values().forEach(Surprise::fade);
    BitSet isHeads = new BitSet();
    Arrays.stream(heads).forEach(isHeads::set);
    List<Residuals> residuals =
        plays.stream()
            .map(
                play ->
                    Residuals.before(
                        play,
                        table.groups().get(play.figure().group()),
                        round,
                        isHeads,
                        knowledge,
                        beliefs))
            .toList();
    knowledge.settle(called == 0 ? Purpose.PILOT : Purpose.BAND, heads);
    called += heads.length;
    idleRounds = heads.length == 0 ? idleRounds + 1 : 0;
    round.settle();
    residuals.forEach(each -> each.compare(surprise(each.measure())));
    return true;
  }

  /** Under a budget that cannot meet the targets, they are widened until it can. */
  private Aims plan(Map<Figure, Double> wanted, double rowsPerCall, double left) {
    for (int tries = 0; ; tries++) {
      Aims plan =
          Aims.of(
              wanted,
              slack * (table.isListed() ? 1 : SHORT_BY_DRAWS),
              table.isListed() ? NUDGE : NUDGE_BY_DRAWS,
              survey,
              this::surprise,
              rowsPerCall);
      double excess = overlap * plan.calls(1) / left;
      if (tries == MOST_WIDENINGS || (excess <= 1.1 && (excess >= 0.9 || slack == 1))) {
        return plan;
      }
      slack = Math.max(1, slack * Math.pow(excess, excess > 1 && tries > 1 ? 1 : 0.5));
    }
  }

  private double roundSize(double planned, int figureCount) {
    if (table.isListed()) {
      return Math.max(
          Math.max(FEW_CALLS, FEW_OF_CALLS * called),
          Math.min(PART * planned, Math.max(Math.max(PILOT, figureCount), GROWTH * called)));
    }
    return Math.max(
        FEW_BY_DRAWS * called,
        Math.min(
            PART_BY_DRAWS * planned,
            called == 0
                ? Interval.clamp(PILOT_PART_BY_DRAWS * planned, PILOT, MOST_PILOT)
                : Math.max(PILOT, GROWTH_BY_DRAWS * called)));
  }

  /** For figures that no plan can move, such as a mean whose rows all lie at its guess. */
  private int[] openInputs(Set<Figure> wanted) {
    return wanted.stream()
        .flatMapToInt(figure -> knowledge.listing().inputsIn(figure.group()))
        .filter(input -> !knowledge.isSettled(input))
        .distinct()
        .limit((long) Math.max(FEW_CALLS, GROWTH * called))
        .toArray();
  }

  /** Whether that took any call. */
  private boolean findExtremes(IntPredicate isWanted) {
    List<Extremes> searches =
        demand.extremes().stream()
            .flatMap(
                measure ->
                    IntStream.range(0, figures.groups())
                        .filter(isWanted)
                        .mapToObj(group -> new Extremes(knowledge, measure, group)))
            .toList();
    for (boolean any = false; ; any = true) {
      int[] inputs = searches.stream().flatMapToInt(Extremes::wanted).distinct().toArray();
      if (inputs.length == 0) {
        if (any) {
          look();
        }
        return any;
      }
      if ((long) inputs.length * table.mostCallsPerInput() > demand.budget() - table.calls()) {
        throw new WinnowException(
            LIMIT_REACHED,
            "The budget ended before MIN or MAX was found, and those are never estimated. Raise it,"
                + " or leave them out. The answers so far are remembered.");
      }
      knowledge.settle(Purpose.SETTLING, inputs);
    }
  }

  private Surprise surprise(Measure measure) {
    return surprises.computeIfAbsent(measure, unused -> new Surprise());
  }
}
