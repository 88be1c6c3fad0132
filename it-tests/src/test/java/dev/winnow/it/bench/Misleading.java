package dev.winnow.it.bench;

import static dev.winnow.it.bench.Benchmarks.head;
import static dev.winnow.it.bench.Benchmarks.print;

import dev.winnow.it.support.CountedFunction;
import dev.winnow.it.support.Engine;
import dev.winnow.it.support.TestDatabase;
import java.io.IOException;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.LongPredicate;
import java.util.stream.LongStream;

/** Generated tables of 20,000 rows on which the hint's way to rank is of little help. */
final class Misleading {
  private static final int ROWS = 20_000;
  private static final int SEEDS = 30;
  private static final String TARGETS = "precision=0.9, recall=0.9, rho=0.95, ";

  private Misleading() {}

  static void run() throws IOException, SQLException {
    head("Matches", "Hint", "Mean calls", "Median recall");
    try (TestDatabase database = new TestDatabase(Engine.H2).withNumbers(ROWS)) {
      database.with(
          "CREATE TABLE u AS SELECT id, 'kind ' || MOD(id, 50) AS kind, id * 0.5 AS place FROM t");
      for (String ranking : List.of("group=kind", "features=(kind)")) {
        row(database, "one of 50 groups", TARGETS, ranking, id -> id % 50 == 0);
      }
      for (String ranking : List.of("score=place", "features=(place)")) {
        row(
            database,
            "the middle fifth of a column",
            TARGETS,
            ranking,
            id -> Math.abs(id - ROWS / 2) < ROWS / 10);
      }
      row(
          database,
          "95% of the rows, at random",
          "",
          "precision=0.9, budget=500",
          id -> new SplittableRandom(id).nextDouble() < 0.95);
    }
  }

  private static void row(
      TestDatabase database, String name, String targets, String options, LongPredicate truth)
      throws SQLException {
    try (CountedFunction function = CountedFunction.of("f", truth)) {
      double calls = 0;
      double[] recalls = new double[SEEDS];
      for (int seed = 1; seed <= SEEDS; seed++) {
        function.reset();
        recalls[seed - 1] =
            (double)
                    database
                        .rows(
                            "SELECT /*+ APPROX("
                                + targets
                                + options
                                + ", seed="
                                + seed
                                + ") */ id FROM u WHERE f(id)")
                        .stream()
                        .mapToLong(Long::parseLong)
                        .filter(truth)
                        .count()
                / LongStream.rangeClosed(1, ROWS).filter(truth).count();
        calls += (double) function.calls() / SEEDS;
      }
      Arrays.sort(recalls);
      print(name, "`" + options + "`", calls, recalls[SEEDS / 2]);
    }
  }
}
