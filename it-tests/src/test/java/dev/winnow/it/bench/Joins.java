package dev.winnow.it.bench;

import static dev.winnow.it.bench.Benchmarks.head;
import static dev.winnow.it.bench.Benchmarks.print;
import static dev.winnow.it.bench.Labelled.mean;

import dev.winnow.Winnow;
import dev.winnow.it.bench.Labelled.Run;
import dev.winnow.it.support.Engine;
import dev.winnow.it.support.Processes;
import dev.winnow.it.support.Products;
import dev.winnow.it.support.TestDatabase;
import java.io.IOException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/** Joins on a function, on PostgreSQL: their calls, and how a trusted one grows. */
public final class Joins {
  private static final String TARGETS = "precision=0.9, recall=0.9, rho=0.95";

  private Joins() {}

  /** A run with no trust lists a million pairs, and so has a count of seeds of its own. */
  static void abtBuy(int trustedSeeds, int provedSeeds) throws IOException, SQLException {
    head("abt_buy at 0.9", "Calls", "Precision", "Recall", "Held", "Seconds");
    try (TestDatabase database = new TestDatabase(Engine.POSTGRESQL)) {
      for (String part : List.of("left", "right", "matches")) {
        Labelled.load(
            Labelled.folder().resolve("abt_buy_" + part + ".csv.gz"), database, "t_" + part);
      }
      Set<String> matches = Set.copyOf(database.rows("SELECT left_id, right_id FROM t_matches"));
      database.with("DROP TABLE t_matches", "ANALYZE t_left", "ANALYZE t_right");
      Winnow.register(
          "f", arguments -> matches.contains(arguments.get(0) + "|" + arguments.get(1)));
      for (boolean trusts : new boolean[] {true, false}) {
        List<Run> runs = new ArrayList<>();
        long start = System.nanoTime();
        for (int seed = 1; seed <= (trusts ? trustedSeeds : provedSeeds); seed++) {
          runs.add(
              run(
                  database,
                  "SELECT /*+ APPROX(%s%s, seed=%d) */ a.id, b.id FROM t_left a JOIN t_right b ON f(a.id, b.id)"
                      .formatted(TARGETS, trusts ? ", trust=ranking" : "", seed),
                  matches::contains,
                  matches.size()));
        }
        if (!runs.isEmpty()) {
          print(
              trusts ? "trust=ranking" : "any data",
              mean(runs, Run::calls),
              mean(runs, Run::precision),
              mean(runs, Run::recall),
              Labelled.held(runs, 0.9, 0.9),
              (System.nanoTime() - start) / 1e9 / runs.size());
        }
      }
    }
  }

  static void scale() throws IOException, InterruptedException {
    new ProcessBuilder(
            Processes.JAVA,
            "-Xmx512m",
            "-cp",
            System.getProperty("java.class.path"),
            Joins.class.getName())
        .inheritIO()
        .start()
        .waitFor();
  }

  /** The larger join goes first, so that the smaller is not timed cold. */
  public static void main(String[] unused) throws Exception {
    head(
        "Rows in each table",
        "Calls",
        "Precision",
        "Recall",
        "Winnow's own seconds",
        "The whole statement's");
    for (int size : new int[] {20_000, 2_000}) {
      try (TestDatabase database = new TestDatabase(Engine.POSTGRESQL, "maxInputs=20000")) {
        Products.create(database, size);
        database.with("ANALYZE a", "ANALYZE b");
        Winnow.register("f", Products.sameProduct(size));
        List<Run> runs = new ArrayList<>();
        double[] own = new double[3];
        double[] whole = new double[own.length];
        for (int seed = 1; seed <= own.length; seed++) {
          long start = System.nanoTime();
          runs.add(
              run(
                  database,
                  "SELECT /*+ APPROX(%s, trust=ranking, features=(a.name, b.name), seed=%d) */ a.id = b.id FROM a JOIN b ON f(a.name, b.name)"
                      .formatted(TARGETS, seed),
                  "t"::equals,
                  size));
          whole[seed - 1] = (System.nanoTime() - start) / 1e9;
          own[seed - 1] = database.report().elapsed().toNanos() / 1e9;
        }
        Arrays.sort(own);
        Arrays.sort(whole);
        print(
            (double) size,
            mean(runs, Run::calls),
            mean(runs, Run::precision),
            mean(runs, Run::recall),
            own[1],
            whole[1]);
      }
    }
  }

  private static Run run(TestDatabase database, String sql, Predicate<String> isMatch, int matches)
      throws SQLException {
    Winnow.forget("f");
    List<String> rows = database.rows(sql);
    double right = (double) rows.stream().filter(isMatch).count();
    return new Run(database.report().calls(), right / rows.size(), right / matches, Map.of());
  }
}
