package dev.winnow.internal.decide;

import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntToLongFunction;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.commons.statistics.distribution.BinomialDistribution;

/** Inputs with hidden labels, for running a strategy against the truth. */
public final class Population {
  private final Candidates candidates;
  private final boolean[] labels;

  /**
   * What a run returned and paid.
   *
   * @param unprovenChecks the inputs returned as checked that are no match, or that no call was
   *     paid for
   */
  public record Result(
      Decision decision, double precision, double recall, long calls, long unprovenChecks) {
    public boolean meets(Accuracy accuracy) {
      return precision >= accuracy.precision() - 1e-12 && recall >= accuracy.recall() - 1e-12;
    }
  }

  /** Shows a label only for a call, and charges once for each. */
  public final class PayingOracle implements Oracle {
    private final BitSet known;
    private final BitSet paid = new BitSet();

    private PayingOracle(BitSet known) {
      this.known = known;
    }

    @Override
    public Verdict known(int input) {
      if (!known.get(input)) {
        return Verdict.UNKNOWN;
      }
      return labels[input] ? Verdict.MATCH : Verdict.NON_MATCH;
    }

    @Override
    public boolean[] ask(Purpose purpose, int[] inputs) {
      boolean[] answers = new boolean[inputs.length];
      for (int i = 0; i < inputs.length; i++) {
        paid.set(inputs[i], !known.get(inputs[i]));
        answers[i] = labels[inputs[i]];
      }
      return answers;
    }

    @Override
    public long calls() {
      return paid.cardinality();
    }

    /** The oracle of a later query, for which this one's answers are remembered. */
    public PayingOracle later() {
      BitSet all = (BitSet) known.clone();
      all.or(paid);
      return new PayingOracle(all);
    }
  }

  /** Draws each input's label once, with its chance. */
  public Population(int size, IntToDoubleFunction chance, IntToLongFunction weight, Clues clues) {
    SplittableRandom random = new SplittableRandom(size);
    labels = new boolean[size];
    for (int input = 0; input < size; input++) {
      labels[input] = random.nextDouble() < chance.applyAsDouble(input);
    }
    candidates = new Candidates(IntStream.range(0, size).mapToLong(weight).toArray(), clues);
  }

  /** The score falls from the first input to the last. */
  public static Population scored(int size, IntToDoubleFunction chance) {
    return new Population(size, chance, input -> 1, falling(size));
  }

  public static Clues falling(int size) {
    return new Clues.Scored(IntStream.range(0, size).mapToDouble(input -> -input).toArray());
  }

  /** An input's group is its remainder by the count. */
  public static Clues groups(int size, int count) {
    return new Clues.Grouped(
        new Groups(IntStream.range(0, size).map(input -> input % count).toArray(), count));
  }

  /** Few heavy inputs and many light ones, scattered over the order. */
  public static long skewedWeight(int input) {
    return Math.max(1, 600 / (1 + Math.floorMod(input * 7919, 601)));
  }

  public Candidates candidates() {
    return candidates;
  }

  public boolean matches(int input) {
    return labels[input];
  }

  public PayingOracle oracle() {
    return new PayingOracle(new BitSet());
  }

  public Result run(Strategy strategy, long seed) {
    return run(strategy, oracle(), seed);
  }

  public Result run(Strategy strategy, Oracle oracle, long seed) {
    return judge(
        strategy.decide(candidates, oracle, seed),
        oracle.calls(),
        input ->
            !(oracle instanceof PayingOracle paying)
                || paying.paid.get(input)
                || paying.known.get(input));
  }

  public Result judge(Decision decision, long calls) {
    return judge(decision, calls, input -> true);
  }

  private Result judge(Decision decision, long calls, IntPredicate wasAsked) {
    long unproven =
        decision.returned().stream()
            .filter(
                input ->
                    !decision.unchecked().get(input) && !(labels[input] && wasAsked.test(input)))
            .count();
    double returned = (double) candidates.rows(decision.returned());
    double right =
        (double)
            decision.returned().stream().filter(this::matches).mapToLong(candidates::weight).sum();
    double all =
        (double)
            IntStream.range(0, labels.length)
                .filter(this::matches)
                .mapToLong(candidates::weight)
                .sum();
    return new Result(
        decision,
        returned == 0 ? 1 : right / returned,
        all == 0 ? 1 : right / all,
        calls,
        unproven);
  }

  /** The runs with the seeds from 0 on. */
  public static List<Result> simulate(int runs, LongFunction<Result> run) {
    return LongStream.range(0, runs).parallel().mapToObj(run).toList();
  }

  public static double meanCalls(List<Result> results) {
    return results.stream().mapToLong(Result::calls).average().orElseThrow();
  }

  public static long failures(List<Result> results, Accuracy accuracy) {
    return results.stream().filter(result -> !result.meets(accuracy)).count();
  }

  /**
   * A strategy that fails with a chance of just 1 - rho passes this count once in 10,000
   * simulations.
   */
  public static long mostFailures(int runs, double rho) {
    return BinomialDistribution.of(runs, 1 - rho).inverseSurvivalProbability(1e-4);
  }
}
