package dev.winnow.internal.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.winnow.internal.decide.Population;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Simulates the real estimator on data chosen to break it. The full profile sets 500 runs. Draws
 * and budgets take far longer, and get a fifth of the runs.
 */
class EstimatePromiseTest {
  private static final int RUNS = Integer.getInteger("winnow.test.runs", 50);
  private static final int SLOW_RUNS = Math.max(10, RUNS / 5);
  private static final int SIZE = 2000;
  private static final int DRAWN_SIZE = 12_000;
  private static final double RHO = 0.9;

  /**
   * The share is the most of the inputs that may be called on average, since calling all keeps any
   * promise.
   */
  private record Trial(
      World world,
      List<Measure> measures,
      double error,
      double margin,
      BitSet remembered,
      double share) {
    Trial(World world, Measure measure, double error, double margin, double share) {
      this(world, List.of(measure), error, margin, new BitSet(), share);
    }

    Demand demand(double rho, long budget) {
      return new Demand(measures, world.mayLackGroups(), new Tolerance(error, margin, rho), budget);
    }
  }

  private record Run(Estimates estimates, long calls) {}

  private static Map<String, Trial> trials(int size) {
    IntToDoubleFunction slope = input -> 1 / (1 + Math.exp(15 * (input - size / 3.0) / size));
    Map<String, Trial> trials = new LinkedHashMap<>();
    trials.put(
        "a ranking that says nothing",
        new Trial(World.filtered(size, input -> 0.3), World.COUNT, 0.15, 0, 0.3));
    trials.put(
        "an inverted ranking",
        new Trial(
            World.filtered(size, input -> slope.applyAsDouble(size - input)),
            World.COUNT,
            0.1,
            0,
            0.3));
    trials.put(
        "matches hidden where the ranking is sure",
        new Trial(
            World.filtered(size, input -> input < size / 5 || input % 29 == 0 ? 1 : 0),
            World.COUNT,
            0.1,
            0,
            0.3));
    trials.put(
        "a few huge amounts",
        new Trial(
            World.withAmounts(
                size,
                input -> 0.4,
                input -> input % (size / 6) == 7 ? 20.0 * size : 1 + input % 200),
            World.SUM,
            0.1,
            0,
            0.3));
    trials.put(
        "amounts of both signs",
        new Trial(
            World.withAmounts(size, slope, input -> input % 3 == 0 ? -60 : 20 + input % 100),
            List.of(World.SUM, World.MEAN),
            0.3,
            0,
            new BitSet(),
            0.5));
    trials.put(
        "NULL amounts and answers",
        new Trial(
            World.scaled(
                size,
                input -> input % 4 == 0 ? Double.NaN : slope.applyAsDouble(input) * (input % 7) / 6,
                input ->
                    Stream.of(
                        new World.Row(input, 0, input % 5 == 0 ? Double.NaN : 1 + input % 3))),
            List.of(World.SUM, World.MEAN, Measure.count(2)),
            0.25,
            0,
            new BitSet(),
            0.5));
    trials.put(
        "a skewed join",
        new Trial(
            World.filtered(
                size,
                input -> 0.35,
                input ->
                    IntStream.range(0, (int) Population.skewedWeight(input) / 4 + 1)
                        .mapToObj(row -> new World.Row(input, row % 2, 1))),
            World.COUNT,
            0.15,
            0,
            0.4));
    BitSet firstMatches = new BitSet();
    World limited = World.filtered(size, input -> 0.2 + 0.3 * slope.applyAsDouble(input));
    IntStream.range(0, size)
        .filter(input -> limited.positions[input] == 0)
        .limit(size / 10)
        .forEach(firstMatches::set);
    trials.put(
        "answers left by an earlier LIMIT",
        new Trial(limited, List.of(World.COUNT), 0.12, 0, firstMatches, 0.3));
    return trials;
  }

  static Stream<Arguments> hardCases() {
    Map<String, Trial> listed = trials(SIZE);
    listed.put(
        "very rare matches",
        new Trial(
            World.filtered(SIZE, input -> input < 8 || input % 450 == 0 ? 1 : 0),
            World.COUNT,
            0.3,
            0,
            0.95));
    listed.put(
        "no matches",
        new Trial(
            World.filtered(SIZE, input -> 0),
            List.of(World.COUNT, World.SUM, World.MEAN),
            0.1,
            0,
            new BitSet(),
            1));
    listed.put(
        "no matches, with a margin",
        new Trial(World.filtered(SIZE, input -> 0), World.COUNT, 0.1, 20, 0.2));
    listed.put(
        "a sum near zero",
        new Trial(
            World.withAmounts(SIZE, input -> 0.5, input -> input % 2 == 0 ? -10 : 10),
            World.SUM,
            0.1,
            0,
            1));
    listed.put(
        "a sum near zero, with a margin",
        new Trial(
            World.withAmounts(SIZE, input -> 0.5, input -> input % 2 == 0 ? -10 : 10),
            World.SUM,
            0.1,
            1000,
            0.4));
    listed.put(
        "50 groups of very unequal size",
        new Trial(
            World.filtered(
                SIZE,
                input -> 0.5,
                input ->
                    Stream.of(
                        new World.Row(
                            input,
                            input < 50
                                ? input
                                : (int) (50 * Math.pow(input * 7919 % SIZE / (double) SIZE, 6)),
                            1))),
            World.COUNT,
            0.3,
            3,
            0.7));
    return named(listed);
  }

  static Stream<Arguments> drawnCases() {
    return named(trials(DRAWN_SIZE));
  }

