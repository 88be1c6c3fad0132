package dev.winnow.it.support;

import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.FunctionOptions;
import java.sql.SQLException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.LongPredicate;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.BinomialDistribution;

/** A base for tests that run one hinted query with many seeds, and compare what it costs. */
public abstract class OverManySeeds extends OnNumbers {
  private static final int RUNS = Math.max(10, 20 / Sampling.STRIDE);

  /** A promise of 0.9 is broken more often than this in one of 10,000 simulations. */
  private static final int MOST_FAILURES =
      BinomialDistribution.of(RUNS, 0.1).inverseSurvivalProbability(1e-4);

  /** Fails if the promise is broken too often. The rest is what follows the hint. */
  protected double meanCost(String options, String rest, CountedFunction... functions)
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

  protected static CountedFunction priced(String name, double price, LongPredicate test) {
    return new CountedFunction(
        name,
        FunctionOptions.defaults().withCostPerCall(price),
        arguments -> test.test((Long) arguments.get(0)));
  }

  protected static boolean coin(long id, double chance) {
    return new SplittableRandom(-id).nextDouble() < chance;
  }
}
