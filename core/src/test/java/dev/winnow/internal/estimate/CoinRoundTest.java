package dev.winnow.internal.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.winnow.internal.RandomStreams;
import dev.winnow.internal.decide.Purpose;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The bets of a round are fair, which is all that the proof needs of them. */
class CoinRoundTest {
  private static final int TRIALS = 20_000;

  /**
   * The wealth's mean is 1. Its standard error is taken from the trials, and four of those are
   * passed once in 16,000 runs.
   */
  @ParameterizedTest
  @CsvSource({"1, 1, 0", "1, -1, 0", "0.3, 1, 0", "0.3, -1, 0", "0.3, 1, 2.5", "0.3, -1, 2.5"})
  void wealthHasTheMeanOne(double rate, int sign, double pivot) {
    World world =
        World.filtered(
            6,
            input -> input % 2,
            input ->
                IntStream.rangeClosed(0, input % 3)
                    .mapToObj(row -> new World.Row(input, 0, row == 1 ? -2 : 1 + input)));
    double[] truth = world.truth()[0];
    BitSet remembered = BitSet.valueOf(new long[] {0b10});

    double[] wealth =
        IntStream.range(0, TRIALS)
            .mapToDouble(
                seed -> {
                  PayingRows rows = new PayingRows(world, rate == 1, remembered, seed);
                  Knowledge knowledge =
                      Knowledge.of(rows.draw(new double[] {rate}), world.scenarios);
                  Beliefs beliefs = new Beliefs(knowledge, RandomStreams.of(seed));
                  beliefs.learn();
                  Bound bound = new Bound(sign, 0);
                  Play play =
                      new Play(
                          new Figure(0, rows.groups().get(0), World.SUM, null, 0),
                          new Aim(0.05, 0, 0),
                          0.5,
                          List.of(new Stake(bound, new Form(World.MEAN, sign, pivot), 0.04)),
                          new double[] {0.7, 0});
                  CoinRound round = new CoinRound(rows, knowledge, beliefs, List.of(play));
                  knowledge.settle(Purpose.BAND, round.flip(RandomStreams.of(seed)));
                  round.settle();
                  return Math.exp(-bound.debtAt(truth[1], truth[2]));
                })
            .toArray();

    double mean = Arrays.stream(wealth).average().orElseThrow();
    double standardError =
        Math.sqrt(Arrays.stream(wealth).map(each -> (each - mean) * (each - mean)).sum()) / TRIALS;
    assertThat(standardError).as("the bet is no empty one").isBetween(0.001, 0.01);
    assertThat(mean).isCloseTo(1, within(4 * standardError));
  }

  /** A wealth w must then reach 1 / delta with a chance of at most delta * w. */
  @Test
  void eachSideOfAClosingIsFairAndTogetherTheyTakeOffNearlyLnFour() {
    for (Closing closing : Closing.ALL) {
      assertThat(Closing.ALL.stream().filter(other -> other.upper() >= closing.upper()).count())
          .isLessThanOrEqualTo(
              Math.round(Closing.ALL.size() * Math.exp(-closing.upper()) - 0.499999));
      assertThat(Closing.ALL.stream().filter(other -> other.lower() >= closing.lower()).count())
          .isLessThanOrEqualTo(
              Math.round(Closing.ALL.size() * Math.exp(-closing.lower()) - 0.499999));
      assertThat(closing.upper() + closing.lower()).isGreaterThan(Math.log(4) - 0.01);
    }
  }
}
