package dev.winnow.internal.ranking;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.winnow.internal.RandomStreams;
import dev.winnow.internal.decide.Clues;
import dev.winnow.internal.decide.Ledger;
import dev.winnow.internal.decide.Oracle;
import dev.winnow.internal.decide.Population;
import dev.winnow.internal.decide.Purpose;
import dev.winnow.internal.features.Features;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LearnerTest {
  private static final int SIZE = 2000;

  private static Population table(
      List<String> columns, IntFunction<Object[]> row, IntPredicate matches) {
    Features.Builder features = Features.builder(columns);
    IntStream.range(0, SIZE).mapToObj(row).forEach(features::add);
    return new Population(
        SIZE, i -> matches.test(i) ? 1 : 0, i -> 1, new Clues.Learned(features.build()));
  }

  private static Ledger ledger(Population population) {
    return Ledger.withKnown(population.candidates(), population.oracle());
  }

  private static Learner trained(Ledger ledger, int labels) {
    Learner learner = new Learner(ledger, RandomStreams.of(1));
    learner.pilot(labels);
    learner.refit();
    return learner;
  }

  /** The share of the inputs with no label whose chance is on the right side of a half. */
  private static double shareRight(Population population, Ledger ledger, float[] chances) {
    return ledger.unchecked().filter(i -> (chances[i] > 0.5) == population.matches(i)).count()
        / (double) ledger.uncheckedCount();
  }

  @Test
  void wordIsLearnedFromTextsThatAllDiffer() {
    Population population =
        table(
            List.of("channel", "body"),
            i ->
                new Object[] {
                  "channel " + i % 7, "Order " + i + (i % 4 == 0 ? " refund me" : " thanks to")
                },
            i -> i % 4 == 0);
    Ledger ledger = ledger(population);
    Learner learner = trained(ledger, 150);

    assertThat(shareRight(population, ledger, learner.chances())).isGreaterThan(0.99);
    assertThat(learner.ranker().bestColumns(2)).containsExactly("body", "channel");
  }

  /** No line parts the two matching corners from the others: at best, one corner is wrong. */
  @Test
  void treesLearnWhatNoSumOfColumnsCanSay() {
    Population population =
        table(
            List.of("a", "b"),
            i -> new Object[] {i % 2 == 0, i / 2 % 2 == 0},
            i -> i % 2 == i / 2 % 2);
    Ledger ledger = ledger(population);
    Learner learner = trained(ledger, 600);
    float[] linear =
        Ranker.logistic(population.candidates(), new BitSet()).chances(ledger, learner.tieOrder());

    assertThat(shareRight(population, ledger, learner.chances())).isEqualTo(1);
    assertThat(shareRight(population, ledger, linear)).isLessThan(0.8);
  }

  @Test
  void labelsOverruleAScoreThatPointsTheWrongWay() {
    Population population = Population.scored(SIZE, i -> i < SIZE / 2 ? 0 : 1);
    Ledger ledger = ledger(population);

    assertThat(shareRight(population, ledger, trained(ledger, 200).chances())).isGreaterThan(0.9);
  }

  @Test
  void withNoCluesTheHeaviestInputsComeFirst() {
    Population population =
        new Population(50, i -> i % 2, i -> i + 1, new Clues.Learned(Features.none()));
    Ledger ledger = ledger(population);
    int[] order = trained(ledger, 10).likeliestFirst(input -> input != 49);

    assertThat(Arrays.stream(order).map(input -> -input).toArray()).isSorted();
    assertThat(order)
        .containsExactlyInAnyOrder(ledger.unchecked().filter(input -> input != 49).toArray());
  }

  @Test
  void repeatedPilotIsFreeAndAPlainOneTakesNewInputs() {
    Population population = table(List.of("id"), i -> new Object[] {(long) i}, i -> i < 500);
    Population.PayingOracle first = population.oracle();
    new Learner(Ledger.withKnown(population.candidates(), first), RandomStreams.of(1))
        .repeatablePilot(40);
    Oracle second = first.later();
    Learner again =
        new Learner(Ledger.withKnown(population.candidates(), second), RandomStreams.of(1));

    again.repeatablePilot(40);
    assertThat(List.of(first.calls(), second.calls())).containsExactly(40L, 0L);
    again.pilot(40);
    assertThat(second.calls()).isEqualTo(40);
  }

  /** The inputs weigh 1, 2, 3 and 4. The first is a checked match, and the second no match. */
  @Test
  void expectedMatchesTakeALabelWhereThereIsOneAndElseTheChance() {
    Ledger ledger =
        ledger(new Population(4, i -> i == 0 ? 1 : 0, i -> i + 1, Population.falling(4)));
    ledger.ask(Purpose.PILOT, new int[] {0, 1});
    ExpectedMatches expected = ExpectedMatches.of(ledger, new float[] {0.1f, 0.9f, 0.5f, 0.25f});

    assertThat(expected).isEqualTo(new ExpectedMatches(1 + 1.5 + 1, 7));
    assertThat(expected.strayChance(0.01)).isCloseTo(0.005, within(1e-15));
    assertThat(new ExpectedMatches(100, 7).strayChance(0.01)).isEqualTo(0.01);
  }
}
