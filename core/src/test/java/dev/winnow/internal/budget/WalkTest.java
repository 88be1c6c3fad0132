package dev.winnow.internal.budget;

import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.internal.RandomStreams;
import dev.winnow.internal.decide.Accuracy;
import dev.winnow.internal.decide.Clues;
import dev.winnow.internal.decide.Guarantee;
import dev.winnow.internal.decide.Ledger;
import dev.winnow.internal.decide.Population;
import dev.winnow.internal.features.Features;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A walk may stop at any place, so these lists tempt it at all of them. */
class WalkTest {
  private static final int RUNS = 1000;
  private static final int SIZE = 4000;
  private static final double RATE = 0.03;
  private static final Accuracy TARGET = new Accuracy(0.8, 0, 0.9);

  @ParameterizedTest
  @CsvSource({
    "0, 200, 1, 4000",
    "0, 4000, 1, 4000",
    "300, 200, 1, 4000",
    "0, 200, 7, 4000",
    "0, 200, 1, 60"
  })
  void precisionHoldsWhereverTheWalkStops(int pure, int start, long heavy, long calls) {
    assertThat(failures(justTooPoor(pure, heavy), start, calls, 1 - TARGET.rho()))
        .isLessThanOrEqualTo(Population.mostFailures(RUNS, TARGET.rho()));
  }

  @Test
  void simulationCatchesAQuotaThatIsTooGenerous() {
    assertThat(failures(justTooPoor(0, 1), SIZE, SIZE, 4 * (1 - TARGET.rho())))
        .isGreaterThan(Population.mostFailures(RUNS, TARGET.rho()));
  }

  @Test
  void walkGoesOnPastItsStartUntilTheErrorsBegin() {
    Population population = Population.scored(SIZE, input -> input < 3000 ? 1 : 0);

    assertThat(Population.simulate(50, seed -> walk(population, 1000, SIZE, 0.1, seed)))
        .allMatch(result -> result.recall() == 1);
  }

  @Test
  void smallBudgetAcceptsATableInWhichNearlyAllMatch() {
    Population population =
        new Population(20_000, input -> 0.97, input -> 1, new Clues.Learned(Features.none()));

    assertThat(
            Population.simulate(
                    20, seed -> population.run(new BudgetStrategy(0.9, 0.95, 500), seed))
                .stream()
                .filter(result -> result.recall() > 0.9))
        .hasSizeGreaterThan(10);
  }

  /** After some pure inputs, the errors catch up, and then stay at 21.5% of every first part. */
  private static Population justTooPoor(int pure, long heavy) {
    boolean[] isError = new boolean[SIZE];
    long rows = 0;
    long errors = 0;
    for (int input = 0; input < SIZE; input++) {
      long weight = input % 10 == 0 ? heavy : 1;
      rows += weight;
      isError[input] = input >= pure && errors < 0.215 * rows;
      errors += isError[input] ? weight : 0;
    }
    return new Population(
        SIZE,
        input -> isError[input] ? 0 : 1,
        input -> input % 10 == 0 ? heavy : 1,
        Population.falling(SIZE));
  }

  private static long failures(Population population, int start, long calls, double delta) {
    return Population.failures(
        Population.simulate(RUNS, seed -> walk(population, start, calls, delta, seed)), TARGET);
  }

  private static Population.Result walk(
      Population population, int start, long calls, double delta, long seed) {
    Ledger ledger = Ledger.withKnown(population.candidates(), population.oracle());
    Audit audit =
        Audit.flip(
            IntStream.range(0, SIZE).toArray(),
            population.candidates(),
            RATE,
            delta,
            RandomStreams.of(seed));
    Accepted accepted =
        Accepted.audit(ledger, audit, new Quota(audit, TARGET.precision(), start), calls);
    return population.judge(
        ledger.decision(
            accepted.excess(TARGET.precision()) <= 0 ? accepted.inputs() : IntStream.empty(),
            Guarantee.ANY_DATA,
            List.of()),
        ledger.oracle().calls());
  }
}
