package dev.winnow.it.bench;

import dev.winnow.Winnow;
import dev.winnow.it.support.Engine;
import dev.winnow.it.support.Processes;
import dev.winnow.it.support.TestDatabase;
import java.io.IOException;
import java.sql.SQLException;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.regex.Pattern;
import java.util.stream.LongStream;

/**
 * A count in five groups over many rows and over 100,000 like them, with a free function, in a JVM
 * with a small heap.
 */
public final class LargeCounts {
  private static final int FEW = 100_000;
  private static final int RUNS_OVER_FEW = 10;
  private static final String QUERY =
      "SELECT /*+ APPROX(error=0.05, seed=%d) */ region, count(*) FROM u WHERE f(code) GROUP BY"
          + " region";
  private static final Pattern DRAWN = Pattern.compile("drew ([\\d,]+) rows");

  private LargeCounts() {}

  static void run(List<String> arguments) throws IOException, InterruptedException {
    String engine =
        arguments.stream().filter(word -> !word.matches("\\d+")).findFirst().orElse("postgresql");
    String runs =
        arguments.stream()
            .filter(word -> word.matches("\\d+"))
            .findFirst()
            .orElse(engine.equals("trino") ? "1" : "3");
    new ProcessBuilder(
            Processes.JAVA,
            "-Xmx256m",
            "-Dwinnow.test.largeTrino=true",
            "-cp",
            System.getProperty("java.class.path"),
            LargeCounts.class.getName(),
            engine,
            runs)
        .inheritIO()
        .start()
        .waitFor();
  }

  public static void main(String[] arguments) throws Exception {
    Engine engine = Engine.valueOf(arguments[0].toUpperCase(Locale.ROOT));
    Winnow.register("f", values -> matches((Long) values.get(0)));
    Benchmarks.head(
        "Database",
        "Rows",
        "Calls",
        "Over the first",
        "Rows drawn",
        "Seconds",
        "Plain query, s",
        "Ratio",
        "Held");
    double first = measure(engine, FEW, RUNS_OVER_FEW, Double.NaN);
    measure(
        engine,
        engine == Engine.TRINO ? 100_000_000 : 10_000_000,
        Integer.parseInt(arguments[1]),
        first);
    System.exit(0); // which also ends a Trino server
  }

  /** Two fifths of the rows match, with a chance that the column level tells: from 2% to 98%. */
  private static boolean matches(long code) {
    return new SplittableRandom(code).nextDouble()
        < 1 / (1 + Math.exp(0.4 * (11.5 - code / 5 % 20)));
  }

  private static double measure(Engine engine, int rows, int runs, double callsOverFew)
      throws Exception {
    try (TestDatabase database = new TestDatabase(engine)) {
      fill(database, engine, rows);
      long[] truth = new long[5];
      LongStream.range(0, rows)
          .filter(LargeCounts::matches)
          .forEach(code -> truth[(int) (code % 5)]++);
      String hash =
          engine == Engine.TRINO
              ? "md5(to_utf8(CAST(code AS varchar))) < X'80'"
              : "md5(code::text) < '8'";
      double plain =
          Timings.seconds(
              1,
              () ->
                  database.rows(
                      "SELECT region, count(*) FROM u WHERE " + hash + " GROUP BY region"));
      double[] sums = new double[3];
      int held = 0;
      for (int seed = 1; seed <= runs; seed++) {
        Winnow.forget("f");
        long start = System.nanoTime();
        List<String> counts = database.rows(QUERY.formatted(seed));
        sums[0] += (System.nanoTime() - start) / 1e9 / runs;
        sums[1] += (double) database.report().calls() / runs;
        sums[2] =
            Math.max(
                sums[2],
                DRAWN
                    .matcher(String.join(" ", database.report().notes()))
                    .results()
                    .mapToDouble(found -> Double.parseDouble(found.group(1).replace(",", "")))
                    .findFirst()
                    .orElse(rows));
        held +=
            counts.size() == truth.length && counts.stream().allMatch(row -> isNear(row, truth))
                ? 1
                : 0;
      }
      Benchmarks.print(
          engine,
          (double) rows,
          sums[1],
          Double.isNaN(callsOverFew) ? 1.0 : sums[1] / callsOverFew,
          sums[2],
          sums[0],
          plain,
          sums[0] / plain,
          held + "/" + runs);
      return sums[1];
    }
  }

  private static boolean isNear(String row, long[] truth) {
    String[] cells = row.split("[| ]", -1);
    return Math.abs(Double.parseDouble(cells[2]) / (double) truth[Integer.parseInt(cells[1])] - 1)
        <= 0.05;
  }

  private static void fill(TestDatabase database, Engine engine, int rows) throws SQLException {
    String codes =
        engine == Engine.TRINO
            ? "(SELECT a * 10000 + b AS code FROM UNNEST(sequence(0, %d)) x(a), UNNEST(sequence(0, 9999)) y(b))"
                .formatted(rows / 10_000 - 1)
            : "generate_series(0, %d) code".formatted(rows - 1);
    database.with(
        "CREATE TABLE u AS SELECT CAST(code AS integer) AS code, 'r ' || CAST(code % 5 AS varchar)"
            + " AS region, CAST(code / 5 % 20 AS smallint) AS level FROM "
            + codes);
    if (engine == Engine.POSTGRESQL) {
      database.with("VACUUM ANALYZE u");
    }
  }
}
