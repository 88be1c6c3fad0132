package dev.winnow.internal.labels;

import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.internal.decide.Candidates;
import dev.winnow.internal.decide.Clues;
import dev.winnow.internal.decide.Population;
import dev.winnow.internal.features.Features;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.function.IntToLongFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** {@code accuracy=} on tables that are made to break it. */
class LabellingPromiseTest {
  private static final int RUNS = Math.min(300, Integer.getInteger("winnow.test.runs", 50));
  private static final int SIZE = 1500;
  private static final double ACCURACY = 0.9;
  private static final double RHO = 0.8;

  /** A column with ten values is all that there is to learn from. */
  private record Table(
      String name, IntUnaryOperator label, IntToLongFunction weight, IntPredicate isKnown) {
    Table(String name, IntUnaryOperator label) {
      this(name, label, input -> 1, input -> false);
    }

    @Override
    public String toString() {
      return name;
    }
  }

  private record Run(double accuracy, int calls) {}

  /** Spread evenly over the column's values. */
  private static boolean isOdd(int input, double share) {
    return input - input % 10 < share * SIZE;
  }

  static Stream<Table> tables() {
    return Stream.of(
        new Table("labels at random", input -> new SplittableRandom(input).nextInt(5)),
        new Table(
            "just too many exceptions",
            input -> isOdd(input, 0.105) ? (input + 1) % 10 : input % 10),
        new Table(
            "exceptions with labels of their own",
            input -> isOdd(input, 0.12) ? 10 + input / 10 : input % 10),
        new Table(
            "heavy exceptions",
            input -> isOdd(input, 0.015) ? 10 : input % 10,
            input -> isOdd(input, 0.015) ? 9 : 1,
            input -> false),
        new Table(
            "skewed weights",
            input -> isOdd(input, 0.15) ? 10 : input % 10,
            Population::skewedWeight,
            input -> false),
        new Table(
            "known answers that hide the exceptions",
            input -> isOdd(input, 0.12) ? 10 : input % 10,
            input -> 1,
            input -> input > SIZE / 2));
  }

  private static List<Run> simulate(Table table, double rho, int runs) {
    Features.Builder features = Features.builder(List.of("kind"));
    IntStream.range(0, SIZE).forEach(input -> features.add("kind " + input % 10));
    Candidates candidates =
        new Candidates(
            IntStream.range(0, SIZE).mapToLong(table.weight()).toArray(),
            new Clues.Learned(features.build()));
    BitSet known = new BitSet();
    IntStream.range(0, SIZE).filter(table.isKnown()).forEach(known::set);
    return IntStream.range(0, runs)
        .parallel()
        .mapToObj(
            seed -> {
              PayingLabels oracle =
                  new PayingLabels(IntStream.range(0, SIZE).map(table.label()).toArray(), known);
              Labels labels = Labelling.run(candidates, oracle, ACCURACY, rho, seed).orElseThrow();
              return new Run(oracle.accuracyOf(labels, candidates), oracle.calls());
            })
        .toList();
  }

  private static long failures(List<Run> runs) {
    return runs.stream().filter(run -> run.accuracy() < ACCURACY - 1e-12).count();
  }

  @ParameterizedTest
  @MethodSource("tables")
  void promiseHolds(Table table) {
    List<Run> runs = simulate(table, RHO, RUNS);

    assertThat(failures(runs)).isLessThanOrEqualTo(Population.mostFailures(RUNS, RHO));
    assertThat(runs)
        .as("calling every input would keep any promise")
        .allMatch(run -> run.calls() < SIZE);
  }

  @Test
  void simulationCatchesAWeakerPromise() {
    Table table = new Table("", input -> isOdd(input, 0.14) ? (input + 1) % 10 : input % 10);

    assertThat(failures(simulate(table, 0.001, 100)))
        .isGreaterThan(Population.mostFailures(100, RHO));
  }

  @Test
  void labelsThatAColumnTellsTakeFewCalls() {
    assertThat(simulate(new Table("", input -> input % 10), 0.95, 10))
        .allMatch(run -> run.calls() < SIZE / 5);
  }
}
