package dev.winnow.internal.audited;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.winnow.internal.budget.BudgetStrategy;
import dev.winnow.internal.decide.Accuracy;
import dev.winnow.internal.decide.Clues;
import dev.winnow.internal.decide.Population;
import dev.winnow.internal.features.Features;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Simulates the real strategy on data chosen to break it. The full profile sets 500 runs. */
class PromiseTest {
  private static final int RUNS = Integer.getInteger("winnow.test.runs", 50);
  private static final int SIZE = 3000;
  private static final Accuracy LOOSE = new Accuracy(0.8, 0.8, 0.8);
  private static final Accuracy STRICT = new Accuracy(0.9, 0.9, 0.95);

  private static double slope(int input) {
    return 1 / (1 + Math.exp((input - SIZE / 3.0) / 200));
  }

  static Stream<Arguments> hardCases() {
    return Stream.of(LOOSE, STRICT).flatMap(PromiseTest::hardCasesAt);
  }

  private static Stream<Arguments> hardCasesAt(Accuracy accuracy) {
    Map<String, Population> cases = new LinkedHashMap<>();
    cases.put("a ranking that says nothing", Population.scored(SIZE, input -> 0.3));
    cases.put("an inverted ranking", Population.scored(SIZE, input -> slope(SIZE - input)));
    cases.put(
        "matches hidden at the bottom",
        Population.scored(SIZE, input -> input < 600 || (input > 2800 && input < 2980) ? 1 : 0));
    cases.put(
        "a match rate just under the target",
        Population.scored(SIZE, input -> accuracy.precision() - 0.015));
    cases.put(
        "stray matches just beyond what recall can bear",
        Population.scored(
            SIZE,
            input ->
                input < Math.round(1000 * accuracy.recall()) - 1
                        || (input >= 1000 && input % Math.round(2 / (1 - accuracy.recall())) == 0)
                        || input == SIZE - 1
                    ? 1
                    : 0));
    cases.put(
        "very rare matches",
        Population.scored(SIZE, input -> input < 8 || input % 700 == 0 ? 1 : 0));
    cases.put(
        "hundreds of tiny groups",
        new Population(
            SIZE,
            input -> input % 600 < 200 ? 0.75 : 0.05,
            input -> 1,
            Population.groups(SIZE, 600)));
    cases.put(
        "skewed weights",
        new Population(
            SIZE, PromiseTest::slope, Population::skewedWeight, Population.falling(SIZE)));
    cases.put(
        "heavy inputs that defy the ranking",
        new Population(
            SIZE,
            input -> input % 50 == 0 ? 1 - slope(input) : slope(input),
            input -> input % 50 == 0 ? 9 : 1,
            Population.falling(SIZE)));
    cases.put("a learned ranking", new Population(SIZE, PromiseTest::slope, input -> 1, learned()));
    return cases.entrySet().stream()
        .map(entry -> Arguments.of(entry.getKey(), accuracy, entry.getValue()));
  }

  private static Clues learned() {
    Features.Builder features = Features.builder(List.of("place", "noise"));
    IntStream.range(0, SIZE).forEach(input -> features.add(input / 100, "c" + input % 7));
    return new Clues.Learned(features.build());
  }

  @ParameterizedTest(name = "{0} at {1}")
  @MethodSource("hardCases")
  void promiseHolds(String name, Accuracy accuracy, Population population) {
    List<Population.Result> results =
        Population.simulate(RUNS, seed -> population.run(new AuditedStrategy(accuracy), seed));

    assertThat(Population.failures(results, accuracy))
        .as(name)
        .isLessThanOrEqualTo(Population.mostFailures(RUNS, accuracy.rho()));
    assertThat(Population.meanCalls(results))
        .as("calling every input would keep any promise")
        .isLessThan(SIZE);
    assertThat(results)
        .as("a row counts as checked only if a call showed that it matches")
        .allMatch(result -> result.unprovenChecks() == 0);
  }

  /** The chance that both bounds hold is the product of the two sides' chances. */
  @ParameterizedTest(name = "{0} at {1}")
  @MethodSource("hardCases")
  void deltasOfTheTwoSidesGiveRho(String name, Accuracy accuracy, Population population) {
    List<Double> deltas = new ArrayList<>();
    population.run(
        new AuditedStrategy(
            accuracy,
            delta -> {
              deltas.add(delta);
              return Wager.firstDebt(delta);
            }),
        0);

    assertThat(deltas).as(name).hasSize(2).allMatch(delta -> delta >= 0 && delta < 1);
    assertThat((1 - deltas.get(0)) * (1 - deltas.get(1))).isCloseTo(accuracy.rho(), within(1e-12));
  }

  @Test
  void promiseHoldsForASecondQueryWithTheSameSeed() {
    Population population = Population.scored(SIZE, input -> input < 1200 ? 0.78 : 0.13);
    List<Population.Result> results =
        Population.simulate(
            RUNS,
            seed -> {
              Population.PayingOracle first = population.oracle();
              population.run(new AuditedStrategy(new Accuracy(0.7, 0.7, 0.8)), first, seed);
              return population.run(new AuditedStrategy(LOOSE), first.later(), seed);
            });

    assertThat(Population.failures(results, LOOSE))
        .isLessThanOrEqualTo(Population.mostFailures(RUNS, LOOSE.rho()));
  }

  @Test
  void simulationCatchesABoundThatIsTooSmall() {
    DoubleUnaryOperator tooSmall = delta -> Wager.firstDebt(delta) / 20;
    Population population = Population.scored(SIZE, input -> 0.3);
    List<Population.Result> results =
        Population.simulate(
            RUNS, seed -> population.run(new AuditedStrategy(LOOSE, tooSmall), seed));

    assertThat(Population.failures(results, LOOSE))
        .isGreaterThan(Population.mostFailures(RUNS, LOOSE.rho()));
  }

  @ParameterizedTest
  @CsvSource({"0, 1", "10, 1", "300, 1", "300, 9", "1200, 1"})
  void budgetIsNeverPassedAndPrecisionHolds(long budget, long heavy) {
    Population population =
        new Population(
            SIZE,
            input -> 0.9 * slope(input),
            input -> input % 10 == 0 ? heavy : 1,
            Population.falling(SIZE));
    int runs = Math.min(RUNS, 100); // planning is slow, and WalkTest has many runs of the proof
    List<Population.Result> results =
        Population.simulate(
            runs, seed -> population.run(new BudgetStrategy(0.85, 0.9, budget), seed));

    assertThat(results).allMatch(result -> result.calls() <= budget);
    assertThat(Population.failures(results, new Accuracy(0.85, 0, 0.9)))
        .isLessThanOrEqualTo(Population.mostFailures(runs, 0.9));
  }
}
