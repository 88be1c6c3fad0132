package dev.winnow.internal.ranking;

import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.internal.audited.AuditedStrategy;
import dev.winnow.internal.decide.Accuracy;
import dev.winnow.internal.decide.Clues;
import dev.winnow.internal.decide.Population;
import dev.winnow.internal.decide.Strategy;
import dev.winnow.internal.features.Features;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MisleadingCluesTest {
  private static final int SIZE = 10_000;
  private static final Strategy STRATEGY = new AuditedStrategy(new Accuracy(0.9, 0.9, 0.95));

  private static double meanCalls(IntToDoubleFunction chance, Clues clues) {
    Population population = new Population(SIZE, chance, input -> 1, clues);
    return Population.meanCalls(Population.simulate(6, seed -> population.run(STRATEGY, seed)));
  }

  private static Clues column(IntFunction<Object> value) {
    Features.Builder features = Features.builder(List.of("column"));
    IntStream.range(0, SIZE).forEach(input -> features.add(value.apply(input)));
    return new Clues.Learned(features.build());
  }

  @Test
  void groupRanksAsTheSameColumnDoes() {
    IntToDoubleFunction inFirstGroup = input -> input % 50 == 0 ? 1 : 0;

    assertThat(meanCalls(inFirstGroup, Population.groups(SIZE, 50)))
        .isEqualTo(meanCalls(inFirstGroup, column(input -> "group " + input % 50)));
  }

  @Test
  void scoreWhoseMatchesLieInItsMiddleIsLearnedAsAColumn() {
    IntToDoubleFunction inMiddle = input -> Math.abs(input - SIZE / 2) < SIZE / 10 ? 1 : 0;

    assertThat(meanCalls(inMiddle, Population.falling(SIZE)))
        .isLessThan(2 * meanCalls(inMiddle, column(input -> input / 2.0)));
  }
}
