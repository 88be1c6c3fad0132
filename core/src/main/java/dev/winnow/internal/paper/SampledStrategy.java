package dev.winnow.internal.paper;

import dev.winnow.internal.RandomStreams;
import dev.winnow.internal.decide.Accuracy;
import dev.winnow.internal.decide.Candidates;
import dev.winnow.internal.decide.Decision;
import dev.winnow.internal.decide.Groups;
import dev.winnow.internal.decide.Guarantee;
import dev.winnow.internal.decide.Ledger;
import dev.winnow.internal.decide.Oracle;
import dev.winnow.internal.decide.Purpose;
import dev.winnow.internal.decide.Strategy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.ArraySampler;

/** Section 4 of the paper, Intel-Sample: samples each group, solves program 4.1, and executes. */
public final class SampledStrategy implements Strategy {
  private static final int FEWEST_SAMPLES = 30;
  private static final int MOST_POOLS = 100;
  private static final int MOST_JOINT_PREDICATES = 3;

  /**
   * Of a budget, finding the groups and then sampling them may each take this part of what is left.
   */
  private static final int BUDGET_DIVISOR = 3;

  private static final double ADAPTIVE_STEP = 0.5;

  private final Accuracy accuracy;
  private final OptionalLong budget;
  private final PaperOptions options;

  public SampledStrategy(Accuracy accuracy, OptionalLong budget, PaperOptions options) {
    this.accuracy = accuracy;
    this.budget = budget;
    this.options = options;
  }

  @Override
  public Decision decide(Candidates candidates, Oracle oracle, long seed) {
    Ledger ledger = Ledger.withKnown(candidates.inLowestTerms(), oracle);
    return ledger
        .decisionWithoutCalls(accuracy)
        .orElseGet(() -> new Run(ledger, ledger.randomStream(seed)).decide());
  }

  private final class Run {
    private final Ledger ledger;
    private final UniformRandomProvider random;
    private final List<Oracle> predicates;
    private final AllocationRunner runner;
    private final List<Pool> pools = new ArrayList<>();
    private final List<int[]> members = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();

    Run(Ledger ledger, UniformRandomProvider random) {
      this.ledger = ledger;
      this.random = random;
      List<Oracle> conjuncts = ledger.oracle().conjuncts();
      predicates = conjuncts.size() <= MOST_JOINT_PREDICATES ? conjuncts : List.of(ledger.oracle());
      runner = new AllocationRunner(ledger, predicates, budget);
    }

    Decision decide() {
      int[] shuffled = RandomStreams.shuffled(random, ledger.candidates().size());
      Groups groups =
          new Grouping(ledger, accuracy, options, shuffled, notes)
              .find(runner.affordable() / BUDGET_DIVISOR);
      // Answers at hand are no random sample of a group, so they count as rows but not as evidence.
      pool(
          Weights.partition(
              Arrays.stream(shuffled).filter(input -> !ledger.isChecked(input)), groups::of));
      sample(pool -> Math.max(FEWEST_SAMPLES, pools.get(pool).firstSample()));
      if (options.sampling() == PaperOptions.Sampling.ADAPTIVE) {
        sampleWhileCostFalls();
      }
      for (int left = options.replans(); left > 0; left--) {
        Allocation last = program().solveSafely();
        int parts = left + 1;
        sample(
            pool ->
                last.total((cell, action) -> cell.pool() == pool ? action.mostCalls() : 0) / parts);
      }
      return ledger.decision(
          runner.run(program(), members, Program::solveSafely, random, notes),
          Guarantee.UNIFORM_PRIOR,
          notes);
    }

    /** Joins small groups, by size alone, since the prior would outweigh their few samples. */
    private void pool(List<int[]> groups) {
      ToDoubleFunction<int[]> samples =
          group -> options.sampleSize(group.length, ledger.uncheckedCount(), accuracy.precision());
      double left = groups.stream().mapToDouble(samples).sum();
      double fewest = Math.max(FEWEST_SAMPLES, groups.size() > MOST_POOLS ? left / MOST_POOLS : 0);
      IntStream.Builder inputs = IntStream.builder();
      double size = 0;
      List<int[]> smallestFirst =
          groups.stream().sorted(Comparator.comparingInt(group -> group.length)).toList();
      for (int i = 0; i < smallestFirst.size(); i++) {
        Arrays.stream(smallestFirst.get(i)).forEach(inputs);
        size += samples.applyAsDouble(smallestFirst.get(i));
        left -= samples.applyAsDouble(smallestFirst.get(i));
        if ((size >= fewest && left >= fewest) || i == smallestFirst.size() - 1) {
          pools.add(
              new Pool(
                  ArraySampler.shuffle(random, inputs.build().toArray()), size, predicates.size()));
          inputs = IntStream.builder();
          size = 0;
        }
      }
      if (pools.size() < groups.size()) {
        notes.add("%d groups were pooled into %d.".formatted(groups.size(), pools.size()));
      }
    }

    private void sampleWhileCostFalls() {
      double cost = totalCost();
      double before;
      do {
        before = cost;
        sample(pool -> Math.max(1, ADAPTIVE_STEP * pools.get(pool).firstSample()));
        cost = totalCost();
      } while (cost < before - 1);
    }

    private double totalCost() {
      return program().solveSafely().cost()
          + ledger.checkedCount()
              * (options.retrieveCost() + predicates.size() * options.evaluateCost());
    }

    /** Calls every predicate on more inputs of each pool. */
    private void sample(IntToDoubleFunction wanted) {
      double[] sizes =
          IntStream.range(0, pools.size())
              .mapToDouble(pool -> Math.rint(wanted.applyAsDouble(pool)))
              .toArray();
      double share =
          Math.min(
              1,
              (double) runner.affordable()
                  / BUDGET_DIVISOR
                  / Math.max(1, Arrays.stream(sizes).sum()));
      List<int[]> drawn =
          IntStream.range(0, sizes.length)
              .mapToObj(pool -> pools.get(pool).next(sizes[pool] * share))
              .toList();
      int[] inputs = drawn.stream().flatMapToInt(Arrays::stream).toArray();
      List<boolean[]> verdicts =
          predicates.stream().map(predicate -> predicate.ask(Purpose.PILOT, inputs)).toList();
      ledger.ask(Purpose.PILOT, inputs);
      int next = 0;
      for (int pool = 0; pool < sizes.length; pool++) {
        for (int i = 0; i < drawn.get(pool).length; i++) {
          int place = next++;
          pools
              .get(pool)
              .observe(
                  IntStream.range(0, verdicts.size())
                      .map(predicate -> verdicts.get(predicate)[place] ? 1 << predicate : 0)
                      .sum());
        }
      }
    }

    private Program program() {
      members.clear();
      List<Cell> cells = new ArrayList<>();
      for (int number = 0; number < pools.size(); number++) {
        Pool pool = pools.get(number);
        for (int[] inputs : Weights.classes(ledger.candidates(), pool.next(Integer.MAX_VALUE))) {
          members.add(inputs);
          cells.add(
              pool.cell(
                  number,
                  Weights.of(ledger.candidates(), inputs),
                  accuracy.precision(),
                  options,
                  predicates));
        }
      }
      double delta = (1 - accuracy.rho()) / (budget.isPresent() ? 1 : 2);
      return new Program(
          cells,
          (double) ledger.matchedRows(),
          accuracy.precision(),
          accuracy.recall(),
          delta,
          Margin.INDEPENDENT,
          runner.plannable(cells.size()));
    }
  }
}
