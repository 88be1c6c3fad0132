package dev.winnow.it.bench;

import dev.winnow.Winnow;
import dev.winnow.it.support.CountedFunction;
import dev.winnow.it.support.Engine;
import dev.winnow.it.support.Processes;
import dev.winnow.it.support.Queries;
import dev.winnow.it.support.TestDatabase;
import java.io.IOException;
import java.sql.Connection;

/** A learned ranking over many inputs, in a JVM with a small heap. The rows are in PostgreSQL. */
public final class Scale {
  private Scale() {}

  static void run() throws IOException, InterruptedException {
    new ProcessBuilder(
            Processes.JAVA,
            "-Xmx512m",
            "-cp",
            System.getProperty("java.class.path"),
            Scale.class.getName())
        .inheritIO()
        .start()
        .waitFor();
  }

  public static void main(String[] unused) throws Exception {
    Winnow.register("f", arguments -> CountedFunction.byGroup((Long) arguments.get(0)));
    Benchmarks.head(
        "Inputs", "Calls", "Seconds", "Over the first", "Seconds to refuse at half as many");
    double first = 0;
    for (int size : new int[] {100_000, 1_000_000}) {
      try (TestDatabase database = new TestDatabase(Engine.POSTGRESQL).withNumbers(size);
          Connection limited = database.connect("maxInputs=" + size / 2)) {
        database.with(
            "CREATE TABLE u AS SELECT id, grp, id % 977 * 1.5 AS price, 'city' || id % 53 AS city,"
                + " DATE '2020-01-01' + id % 2000 AS day, 'Order ' || id || ' was sent to depot '"
                + " || id % 311 || ' and is on its way' AS note FROM t",
            "ANALYZE u");
        String query =
            "SELECT /*+ APPROX(precision=0.9, recall=0.9, seed=1) */ COUNT(*) FROM u WHERE f(id)";
        double seconds =
            Timings.seconds(
                3,
                () -> {
                  Winnow.forget("f");
                  return database.rows(query);
                });
        first = first == 0 ? seconds : first;
        Benchmarks.print(
            (double) size,
            (double) database.report().calls(),
            seconds,
            "%.1f".formatted(seconds / first),
            Timings.seconds(1, () -> Queries.failure(limited, query)));
      }
    }
  }
}
