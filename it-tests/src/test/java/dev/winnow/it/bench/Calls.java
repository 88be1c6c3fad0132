package dev.winnow.it.bench;

import static dev.winnow.it.bench.Benchmarks.head;
import static dev.winnow.it.bench.Benchmarks.print;
import static dev.winnow.it.bench.Labelled.mean;

import dev.winnow.Winnow;
import dev.winnow.cli.internal.output.Figures;
import dev.winnow.internal.decide.Accuracy;
import dev.winnow.internal.decide.Purpose;
import dev.winnow.it.bench.Labelled.Run;
import dev.winnow.it.support.Engine;
import java.io.IOException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;

/** The calls that queries make on the labelled tables. */
final class Calls {
  static final List<Accuracy> TARGETS =
      List.of(new Accuracy(0.8, 0.8, 0.8), new Accuracy(0.9, 0.9, 0.95));
  private static final int SEEDS = 30;
  private static final int ESTIMATE_SEEDS = 100;

  private Calls() {}

  static String options(Accuracy target) {
    return Labelled.targets(target.precision(), target.recall(), target.rho());
  }

  static void table(int seeds, List<String> names) throws IOException, SQLException {
    head(
        "Table",
        "Rows",
        "Targets",
        "Calls",
        "Pilot",
        "Band",
        "Precision audit",
        "Recall audit",
        "Settling",
        "Hindsight",
        "Precision",
        "Recall",
        "Held");
    for (String name : names) {
      try (Labelled table = new Labelled(name, Engine.H2)) {
        Baselines baselines = new Baselines(table);
        for (Accuracy target : TARGETS) {
          List<Run> runs = table.runs(options(target), seeds);
          List<Object> cells =
              new ArrayList<>(
                  List.of(
                      name,
                      (double) table.rows(),
                      "" + target.precision(),
                      mean(runs, Run::calls)));
          Stream.of(Purpose.values())
              .forEach(
                  purpose ->
                      cells.add(
                          Figures.count(
                              Math.round(
                                  mean(runs, run -> run.split().getOrDefault(purpose, 0L))))));
          cells.add(
              Figures.count(Math.round(baselines.hindsight(target.precision(), target.recall()))));
          cells.addAll(
              List.of(
                  mean(runs, Run::precision),
                  mean(runs, Run::recall),
                  Labelled.held(runs, target.precision(), target.recall())));
          print(cells.toArray());
        }
      }
    }
  }

  static void extras() throws IOException, SQLException {
    head(
        "Query", "Mean calls", "Most calls", "Precision", "Recall", "Its tenth percentile", "Held");
    try (Labelled census = new Labelled("census", Engine.H2)) {
      summarise(
          "census, precision=0.85, budget=2500",
          census.runs("precision=0.85, budget=2500", SEEDS),
          0.85,
          0);
      List<Run> pages = new ArrayList<>();
      for (int seed = 0; seed < SEEDS; seed++) {
        Winnow.forget("f");
        pages.add(census.run(census.query(options(TARGETS.get(1)), seed) + " LIMIT 100"));
      }
      summarise("census, LIMIT 100", pages, 1, 0);
      summarise(
          "census, sampled by marital_status, 0.8, rho=0.6", sampled(census, "census"), 0.8, 0.8);
      census.shuffleLabels();
      for (Accuracy target : TARGETS) {
        summarise(
            "census with shuffled labels, " + target.precision(),
            census.runs(options(target), SEEDS),
            target.precision(),
            target.recall());
      }
    }
    try (Labelled prosper = new Labelled("prosper", Engine.H2)) {
      summarise(
          "prosper, precision=0.8, budget=500",
          prosper.runs("precision=0.8, budget=500", SEEDS),
          0.8,
          0);
    }
    try (Labelled marketing = new Labelled("marketing", Engine.H2)) {
      summarise(
          "marketing, sampled by emp_var_rate, 0.8, rho=0.6",
          sampled(marketing, "marketing"),
          0.8,
          0.8);
    }
  }

  private static List<Run> sampled(Labelled table, String name) throws SQLException {
    return table.runs(
        Labelled.targets(0.8, 0.8, 0.6)
            + ", strategy=sampled, group="
            + Labelled.GROUP_COLUMNS.get(name),
        SEEDS);
  }

  private static void summarise(String query, List<Run> runs, double precision, double recall) {
    print(
        query,
        mean(runs, Run::calls),
        runs.stream().mapToDouble(Run::calls).max().orElseThrow(),
        mean(runs, Run::precision),
        mean(runs, Run::recall),
        runs.stream().mapToDouble(Run::recall).sorted().toArray()[runs.size() / 10],
        Labelled.held(runs, precision, recall));
  }

  static void estimate(List<String> tables) throws IOException, SQLException {
    head("Table", "Targets", "Pilot", "Within 30%", "Lowest ratio", "Highest ratio");
    for (String name :
        tables.isEmpty() ? List.of("census", "marketing", "prosper", Generated.TUTORIAL) : tables) {
      try (Labelled table = new Labelled(name, Engine.H2)) {
        for (Accuracy target : TARGETS) {
          List<Double> ratios = new ArrayList<>();
          String[] cells = {};
          for (int seed = 1; seed <= ESTIMATE_SEEDS; seed++) {
            Winnow.forget("f");
            String query = table.query(options(target), seed);
            String own = "f(id)|" + target.precision() + "|" + target.recall() + "|";
            cells =
                table.database().rows("EXPLAIN ESTIMATE " + query).stream()
                    .filter(row -> row.startsWith(own))
                    .findFirst()
                    .orElseThrow()
                    .split("\\|", -1);
            ratios.add(Double.parseDouble(cells[4]) / table.run(query).calls());
          }
          print(
              name,
              "" + target.precision(),
              Double.valueOf(cells[7]),
              ratios.stream().filter(ratio -> Math.abs(ratio - 1) <= 0.3).count()
                  + "/"
                  + ESTIMATE_SEEDS,
              Collections.min(ratios),
              Collections.max(ratios));
        }
      }
    }
  }
}
