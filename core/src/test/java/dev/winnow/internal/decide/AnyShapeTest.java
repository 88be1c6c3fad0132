package dev.winnow.internal.decide;

import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.internal.audited.AuditedStrategy;
import dev.winnow.internal.audited.CallPredictor;
import dev.winnow.internal.audited.Reliance;
import dev.winnow.internal.budget.BudgetStrategy;
import dev.winnow.internal.features.Features;
import dev.winnow.internal.paper.GroupStatistics;
import dev.winnow.internal.paper.KnownStrategy;
import dev.winnow.internal.paper.PaperOptions;
import dev.winnow.internal.paper.SampledStrategy;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** What every strategy owes on any table, however odd. */
class AnyShapeTest {
  private static final double[] TARGETS = {0, 0.01, 0.5, 0.8, 0.999, 1};
  private static final double[] RHOS = {0.001, 0.5, 0.95, 0.999999};
  private static final double[] RATES = {0, 0.01, 0.5, 0.99, 1};
  private static final int[] SIZES = {0, 1, 2, 5, 17, 40, 300};
  private static final long[] HEAVIEST = {1, 1, 3, 1000, 4_000_000_000L};

  private static Clues clues(SplittableRandom random, int size, int kind) {
    if (kind == 0) {
      return Population.groups(size, Math.min(size, 1 + random.nextInt(50)));
    }
    if (kind == 1) {
      double[] odd = {Double.NaN, Double.POSITIVE_INFINITY, -0.0, 1, 1e300};
      return new Clues.Scored(
          random.ints(size, 0, 1 + random.nextInt(odd.length)).mapToDouble(i -> odd[i]).toArray());
    }
    Features.Builder features = Features.builder(List.of("mixed", "empty", "text"));
    IntStream.range(0, size)
        .forEach(
            i ->
                features.add(
                    i % 3 == 0 ? (Object) "a" : (Object) (1e308 * (i % 5)),
                    null,
                    "word" + i % 7 + " " + i));
    return new Clues.Learned(features.build());
  }

  @Test
  @Timeout(240)
  void endsReturnsNoKnownNonMatchAndKeepsCertainTargets() {
    for (int run = 0; run < 1500; run++) {
      SplittableRandom random = new SplittableRandom(run);
      int size = SIZES[random.nextInt(SIZES.length)];
      double rate = RATES[random.nextInt(RATES.length)];
      long heaviest = HEAVIEST[random.nextInt(HEAVIEST.length)];
      int kind = random.nextInt(3);
      Population population =
          new Population(
              size,
              input -> rate,
              input -> random.nextInt(4) == 0 ? random.nextLong(heaviest) + 1 : 1,
              clues(random, size, kind));
      OptionalLong budget =
          random.nextInt(3) == 0 ? OptionalLong.of(random.nextInt(size + 2)) : OptionalLong.empty();
      Accuracy accuracy =
          new Accuracy(
              TARGETS[random.nextInt(TARGETS.length)],
              budget.isPresent() ? 1 : TARGETS[random.nextInt(TARGETS.length)],
              RHOS[random.nextInt(RHOS.length)]);
      Map<String, String> options =
          Map.of(
              "sampling",
              List.of("share", "constant", "two_thirds", "adaptive").get(random.nextInt(4)),
              "replan",
              "" + random.nextInt(2));
      List<Strategy> strategies = new ArrayList<>();
      strategies.add(
          budget.isPresent()
              ? new BudgetStrategy(accuracy.precision(), accuracy.rho(), budget.getAsLong())
              : new AuditedStrategy(accuracy));
      strategies.add(new SampledStrategy(accuracy, budget, PaperOptions.parse("sampled", options)));
      if (kind == 0) {
        strategies.add(
            new KnownStrategy(
                accuracy,
                budget,
                PaperOptions.parse("known", Map.of()),
                Collections.nCopies(50, new GroupStatistics(null, rate, null))));
      }
      for (Strategy strategy : strategies) {
        check(
            "run " + run + " of " + strategy.getClass().getSimpleName(),
            population,
            strategy,
            accuracy,
            budget);
      }
      assertThat(
              CallPredictor.estimate(
                      population.candidates(),
                      population.oracle(),
                      List.of(accuracy),
                      Reliance.NONE,
                      run)
                  .calls()
                  .get(0))
          .as("estimate " + run)
          .isBetween(0L, (long) size);
    }
  }

  private static void check(
      String name,
      Population population,
      Strategy strategy,
      Accuracy accuracy,
      OptionalLong budget) {
    Population.Result result = population.run(strategy, 1);
    Decision decision = result.decision();

    assertThat(decision.returned().stream().filter(input -> !decision.unchecked().get(input)))
        .as(name)
        .allMatch(population::matches);
    assertThat(result.calls()).as(name).isLessThanOrEqualTo(budget.orElse(Long.MAX_VALUE));
    if (accuracy.precision() == 1) {
      assertThat(decision.unchecked().stream()).as(name).isEmpty();
    }
    if (accuracy.recall() == 1 && budget.isEmpty()) {
      assertThat(result.recall()).as(name).isEqualTo(1);
    }
  }
}
