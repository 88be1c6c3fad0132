package dev.winnow.it.bench;

import static dev.winnow.it.bench.Benchmarks.head;
import static dev.winnow.it.bench.Benchmarks.print;

import dev.winnow.cli.internal.output.Chart;
import dev.winnow.it.support.Engine;
import dev.winnow.it.support.Queries;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Section 6 of the paper. Its rho of 0.8 is for each target alone, which is 0.6 for both. */
final class PaperExperiments {
  private static final String USUAL = Labelled.targets(0.8, 0.8, 0.6);
  private static final List<String> METHODS =
      List.of("Naive", "Learning", "Multiple", "Intel-Sample", "Optimal", "audited");
  private static final int SEEDS = 10;

  private final Chart methods =
      new Chart("Calls at precision 0.8 and recall 0.8", "table", "calls, in % of the rows");
  private final Chart promise =
      new Chart("How often both targets were met (prosper, 100 runs each)", "rho", "share of runs");
  private final Chart constant =
      new Chart("Intel-Sample with sampling=constant", "sample: inputs from each group", "calls");
  private final Chart twoThirds =
      new Chart("Intel-Sample with sampling=two_thirds", "sample: the factor", "calls");
  private final Chart targets =
      new Chart("Calls against one target, with the other at 0.8 (prosper)", "target", "calls");

  private PaperExperiments() {}

  static void run() throws IOException, SQLException {
    PaperExperiments experiments = new PaperExperiments();
    head(Stream.concat(Stream.of("Table"), METHODS.stream()).toArray(String[]::new));
    for (String name : Labelled.NAMES.subList(0, 4)) {
      try (Labelled table = new Labelled(name, Engine.H2)) {
        experiments.on(name, table);
      }
    }
    Path charts = Files.createDirectories(Path.of("docs/charts"));
    experiments.methods.write(charts.resolve("methods.svg"));
    experiments.promise.write(charts.resolve("promise.svg"));
    experiments.constant.write(charts.resolve("sample-constant.svg"));
    experiments.twoThirds.write(charts.resolve("sample-two-thirds.svg"));
    experiments.targets.write(charts.resolve("targets.svg"));
  }

  private void on(String name, Labelled table) throws SQLException {
    String column = Labelled.GROUP_COLUMNS.get(name);
    String sampled = ", strategy=sampled, group=" + column;
    String optimal = ", strategy=known, statistics=facts, group=" + column;
    table.database().with("CREATE TABLE truth AS SELECT " + column + ", id FROM t");
    Queries.execute(
        table.database().connection(), "DELETE /*+ EXACT */ FROM truth WHERE NOT f(id)");
    table
        .database()
        .with(
            ("CREATE TABLE facts AS SELECT %1$s, CAST(SUM(m) AS DOUBLE) / SUM(1 - m) AS selectivity"
                 + " FROM (SELECT %1$s, 0 AS m FROM t UNION ALL SELECT %1$s, 1 FROM truth) GROUP BY"
                 + " %1$s")
                .formatted(column));
    Baselines baselines = new Baselines(table);
    List<Double> calls =
        List.of(
            0.8 * table.rows(),
            baselines.learning(0.8, false),
            baselines.learning(0.8, true),
            calls(table, USUAL + sampled),
            calls(table, USUAL + optimal),
            calls(table, USUAL));
    print(Stream.concat(Stream.of(name), calls.stream()).toArray());
    IntStream.range(0, calls.size())
        .forEach(i -> methods.addBar(METHODS.get(i), name, 100 * calls.get(i) / table.rows()));
    for (int size : new int[] {30, 100, 200, 400, 700, 1000}) {
      constant.add(
          name, size, calls(table, USUAL + sampled + ", sampling=constant, sample=" + size));
    }
    for (double factor : new double[] {0.25, 0.5, 1, 2, 4, 6}) {
      twoThirds.add(
          name, factor, calls(table, USUAL + sampled + ", sampling=two_thirds, sample=" + factor));
    }
    if (name.equals("prosper")) {
      varyPromise(table, List.of(sampled, optimal, ""));
      varyTargets(table, sampled);
    }
  }

  private void varyPromise(Labelled table, List<String> strategies) throws SQLException {
    for (double rho : new double[] {0.5, 0.6, 0.7, 0.8, 0.9, 0.95}) {
      for (int i = 0; i < strategies.size(); i++) {
        promise.add(
            METHODS.get(3 + i),
            rho,
            Labelled.mean(
                table.runs(Labelled.targets(0.8, 0.8, rho) + strategies.get(i), 100),
                run -> run.meets(0.8, 0.8) ? 1 : 0));
      }
      promise.add("promised", rho, rho);
    }
  }

  private void varyTargets(Labelled table, String sampled) throws SQLException {
    for (double target : new double[] {0.5, 0.6, 0.7, 0.8, 0.9}) {
      targets.add(
          "sampled, precision", target, calls(table, Labelled.targets(target, 0.8, 0.6) + sampled));
      targets.add(
          "sampled, recall", target, calls(table, Labelled.targets(0.8, target, 0.6) + sampled));
      targets.add("audited, precision", target, calls(table, Labelled.targets(target, 0.8, 0.6)));
      targets.add("audited, recall", target, calls(table, Labelled.targets(0.8, target, 0.6)));
    }
  }

  private static double calls(Labelled table, String options) throws SQLException {
    return Labelled.mean(table.runs(options, SEEDS), Labelled.Run::calls);
  }
}
