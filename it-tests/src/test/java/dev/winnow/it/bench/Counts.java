package dev.winnow.it.bench;

import dev.winnow.Winnow;
import dev.winnow.it.support.Engine;
import java.io.IOException;
import java.sql.SQLException;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The calls that estimates make on the labelled tables. */
final class Counts {
  private static final int PREDICTIONS = 5;

  /** The key is a constant if there are no groups. */
  private record Asked(String table, double error, String aggregate, String key) {
    String sql(String hint) {
      return "SELECT /*+ %s */ %s, %3$s, winnow_low(%3$s), winnow_high(%3$s) FROM t WHERE f(id)%4$s"
          .formatted(hint, key, aggregate, key.equals("0") ? "" : " GROUP BY " + key);
    }
  }

  private static final List<Asked> ALL =
      List.of(
          new Asked("census", 0.1, "count(*)", "0"),
          new Asked("census", 0.05, "count(*)", "0"),
          new Asked("marketing", 0.1, "count(*)", "0"),
          new Asked("marketing", 0.05, "count(*)", "0"),
          new Asked("sms_spam", 0.1, "count(*)", "0"),
          new Asked("imdb", 0.05, "count(*)", "0"),
          new Asked("census", 0.05, "sum(hours_per_week)", "0"),
          new Asked("census", 0.1, "count(*)", "race"));

  private Counts() {}

  static void run(int seeds, List<String> tables) throws IOException, SQLException {
    Benchmarks.head(
        "Table", "Rows", "Number", "Error", "Calls", "Most calls", "Held", "Predicted over made");
    for (Asked asked :
        ALL.stream().filter(each -> tables.isEmpty() || tables.contains(each.table())).toList()) {
      try (Labelled table = new Labelled(asked.table(), Engine.H2)) {
        measure(asked, table, seeds);
      }
    }
  }

  private static void measure(Asked asked, Labelled table, int seeds) throws SQLException {
    Map<String, double[]> truth = numbers(table, asked.sql("EXACT"));
    LongSummaryStatistics calls = new LongSummaryStatistics();
    int held = 0;
    for (int seed = 1; seed <= seeds; seed++) {
      Winnow.forget("f");
      table.takeCalls();
      Map<String, double[]> shown =
          numbers(table, asked.sql("APPROX(error=" + asked.error() + ", seed=" + seed + ")"));
      calls.accept(table.takeCalls());
      held +=
          shown.keySet().equals(truth.keySet())
                  && truth.keySet().stream()
                      .allMatch(
                          group -> holds(shown.get(group), truth.get(group)[0], asked.error()))
              ? 1
              : 0;
    }
    Benchmarks.print(
        asked.table(),
        (double) table.rows(),
        asked.aggregate() + (asked.key().equals("0") ? "" : " by " + asked.key()),
        "" + asked.error(),
        calls.getAverage(),
        (double) calls.getMax(),
        held + "/" + seeds,
        predictedOverMade(asked, table));
  }

  /** For the query that follows the pilot, summed over a few seeds. */
  private static double predictedOverMade(Asked asked, Labelled table) throws SQLException {
    double predicted = 0;
    double made = 0;
    for (int seed = 1; seed <= PREDICTIONS; seed++) {
      Winnow.forget("f");
      String sql = asked.sql("APPROX(error=" + asked.error() + ", seed=" + seed + ")");
      predicted +=
          table.database().rows("EXPLAIN ESTIMATE " + sql).stream()
              .filter(row -> row.split("\\|", -1)[10].equals("" + asked.error()))
              .mapToDouble(row -> Double.parseDouble(row.split("\\|", -1)[4]))
              .sum();
      table.takeCalls();
      table.database().rows(sql);
      made += (double) table.takeCalls();
    }
    return predicted / made;
  }

  private static boolean holds(double[] shown, double truth, double error) {
    return Math.abs(shown[0] - truth) <= error * truth + 1e-9
        && shown[1] <= truth
        && truth <= shown[2];
  }

  private static Map<String, double[]> numbers(Labelled table, String sql) throws SQLException {
    return table.database().rows(sql).stream()
        .map(row -> row.split("\\|", -1))
        .collect(
            Collectors.toMap(
                cells -> cells[0],
                cells -> Stream.of(cells).skip(1).mapToDouble(Double::parseDouble).toArray()));
  }
}
