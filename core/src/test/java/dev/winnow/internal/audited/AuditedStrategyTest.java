package dev.winnow.internal.audited;

import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.internal.RandomStreams;
import dev.winnow.internal.condition.LikeliestSearch;
import dev.winnow.internal.decide.Accuracy;
import dev.winnow.internal.decide.Clues;
import dev.winnow.internal.decide.Guarantee;
import dev.winnow.internal.decide.Population;
import dev.winnow.internal.decide.Strategy;
import dev.winnow.internal.features.Features;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class AuditedStrategyTest {
  private static final int SIZE = 5000;
  private static final Accuracy USUAL = new Accuracy(0.8, 0.8, 0.9);
  private static final Population SLOPE = Population.scored(SIZE, AuditedStrategyTest::slope);

  private static double slope(int input) {
    return 1 / (1 + Math.exp((input - SIZE / 3.0) / 200));
  }

  private static List<Population.Result> runs(Population population, Accuracy accuracy) {
    return Population.simulate(20, seed -> population.run(new AuditedStrategy(accuracy), seed));
  }

  @ParameterizedTest
  @CsvSource({"0, 0", "1, 0", "1, 1", "2, 1", "2000, 0"})
  void tinyTablesAndTablesWithNoMatchGiveTheExactAnswer(int size, int label) {
    assertThat(runs(Population.scored(size, input -> label), USUAL))
        .allMatch(result -> result.precision() == 1 && result.recall() == 1);
  }

  @Test
  void allMatchesAreAcceptedForAFewCalls() {
    assertThat(runs(Population.scored(SIZE, input -> 1), USUAL))
        .allMatch(result -> result.meets(USUAL) && result.calls() < SIZE / 20);
  }

  @Test
  void targetOfZeroNeedsNoCall() {
    assertThat(runs(SLOPE, new Accuracy(0, 0.9, 0.9)))
        .allMatch(result -> result.calls() == 0 && result.recall() == 1);
    assertThat(runs(SLOPE, new Accuracy(0.9, 0, 0.9)))
        .allMatch(result -> result.calls() == 0 && result.decision().returned().isEmpty());
  }

  @Test
  void precisionOfOneReturnsNoUncheckedRow() {
    assertThat(runs(SLOPE, new Accuracy(1, 0.8, 0.9)))
        .allMatch(
            result ->
                result.decision().unchecked().isEmpty()
                    && result.precision() == 1
                    && result.calls() < SIZE / 2);
  }

  @Test
  void recallOfOneDiscardsNoUncheckedRow() {
    assertThat(runs(SLOPE, new Accuracy(0.8, 1, 0.9)))
        .allMatch(result -> result.recall() == 1 && result.calls() < SIZE);
  }

  @Test
  void runThatCalledEverythingIsExact() {
    assertThat(SLOPE.run(new AuditedStrategy(new Accuracy(1, 1, 0.9)), 1).decision().guarantee())
        .isEqualTo(Guarantee.EXACT);
    assertThat(SLOPE.run(new AuditedStrategy(USUAL), 1).decision().guarantee())
        .isEqualTo(Guarantee.ANY_DATA);
  }

  @Test
  void oneSeedGivesOneResult() {
    Strategy strategy = new AuditedStrategy(USUAL);
    assertThat(SLOPE.run(strategy, 7))
        .isEqualTo(SLOPE.run(strategy, 7))
        .isNotEqualTo(SLOPE.run(strategy, 8));
  }

  static Stream<Arguments> columns() {
    Map<String, IntFunction<Object>> columns =
        Map.of(
            "number", input -> input * 0.5,
            "category", input -> "c" + input / 400,
            "date", input -> LocalDate.of(2020, 1, 1).plusDays(input),
            "null", input -> input < SIZE / 3 ? null : input % 3,
            "text",
                input ->
                    "note "
                        + input
                        + (input < SIZE / 3 ? " is a furious complaint" : " says thank you"));
    return columns.entrySet().stream()
        .map(column -> Arguments.of(column.getKey(), column.getValue()));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("columns")
  void learnsFromEachKindOfColumn(String name, IntFunction<Object> value) {
    Features.Builder features = Features.builder(List.of(name));
    IntStream.range(0, SIZE).forEach(input -> features.add(new Object[] {value.apply(input)}));
    Population learned =
        new Population(
            SIZE, AuditedStrategyTest::slope, input -> 1, new Clues.Learned(features.build()));

    assertThat(Population.meanCalls(runs(learned, USUAL)))
        .isLessThan(blindCalls(SIZE, AuditedStrategyTest::slope) / 3);
  }

  /** Neither column says anything alone, so without trees this takes as many calls as no column. */
  @Test
  void learnsFromColumnsThatActTogether() {
    Features.Builder features = Features.builder(List.of("noise", "hour", "channel"));
    IntStream.range(0, SIZE)
        .forEach(input -> features.add(input % 7, input % 24, "c" + input / 24 % 2));
    IntToDoubleFunction chance = input -> (input % 24 < 12) == (input / 24 % 2 == 0) ? 0.97 : 0.02;
    Population population =
        new Population(SIZE, chance, input -> 1, new Clues.Learned(features.build()));

    assertThat(Population.meanCalls(runs(population, USUAL)))
        .isLessThan(blindCalls(SIZE, chance) / 3);
    assertThat(
            CallPredictor.estimate(
                    population.candidates(), population.oracle(), List.of(USUAL), Reliance.NONE, 1)
                .bestColumns()
                .subList(0, 2))
        .containsExactlyInAnyOrder("hour", "channel");
  }

  @ParameterizedTest
  @ValueSource(ints = {60, 300})
  void learnsFromNumbersThatAreOnlyNames(int shops) {
    Features.Builder features = Features.builder(List.of("shop"));
    IntStream.range(0, 4 * SIZE).forEach(input -> features.add((long) (input % shops)));
    IntToDoubleFunction chance =
        input -> Math.floorMod(RandomStreams.mix(input % shops), 3) == 0 ? 0.97 : 0.02;
    Population population =
        new Population(4 * SIZE, chance, input -> 1, new Clues.Learned(features.build()));

    assertThat(Population.meanCalls(runs(population, USUAL)))
        .isLessThan(blindCalls(4 * SIZE, chance) / 3);
  }

  private static double blindCalls(int size, IntToDoubleFunction chance) {
    return Population.meanCalls(
        runs(new Population(size, chance, input -> 1, new Clues.Learned(Features.none())), USUAL));
  }

  @Test
  void rememberedAnswersSaveCalls() {
    Population.PayingOracle first = SLOPE.oracle();
    Accuracy strict = new Accuracy(0.95, 0.95, 0.95);
    long fresh = SLOPE.run(new AuditedStrategy(strict), first, 1).calls();

    assertThat(SLOPE.run(new AuditedStrategy(strict), first.later(), 2).calls())
        .isLessThan(fresh * 3 / 4);
  }

  /**
   * The labels are the same in both, so the saving is that of spending calls where the rows are.
   */
  @Test
  @Tag("full")
  void weightsKeepThePromiseForFewerCallsThanIgnoringThem() {
    Population weighted =
        new Population(SIZE, input -> 0.35, Population::skewedWeight, Population.falling(SIZE));
    Population flat = Population.scored(SIZE, input -> 0.35);
    List<Population.Result> aware =
        Population.simulate(100, seed -> weighted.run(new AuditedStrategy(USUAL), seed));
    List<Population.Result> ignoring =
        Population.simulate(100, seed -> flat.run(new AuditedStrategy(USUAL), seed));

    assertThat(Population.failures(aware, USUAL))
        .isLessThanOrEqualTo(Population.mostFailures(100, USUAL.rho()));
    assertThat(Population.meanCalls(aware)).isLessThan(Population.meanCalls(ignoring) * 0.7);
  }

  @Test
  void searchFindsOnlyMatchesAndEveryPageStartsAlike() {
    Population.PayingOracle oracle = SLOPE.oracle();
    int[] hundred = LikeliestSearch.find(SLOPE.candidates(), oracle, 100, 0);

    assertThat(Arrays.stream(hundred)).hasSize(100).allMatch(SLOPE::matches);
    assertThat(oracle.calls()).isLessThan(130);
    assertThat(LikeliestSearch.find(SLOPE.candidates(), oracle.later(), 250, 0))
        .startsWith(hundred);
  }
}
