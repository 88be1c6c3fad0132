package dev.winnow.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.FunctionOptions;
import dev.winnow.it.support.CountedFunction;
import dev.winnow.it.support.OnNumbers;
import java.sql.SQLException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.LongPredicate;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Joins and several predicates: each keeps the promise, and costs less than ignoring what is
 * special in it.
 */
@Tag("full")
class ExtensionsIT extends OnNumbers {
  private static final int RUNS = 20;

  /** A promise of 0.9 is broken more often than this in one of 10,000 simulations. */
  private static final int MOST_FAILURES =
      BinomialDistribution.of(RUNS, 0.1).inverseSurvivalProbability(1e-4);

  private double meanCost(String options, String rest, CountedFunction... functions)
      throws SQLException {
    List<String> truth = database.rows("SELECT /*+ EXACT */ " + rest);
    Set<String> matching = new HashSet<>(truth);
    int failures = 0;
    double cost = 0;
    for (int seed = 0; seed < RUNS; seed++) {
      Stream.of(functions).forEach(CountedFunction::reset);
      List<String> rows =
          database.rows(
              "SELECT /*+ APPROX(precision=0.8, recall=0.8, rho=0.9, seed="
                  + seed
                  + options
                  + ") */ "
                  + rest);
      long right = rows.stream().filter(matching::contains).count();
      failures += right < 0.8 * rows.size() || right < 0.8 * truth.size() ? 1 : 0;
      cost += database.report().cost();
    }
    assertThat(failures).isLessThanOrEqualTo(MOST_FAILURES);
    return cost / RUNS;
  }

  private static CountedFunction priced(String name, double price, LongPredicate test) {
    return new CountedFunction(
        name,
        FunctionOptions.defaults().withCostPerCall(price),
        arguments -> test.test((Long) arguments.get(0)));
  }

  private static boolean coin(long id, double chance) {
    return new SplittableRandom(-id).nextDouble() < chance;
  }

  @ParameterizedTest
  @ValueSource(strings = {", group=t.grp", ", group=t.grp, strategy=sampled, sample=0.1"})
  void joinWithSkewedFanOut(String options) throws SQLException {
    database.with(
        "CREATE TABLE orders AS SELECT id AS buyer FROM t JOIN SYSTEM_RANGE(1, 40) ON \"X\" = 1 OR"
            + " id % 19 = 0",
        "CREATE INDEX ON orders (buyer)");
    try (CountedFunction g = priced("g", 1, id -> coin(id, 0.4))) {
      double weighted =
          meanCost(options, "t.id FROM t JOIN orders ON buyer = t.id WHERE g(t.id)", g);
      assertThat(database.report().candidateRows()).isEqualTo(ROWS + 210 * 39);

      assertThat(weighted).isLessThan(meanCost(options, "t.id FROM t WHERE g(t.id)", g));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {", group=grp", ", group=grp, strategy=sampled"})
  void twoPredicates(String options) throws SQLException {
    try (CountedFunction dear = priced("dear", 10, id -> coin(id, 0.7));
        CountedFunction cheap = priced("cheap", 1, id -> id / 10 % 3 == 0);
        CountedFunction both =
            priced("both_in_order", 10 + 0.7, id -> coin(id, 0.7) && id / 10 % 3 == 0)) {
      double ordered = meanCost(options, "id FROM t WHERE dear(id) AND cheap(id)", dear, cheap);

      // In the written order an input costs 10, and 1 more in seven cases out of ten.
      assertThat(ordered)
          .isLessThan(0.6 * meanCost(options, "id FROM t WHERE both_in_order(id)", both));
    }
  }

  @Test
  void sampledStrategyAssumesAPredicateThatNearlyAlwaysHolds() throws SQLException {
    try (CountedFunction usual = priced("usual", 1, id -> coin(id, 0.99));
        CountedFunction half = priced("half", 1, id -> id / 10 % 2 == 0)) {
      meanCost(
          ", strategy=sampled, group=one, sample=0.1",
          "id FROM (SELECT id, 1 AS one FROM t) WHERE usual(id) AND half(id)",
          usual,
          half);

      assertThat(usual.calls()).as("only its sample").isEqualTo(ROWS / 10);
      assertThat(database.report().uncheckedRows()).isGreaterThan(ROWS / 4);
    }
  }
}
