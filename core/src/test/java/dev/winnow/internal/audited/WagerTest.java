package dev.winnow.internal.audited;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.winnow.internal.RandomStreams;
import dev.winnow.internal.decide.Ledger;
import dev.winnow.internal.decide.Population;
import dev.winnow.internal.decide.Purpose;
import dev.winnow.internal.decide.Verdict;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WagerTest {
  private static final double DELTA = 0.1;

  /** A wager on all of a population, with the means to look at what it hides. */
  private record Game(
      Population population, Ledger ledger, Wager wager, UniformRandomProvider random) {
    static Game on(Population population, long seed) {
      Ledger ledger = Ledger.empty(population.candidates(), population.oracle());
      return new Game(
          population,
          ledger,
          new Wager(ledger, ledger.unchecked().toArray(), Verdict.MATCH, Wager.firstDebt(DELTA)),
          RandomStreams.of(seed));
    }

    Game play(double raise, double share, double guess) {
      wager
          .flip(raise, List.of(new Wager.Bet(wager.inputs(), share, guess)), random)
          .forEach(inputs -> ledger.ask(Purpose.RECALL_AUDIT, inputs));
      wager.settle();
      return this;
    }

    long hidden() {
      return Arrays.stream(wager.inputs())
          .filter(population::matches)
          .mapToLong(population.candidates()::weight)
          .sum();
    }

    double wealth() {
      return Math.exp(wager.stake() * hidden() - wager.debt()) / DELTA;
    }
  }

  /** 44 errors all escape a check of 5% with the chance 0.105, and 45 with 0.099. */
  @Test
  void withNoErrorSeenTheBoundIsThatOfEscapingTheCoins() {
    Game game = Game.on(Population.scored(1000, input -> 0), 0).play(-Math.log(0.95), 0.05, 0);

    assertThat(game.wager().bound()).isEqualTo(44);
  }

  @ParameterizedTest
  @CsvSource({"0.1, 0.5, 0", "0.1, 0.5, 0.4", "0.05, 0.3, 0.9", "0.1, 0.001, 0.5"})
  void betsAreFair(double raise, double share, double guess) {
    int runs = 100_000;
    Population population =
        new Population(8, input -> input % 2, input -> 1 + input % 3, Population.falling(8));
    double[] wealth =
        LongStream.range(0, runs)
            .mapToDouble(
                seed ->
                    Game.on(population, seed)
                        .play(raise, share, guess)
                        .play(raise / 2, share, 1 - guess)
                        .play(0, 0.3, 0)
                        .wealth())
            .toArray();

    double mean = Arrays.stream(wealth).average().orElseThrow();
    double variance = Arrays.stream(wealth).map(x -> (x - mean) * (x - mean)).sum() / (runs - 1);
    // A mean strays four standard errors once in 16,000 times.
    assertThat(mean).isCloseTo(1, within(4 * Math.sqrt(variance / runs)));
  }

  /** The player sees the truth, and goes on until the bound is wrong or the inputs are used up. */
  @ParameterizedTest
  @CsvSource({"0, 1", "0.1, 1", "0.6, 5"})
  @Tag("full")
  void boundHoldsHoweverLongOnePlays(double guess, long heaviest) {
    int runs = 2000;
    Population population =
        new Population(600, input -> 0.1, input -> 1 + input % heaviest, Population.falling(600));
    long failures =
        LongStream.range(0, runs)
            .parallel()
            .filter(
                seed -> {
                  Game game = Game.on(population, seed);
                  while (game.wager().bound() >= game.hidden()
                      && game.wager().inputs().length > 100) {
                    game.play(0.02 / heaviest, 0.03, guess);
                  }
                  return game.wager().bound() < game.hidden();
                })
            .count();

    assertThat(failures).isPositive().isLessThanOrEqualTo(Population.mostFailures(runs, 1 - DELTA));
  }

  /** The closing bet wins with the chance delta * wealth, and the mean wealth is 1. */
  @Test
  void closingUsesUpDeltaAndNoMore() {
    int runs = 20_000;
    Population population = Population.scored(1000, input -> 0.3);
    long failures =
        LongStream.range(0, runs)
            .parallel()
            .filter(
                seed -> {
                  Game game = Game.on(population, seed).play(0.01, 0.2, 0.3);
                  game.wager().close(game.random());
                  return game.play(0.5, 0.6, 0).wager().bound() < game.hidden();
                })
            .count();

    assertThat(failures)
        .isBetween(
            (long) BinomialDistribution.of(runs, DELTA).inverseCumulativeProbability(1e-4),
            Population.mostFailures(runs, 1 - DELTA));
  }

  @Test
  void stakeThatLeavesAnInputOutIsRefused() {
    Game game = Game.on(Population.scored(3, input -> 0), 0);
    List<Wager.Bet> bets = List.of(new Wager.Bet(new int[] {0, 1}, 0.5, 0));

    assertThatThrownBy(() -> game.wager().flip(0.1, bets, game.random()))
        .hasMessageContaining("every input");
  }
}