  private static Stream<Arguments> named(Map<String, Trial> trials) {
    return trials.entrySet().stream().map(trial -> Arguments.of(trial.getKey(), trial.getValue()));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("hardCases")
  void numbersAreWithinTheErrorAndInsideTheirIntervals(String name, Trial trial) {
    assertKept(name, trial, true, RUNS);
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("drawnCases")
  @Tag("full")
  void intervalsAllowForTheDatabasesDraws(String name, Trial trial) {
    assertKept(name, trial, false, SLOW_RUNS);
  }

  private static void assertKept(String name, Trial trial, boolean isListed, int count) {
    Demand demand = trial.demand(RHO, Long.MAX_VALUE);

    List<Run> runs = simulate(trial, demand, isListed, count);

    assertThat(failures(trial, demand, runs, 1))
        .as(name)
        .isLessThanOrEqualTo(Population.mostFailures(runs.size(), RHO));
    assertThat(runs.stream().mapToLong(Run::calls).average().orElseThrow())
        .isLessThanOrEqualTo(trial.share() * trial.world().positions.length);
  }

  @Test
  @Tag("full")
  void simulationCatchesIntervalsThatAreAThirdNarrower() {
    int runs = 500;
    Trial trial =
        new Trial(
            World.filtered(
                SIZE, input -> 0.5, input -> Stream.of(new World.Row(input, input % 8, 1))),
            World.COUNT,
            0.3,
            0,
            1);
    Demand demand = trial.demand(0.95, Long.MAX_VALUE);

    List<Run> all = simulate(trial, demand, true, runs);

    assertThat(failures(trial, demand, all, 1))
        .isLessThanOrEqualTo(Population.mostFailures(runs, 0.95));
    assertThat(failures(trial, demand, all, 2.0 / 3))
        .isGreaterThan(Population.mostFailures(runs, 0.95));
  }

  @Test
  void promiseHoldsForASecondQueryWithTheSameSeed() {
    World world = World.filtered(SIZE, input -> 0.3);
    Trial loose = new Trial(world, World.COUNT, 0.2, 0, 1);
    Trial strict = new Trial(world, World.COUNT, 0.12, 0, 1);

    List<Run> runs =
        LongStream.range(0, RUNS)
            .parallel()
            .mapToObj(
                seed -> {
                  PayingRows first = new PayingRows(world, true, new BitSet(), seed);
                  Estimator.estimate(
                      first, loose.demand(RHO, Long.MAX_VALUE), seed, (now, further) -> {});
                  return run(
                      new Trial(world, strict.measures(), strict.error(), 0, first.answered(), 1),
                      strict.demand(RHO, Long.MAX_VALUE),
                      true,
                      seed);
                })
            .toList();

    assertThat(failures(strict, strict.demand(RHO, Long.MAX_VALUE), runs, 1))
        .isLessThanOrEqualTo(Population.mostFailures(RUNS, RHO));
  }

  @ParameterizedTest
  @CsvSource({"0, true", "20, true", "300, true", "300, false"})
  void budgetIsNeverPassedAndTheIntervalsHold(long budget, boolean isListed) {
    Trial trial =
        new Trial(
            World.filtered(
                isListed ? SIZE : DRAWN_SIZE,
                input -> input % 4 == 3 ? 0.002 : 0.4,
                input -> Stream.of(new World.Row(input, input % 4, 1 + input % 9))),
            List.of(World.COUNT, World.MEAN),
            0.02,
            0,
            new BitSet(),
            1);
    Demand demand = trial.demand(RHO, budget);

    List<Run> runs = simulate(trial, demand, isListed, SLOW_RUNS);

    assertThat(runs).allMatch(run -> run.calls() <= budget);
    assertThat(runs.stream().mapToLong(Run::calls).average().orElseThrow())
        .isGreaterThanOrEqualTo(budget / 2.0);
    assertThat(failures(trial, demand, runs, 1))
        .isLessThanOrEqualTo(Population.mostFailures(SLOW_RUNS, RHO));
  }

  @Test
  void deltasOfAllBoundsAddUpToWhatRhoLeaves() {
    World world =
        World.filtered(
            SIZE,
            input -> 0.5,
            input -> Stream.of(new World.Row(input, input % 50 == 0 ? 1 : 0, 2)));
    List<Double> deltas = new ArrayList<>();

    FigureSet.of(
        new PayingRows(world, true, new BitSet(), 0),
        new Demand(List.of(World.SUM, World.MEAN), true, new Tolerance(0.1, 0, RHO), 0),
        delta -> {
          deltas.add(delta);
          return 0;
        });

    assertThat(deltas)
        .as("the sum, the mean, its count and the rows, of two groups")
        .hasSize(8)
        .allMatch(delta -> delta > 0);
    assertThat(2 * deltas.stream().mapToDouble(delta -> delta).sum())
        .as("with two bounds each")
        .isCloseTo(1 - RHO, within(1e-12));
  }

  private static List<Run> simulate(Trial trial, Demand demand, boolean isListed, int runs) {
    return LongStream.range(0, runs)
        .parallel()
        .mapToObj(seed -> run(trial, demand, isListed, seed))
        .toList();
  }

  private static Run run(Trial trial, Demand demand, boolean isListed, long seed) {
    PayingRows rows = new PayingRows(trial.world(), isListed, trial.remembered(), seed);
    return new Run(Estimator.estimate(rows, demand, seed, (now, further) -> {}), rows.calls());
  }

  private static long failures(Trial trial, Demand demand, List<Run> runs, double width) {
    return runs.stream()
        .filter(run -> !trial.world().isKept(demand, run.estimates(), width))
        .count();
  }
}
