package dev.winnow.internal.audited;

import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.internal.decide.Accuracy;
import dev.winnow.internal.decide.Guarantee;
import dev.winnow.internal.decide.Population;
import dev.winnow.internal.decide.Strategy;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class TrustingStrategyTest {
  private static final int RUNS = Math.min(200, Integer.getInteger("winnow.test.runs", 50));
  private static final int SIZE = 6000;
  private static final Accuracy TARGETS = new Accuracy(0.8, 0.8, 0.8);

  /** Below every depth, the next two thirds hold at least as many matches as all the rest. */
  static Stream<Arguments> tablesThatKeepTheAssumption() {
    return Stream.of(
        Arguments.of("a sharp end", Population.scored(SIZE, input -> input < 60 ? 0.9 : 0)),
        Arguments.of("an even decay", Population.scored(SIZE, input -> Math.exp(-input / 90.0))),
        Arguments.of(
            "a tail that only just keeps it",
            Population.scored(SIZE, input -> input < 40 || isStep(input, 40, 0.65) ? 1 : 0)),
        Arguments.of(
            "a second wave",
            Population.scored(
                SIZE,
                input -> input < 50 || (input > 250 && input < 600 && input % 8 == 0) ? 1 : 0)),
        Arguments.of(
            "skewed weights",
            new Population(
                SIZE,
                input -> Math.exp(-input / 90.0),
                Population::skewedWeight,
                Population.falling(SIZE))));
  }

  /** So that the matches below a depth fall with this power of it. */
  private static boolean isStep(int input, int from, double power) {
    return (int) (from * Math.pow((double) from / input, power))
        > (int) (from * Math.pow(from / (input + 1.0), power));
  }

  private static List<Population.Result> simulate(
      int runs, Population population, Strategy strategy) {
    return Population.simulate(runs, seed -> population.run(strategy, seed));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("tablesThatKeepTheAssumption")
  @Tag("full")
  void promiseHoldsUnderTheAssumption(String name, Population population) {
    List<Population.Result> results = simulate(RUNS, population, new TrustingStrategy(TARGETS));

    assertThat(Population.failures(results, TARGETS))
        .as(name)
        .isLessThanOrEqualTo(Population.mostFailures(RUNS, TARGETS.rho()));
    assertThat(results)
        .allMatch(
            result ->
                result.unprovenChecks() == 0
                    && result.decision().guarantee() == Guarantee.TRUSTED_RANKING);
  }

  @Test
  void rareMatchesTakeFarFewerCallsAndTheProvingRunSaysSo() {
    Population population = Population.scored(5 * SIZE, input -> input < 40 ? 1 : 0);
    List<Population.Result> proving = simulate(4, population, new AuditedStrategy(TARGETS));

    assertThat(Population.meanCalls(simulate(4, population, new TrustingStrategy(TARGETS))))
        .isLessThan(Population.meanCalls(proving) / 4);
    assertThat(proving)
        .allMatch(result -> result.decision().notes().toString().contains("trust=ranking"));
  }

  @Test
  @Tag("full")
  void straysBreakRecallAndNeverPrecision() {
    Population population =
        Population.scored(5 * SIZE, input -> input < 100 || input % 600 == 0 ? 1 : 0);
    List<Population.Result> results = simulate(30, population, new TrustingStrategy(TARGETS));

    assertThat(Population.failures(results, TARGETS))
        .isGreaterThan(Population.mostFailures(30, TARGETS.rho()));
    assertThat(Population.failures(results, new Accuracy(0.8, 0, 0.8)))
        .isLessThanOrEqualTo(Population.mostFailures(30, TARGETS.rho()));
  }

  @Test
  void matchesThatNeverThinOutAreAuditedOrLeftUndecided() {
    Population population = Population.scored(2000, input -> 0.3);

    assertThat(population.run(new TrustingStrategy(TARGETS), 0).decision().notes().toString())
        .contains("all of it was audited");
    assertThat(
            new TrustingStrategy(TARGETS)
                .decideNearest(population.candidates(), population.oracle(), 0))
        .isEmpty();
  }

  @Test
  void attemptsShareTheChanceOfFailure() {
    assertThat(
            IntStream.range(0, 12)
                .mapToDouble(attempt -> 1 - TrustingStrategy.ofAttempt(TARGETS, attempt).rho())
                .sum())
        .isLessThanOrEqualTo(0.2)
        .isGreaterThan(0.199);
  }
}
