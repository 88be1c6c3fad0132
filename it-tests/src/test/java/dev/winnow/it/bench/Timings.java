package dev.winnow.it.bench;

import static dev.winnow.it.bench.Benchmarks.head;
import static dev.winnow.it.bench.Benchmarks.print;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.winnow.FunctionOptions;
import dev.winnow.Winnow;
import dev.winnow.internal.decide.Accuracy;
import dev.winnow.internal.decide.Candidates;
import dev.winnow.internal.decide.Clues;
import dev.winnow.internal.decide.Decision;
import dev.winnow.internal.decide.Groups;
import dev.winnow.internal.decide.Strategy;
import dev.winnow.internal.paper.GroupStatistics;
import dev.winnow.internal.paper.KnownStrategy;
import dev.winnow.internal.paper.PaperOptions;
import dev.winnow.internal.paper.SampledStrategy;
import dev.winnow.it.support.Engine;
import dev.winnow.it.support.Queries;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Winnow's own time. */
final class Timings {
  private Timings() {}

  /** The median of some runs, after as many to warm up. */
  static double seconds(int runs, Callable<?> work) throws Exception {
    double[] times = new double[2 * runs];
    for (int run = 0; run < times.length; run++) {
      long start = System.nanoTime();
      work.call();
      times[run] = (System.nanoTime() - start) / 1e9;
    }
    return Arrays.stream(times).skip(runs).sorted().toArray()[runs / 2];
  }

  /** A whole decision over 100,000 inputs with a free function, which is more than its planning. */
  static void planning() throws Exception {
    head("Strategy", "Seconds, 100 groups", "Seconds, 5,000 groups");
    for (String kind : List.of("counts", "selectivities", "independent", "unknown", "sampled")) {
      print(kind, seconds(3, decision(kind, 100)), seconds(3, decision(kind, 5000)));
    }
  }

  private static Callable<Decision> decision(String kind, int groups) {
    int size = 100_000;
    SplittableRandom random = new SplittableRandom(groups);
    double[] chances = random.doubles(groups).toArray();
    int[] groupOf =
        IntStream.range(0, size)
            .map(
                input ->
                    input < groups ? input : (int) (groups * Math.pow(random.nextDouble(), 1.5)))
            .toArray();
    BitSet labels = new BitSet();
    double[] matches = new double[groups];
    IntStream.range(0, size)
        .filter(input -> random.nextDouble() < chances[groupOf[input]])
        .forEach(labels::set);
    labels.stream().forEach(input -> matches[groupOf[input]]++);
    List<GroupStatistics> statistics =
        IntStream.range(0, groups)
            .mapToObj(
                group ->
                    kind.equals("counts")
                        ? new GroupStatistics(matches[group], null, null)
                        : new GroupStatistics(
                            null, chances[group], kind.equals("selectivities") ? null : 0.0001))
            .toList();
    Accuracy accuracy = new Accuracy(0.8, 0.8, 0.8);
    PaperOptions options =
        PaperOptions.parse(
            "known", Map.of("correlation", kind.equals("unknown") ? kind : "independent"));
    Strategy strategy =
        kind.equals("sampled")
            ? new SampledStrategy(accuracy, OptionalLong.empty(), options)
            : new KnownStrategy(accuracy, OptionalLong.empty(), options, statistics);
    Candidates candidates =
        new Candidates(
            LongStream.generate(() -> 1).limit(size).toArray(),
            new Clues.Grouped(new Groups(groupOf, groups)));
    return () -> strategy.decide(candidates, new TruthOracle(labels::get), 1);
  }

  static void concurrency() throws Exception {
    head("Query", "Calls", "Seconds", "Over calls x 20 ms / 32");
    try (Labelled census = new Labelled("census", Engine.H2);
        Statement statement = census.database().connection().createStatement()) {
      String hinted = census.query(Labelled.targets(0.9, 0.9, 0.95), 1);
      census.runs(Labelled.targets(0.9, 0.9, 0.95), 5);
      Winnow.register(
          "f",
          arguments -> {
            Thread.sleep(20);
            return census.matches(((Long) arguments.get(0)).intValue());
          },
          FunctionOptions.defaults().withConcurrency(32).withKeepAnswers(Duration.ZERO));
      for (String sql :
          List.of(
              "SELECT /*+ EXACT */ id FROM t WHERE f(id)",
              hinted,
              census.query(Labelled.targets(0.8, 0.8, 0.8), 1))) {
        double seconds = seconds(1, () -> census.database().rows(sql));
        double calls = (double) census.database().report().calls();
        print(sql.replaceAll(".*\\+ | \\*/.*", ""), calls, seconds, seconds / (calls * 0.02 / 32));
      }
      CompletableFuture<SQLException> stopped =
          CompletableFuture.supplyAsync(
              () -> catchThrowableOfType(SQLException.class, () -> statement.execute(hinted)));
      Thread.sleep(3000);
      long start = System.nanoTime();
      statement.cancel();
      System.out.printf(
          "%n%s That took %d ms.%n",
          stopped.get().getMessage(), (System.nanoTime() - start) / 1_000_000);
    }
  }

  static void overhead() throws Exception {
    head("Census on", "Reading the table, s", "Query at 0.8, s", "Query at 0.9, s");
    for (Engine engine : List.of(Engine.H2, Engine.POSTGRESQL)) {
      try (Labelled census = new Labelled("census", engine)) {
        AtomicInteger round = new AtomicInteger();
        print(
            engine,
            seconds(
                5,
                () ->
                    Queries.rows(
                        census.database().bare(),
                        "SELECT * FROM t /* no cached result: " + round.incrementAndGet() + " */")),
            seconds(5, () -> census.runs(Labelled.targets(0.8, 0.8, 0.8), 1)),
            seconds(5, () -> census.runs(Labelled.targets(0.9, 0.9, 0.95), 1)));
      }
    }
  }
}
