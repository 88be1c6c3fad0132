package dev.winnow.internal.audited;

import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.internal.decide.Accuracy;
import dev.winnow.internal.decide.Groups;
import dev.winnow.internal.decide.Population;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Simulates {@code per=} over 20 groups of unequal size. The full profile sets 500 runs. */
class PerGroupPromiseTest {
  private static final int RUNS = Integer.getInteger("winnow.test.runs", 20);
  private static final int SIZE = 6000;
  private static final int GROUPS = 20;
  private static final Accuracy ACCURACY = new Accuracy(0.8, 0.8, 0.8);
  private static final int[] GROUP_OF =
      IntStream.range(0, SIZE)
          .map(input -> (int) (GROUPS * Math.pow(input * 7919 % SIZE / (double) SIZE, 2)))
          .toArray();

  /** The ranking knows nothing of every fourth group, and has every seventh upside down. */
  private static final Population POPULATION =
      Population.scored(
          SIZE,
          input -> {
            double slope = 1 / (1 + Math.exp((input - SIZE / 3.0) / 300));
            return GROUP_OF[input] % 4 == 3 ? 0.3 : GROUP_OF[input] % 7 == 6 ? 1 - slope : slope;
          });

  @Test
  void precisionAndRecallHoldInEveryGroupTogether() {
    List<Population.Result> results =
        Population.simulate(
            RUNS,
            seed ->
                POPULATION.run(new PerGroupStrategy(ACCURACY, new Groups(GROUP_OF, GROUPS)), seed));

    assertThat(failures(results))
        .isLessThanOrEqualTo(Population.mostFailures(RUNS, ACCURACY.rho()));
    assertThat(Population.meanCalls(results))
        .as("calling every input would keep any promise")
        .isLessThan(0.6 * SIZE);
    assertThat(results).allMatch(result -> result.unprovenChecks() == 0);
  }

  @Test
  void simulationCatchesAPromiseForTheWhole() {
    int runs = 20;

    assertThat(
            failures(
                Population.simulate(
                    runs, seed -> POPULATION.run(new AuditedStrategy(ACCURACY), seed))))
        .isGreaterThan(Population.mostFailures(runs, ACCURACY.rho()));
  }

  private static long failures(List<Population.Result> results) {
    return results.stream()
        .filter(
            result ->
                IntStream.range(0, GROUPS)
                    .anyMatch(group -> !holdsIn(group, result.decision().returned())))
        .count();
  }

  private static boolean holdsIn(int group, BitSet returned) {
    long matches =
        IntStream.range(0, SIZE)
            .filter(input -> GROUP_OF[input] == group && POPULATION.matches(input))
            .count();
    long shown = returned.stream().filter(input -> GROUP_OF[input] == group).count();
    long right =
        returned.stream()
            .filter(input -> GROUP_OF[input] == group && POPULATION.matches(input))
            .count();
    return right >= ACCURACY.precision() * shown - 1e-9
        && right >= ACCURACY.recall() * matches - 1e-9;
  }
}
