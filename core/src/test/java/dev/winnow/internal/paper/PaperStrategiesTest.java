package dev.winnow.internal.paper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.winnow.internal.decide.Accuracy;
import dev.winnow.internal.decide.Clues;
import dev.winnow.internal.decide.Guarantee;
import dev.winnow.internal.decide.Population;
import dev.winnow.internal.decide.Strategy;
import dev.winnow.internal.features.Features;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PaperStrategiesTest {
  private static final int SIZE = 12_000;
  private static final int RUNS = 40;
  private static final double[] CHANCES = {0.95, 0.6, 0.2, 0.02};
  private static final Accuracy ACCURACY = new Accuracy(0.8, 0.8, 0.8);
  private static final Population GROUPED =
      new Population(SIZE, input -> CHANCES[input % 4], input -> 1, Population.groups(SIZE, 4));

  private static Map<String, String> options(String text) {
    return Arrays.stream(text.split(" ", -1))
        .filter(pair -> pair.contains("="))
        .collect(Collectors.toMap(p -> p.replaceAll("=.*", ""), p -> p.replaceAll(".*=", "")));
  }

  private static Strategy sampled(String options) {
    return new SampledStrategy(
        ACCURACY, OptionalLong.empty(), PaperOptions.parse("sampled", options(options)));
  }

  private static Strategy known(
      String options, OptionalLong budget, IntFunction<GroupStatistics> statistics) {
    return new KnownStrategy(
        ACCURACY,
        budget,
        PaperOptions.parse("known", options(options)),
        IntStream.range(0, 4).mapToObj(statistics).toList());
  }

  private static GroupStatistics counted(int group) {
    return new GroupStatistics(
        (double)
            IntStream.range(0, SIZE)
                .filter(input -> input % 4 == group && GROUPED.matches(input))
                .count(),
        null,
        null);
  }

  private static GroupStatistics selective(int group) {
    return new GroupStatistics(null, CHANCES[group], null);
  }

  private static List<Population.Result> assertKeepsPromiseAndSaves(
      Population population, Strategy strategy) {
    List<Population.Result> results =
        Population.simulate(RUNS, seed -> population.run(strategy, seed));
    assertThat(Population.failures(results, ACCURACY))
        .isLessThanOrEqualTo(Population.mostFailures(RUNS, ACCURACY.rho()));
    assertThat(Population.meanCalls(results)).isLessThan(SIZE * 0.4);
    return results;
  }

  @ParameterizedTest
  @CsvSource({
    "'', 600",
    "sample=0.1, 1200",
    "sampling=constant sample=50, 200",
    "sampling=two_thirds sample=2, 1048",
    "sampling=adaptive, 630",
    "replan=2, 600"
  })
  void eachSamplingSchemeKeepsThePromise(String options, int fewestCalls) {
    assertThat(assertKeepsPromiseAndSaves(GROUPED, sampled(options)))
        .allMatch(
            result ->
                result.calls() >= fewestCalls
                    && result.decision().guarantee() == Guarantee.UNIFORM_PRIOR);
  }

  @ParameterizedTest
  @CsvSource({"'', correlated column is kind", "column=logistic, logistic model"})
  void findsItsOwnGroups(String options, String note) {
    Features.Builder features = Features.builder(List.of("noise", "kind"));
    IntStream.range(0, SIZE).forEach(input -> features.add("n" + input % 5, "k" + input % 4));
    Population population =
        new Population(
            SIZE, input -> CHANCES[input % 4], input -> 1, new Clues.Learned(features.build()));

    // The 1% that found the groups comes on top of the 5% sample of the rest.
    assertThat(assertKeepsPromiseAndSaves(population, sampled(options)))
        .allMatch(
            result ->
                result.decision().notes().toString().contains(note) && result.calls() >= 120 + 590);
  }

  @Test
  void weightedInputsKeepThePromise() {
    assertKeepsPromiseAndSaves(
        new Population(
            SIZE,
            input -> CHANCES[input % 4],
            input -> input % 7 == 0 ? 12 : 1,
            Population.groups(SIZE, 4)),
        sampled(""));
  }

  @Test
  void thousandsOfTinyGroupsArePooled() {
    Population population =
        new Population(20_000, input -> 0.03, input -> 1, Population.groups(20_000, 4000));
    Population.Result result = population.run(sampled(""), 1);

    assertThat(result.decision().notes())
        .anyMatch(note -> note.startsWith("4000 groups were pooled"));
    assertThat(result.precision()).isGreaterThanOrEqualTo(0.8);
  }

  @Test
  void thousandsOfKnownGroupsArePooled() {
    Population population =
        new Population(
            SIZE, input -> CHANCES[input % 4], input -> 1, Population.groups(SIZE, 4000));
    List<GroupStatistics> statistics =
        IntStream.range(0, 4000).mapToObj(group -> selective(group % 4)).toList();
    assertKeepsPromiseAndSaves(
        population,
        new KnownStrategy(
            ACCURACY, OptionalLong.empty(), PaperOptions.parse("known", Map.of()), statistics));
  }

  @ParameterizedTest
  @CsvSource({"'', -1", "solver=bigreedy, -1", "'', 0.0004", "correlation=unknown, 0.0004"})
  void knownSelectivitiesKeepThePromise(String options, double variance) {
    assertKeepsPromiseAndSaves(
        GROUPED,
        known(
            options,
            OptionalLong.empty(),
            group -> new GroupStatistics(null, CHANCES[group], variance < 0 ? null : variance)));
  }

  @Test
  void knownCountsNeverFail() {
    assertThat(
            assertKeepsPromiseAndSaves(
                GROUPED, known("", OptionalLong.empty(), PaperStrategiesTest::counted)))
        .allMatch(result -> result.meets(ACCURACY));
  }

  @Test
  void groupWithNoStatisticsIsCalled() {
    Population.Result result =
        GROUPED.run(
            known("", OptionalLong.empty(), group -> group == 3 ? null : selective(group)), 1);

    assertThat(result.calls()).isGreaterThanOrEqualTo(SIZE / 4);
    assertThat(result.decision().notes()).contains("Groups with no statistics were called: 1.");
  }

  @Test
  void badStatisticsAreRefused() {
    assertThatThrownBy(() -> new GroupStatistics(null, 1.2, null))
        .hasMessageContaining("between 0 and 1");
    assertThatThrownBy(() -> new GroupStatistics(-1.0, null, null))
        .hasMessageContaining("whole number");
    assertThatThrownBy(
            () ->
                GROUPED.run(
                    known(
                        "", OptionalLong.empty(), group -> new GroupStatistics(9000.0, null, null)),
                    1))
        .hasMessageContaining("only 3000 of its rows");
    assertThatThrownBy(
            () ->
                GROUPED.run(
                    known("", OptionalLong.empty(), group -> new GroupStatistics(10.0, 0.9, null)),
                    1))
        .hasMessageContaining("contradict");
    assertThatThrownBy(
            () ->
                GROUPED.run(
                    known(
                        "",
                        OptionalLong.empty(),
                        group -> group == 0 ? counted(0) : selective(group)),
                    1))
        .hasMessageContaining("Give the same for all");
  }

  @ParameterizedTest
  @ValueSource(longs = {0, 5, 400, 3000})
  void budgetIsNeverPassed(long calls) {
    OptionalLong budget = OptionalLong.of(calls);
    Strategy sampled =
        new SampledStrategy(
            new Accuracy(0.8, 1, 0.8), budget, PaperOptions.parse("sampled", Map.of()));
    for (Strategy strategy :
        List.of(
            sampled,
            known("", budget, PaperStrategiesTest::selective),
            known("", budget, PaperStrategiesTest::counted))) {
      List<Population.Result> results =
          Population.simulate(RUNS, seed -> GROUPED.run(strategy, seed));

      assertThat(results)
          .allMatch(result -> result.calls() <= calls && (calls < 3000 || result.recall() > 0.5));
      assertThat(Population.failures(results, new Accuracy(0.8, 0, 0.8)))
          .isLessThanOrEqualTo(Population.mostFailures(RUNS, 0.8));
    }
  }
}
