package dev.winnow.cli.internal.output;

import static java.util.Objects.requireNonNull;

import dev.winnow.cli.internal.mistake.Mistake;
import java.io.PrintWriter;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The rows of {@code EXPLAIN ESTIMATE}, for people to read. */
public final class Prices {
  private record Prediction(
      String filter,
      double precision,
      double recall,
      @Nullable Double error,
      @Nullable Double accuracy,
      double rankingCost,
      double rankingSeconds,
      double rho,
      @Nullable Long calls,
      double cost,
      double seconds,
      long pilot,
      String columns,
      String notes) {
    /** The one target of an estimate or a label; null for a condition, which has two. */
    @Nullable Double target() {
      return error != null ? error : accuracy;
    }

    String targetName() {
      return error != null ? "error" : "accuracy";
    }
  }

  private final Map<String, List<Prediction>> byFilter;

  private Prices(Map<String, List<Prediction>> byFilter) {
    this.byFilter = byFilter;
  }

  public static Prices of(ResultSet rows) throws SQLException {
    return new Prices(read(rows));
  }

  /** Of the first that has a trade-off. */
  public Chart chart() {
    return draw(
        byFilter.values().stream()
            .filter(predictions -> predictions.size() > 1)
            .findFirst()
            .orElseThrow(
                () ->
                    new Mistake(
                        "There is nothing to draw: only a condition or an estimate can trade calls"
                            + " for errors.")));
  }

  private static Map<String, List<Prediction>> read(ResultSet rows) throws SQLException {
    Map<String, List<Prediction>> byFilter = new LinkedHashMap<>();
    while (rows.next()) {
      Prediction prediction =
          new Prediction(
              rows.getString("filter"),
              rows.getDouble("precision_target"),
              rows.getDouble("recall_target"),
              rows.getObject("error_target", Double.class),
              rows.getObject("accuracy_target", Double.class),
              rows.getDouble("ranking_cost"),
              rows.getDouble("ranking_seconds"),
              rows.getDouble("rho"),
              rows.getObject("calls", Long.class),
              rows.getDouble("cost"),
              rows.getObject("seconds") == null ? Double.NaN : rows.getDouble("seconds"),
              rows.getLong("pilot_calls"),
              rows.getString("best_columns"),
              rows.getString("notes"));
      byFilter.computeIfAbsent(prediction.filter(), unused -> new ArrayList<>()).add(prediction);
    }
    return byFilter;
  }

  public void print(PrintWriter out) {
    byFilter.values().forEach(predictions -> print(predictions, out));
  }

  private static void print(List<Prediction> predictions, PrintWriter out) {
    Prediction first = predictions.get(0);
    List<String> targets =
        first.target() == null ? List.of("precision", "recall") : List.of(first.targetName());
    TextTable table =
        new TextTable(
            out,
            Stream.concat(targets.stream(), Stream.of("calls", "cost", "time")).toList(),
            column -> true);
    for (Prediction row : predictions) {
      Double target = row.target();
      List<String> cells =
          new ArrayList<>(
              target == null
                  ? List.of(Double.toString(row.precision()), Double.toString(row.recall()))
                  : List.of(target == (row.error() == null ? 1 : 0) ? "exact" : target.toString()));
      cells.add(row.calls() == null ? "?" : Figures.count(row.calls()));
      cells.add(row.calls() == null ? "?" : Figures.money(row.cost()));
      cells.add(Double.isNaN(row.seconds()) ? "?" : Figures.time(row.seconds()));
      table.add(cells);
    }
    out.println(Terminal.printable(first.filter(), false) + ", with rho " + first.rho());
    table.finish();
    out.println(
        "The pilot made "
            + Figures.count(first.pilot())
            + " calls. A query that follows while its answers are kept reuses them.");
    if (first.rankingCost() + first.rankingSeconds() > 0) {
      out.printf(
          "All rows but the last include a cost of %s and %s for the ranking: embedding, or the"
              + " function in score=.%n",
          Figures.money(first.rankingCost()), Figures.time(first.rankingSeconds()));
    }
    if (!first.notes().isEmpty()) {
      out.println(first.notes());
    }
    if (!first.columns().isEmpty()) {
      out.println(
          "Columns that predict the function best: " + Terminal.printable(first.columns(), false));
    }
  }

  private static Chart draw(List<Prediction> predictions) {
    if (predictions.get(0).target() != null) {
      Chart byTarget =
          new Chart(
              predictions.get(0).filter(), predictions.get(0).targetName(), "predicted calls");
      predictions.forEach(
          row ->
              byTarget.add(
                  "calls", requireNonNull(row.target()), (double) requireNonNull(row.calls())));
      return byTarget;
    }
    Chart picture = new Chart(predictions.get(0).filter(), "recall", "predicted calls");
    predictions.stream()
        .filter(row -> row.precision() < 1)
        .forEach(
            row ->
                picture.add(
                    "precision " + row.precision(),
                    row.recall(),
                    (double) requireNonNull(row.calls())));
    Prediction exact = predictions.get(predictions.size() - 1);
    double lowest = predictions.stream().mapToDouble(Prediction::recall).min().orElseThrow();
    return picture
        .add("exact", lowest, (double) requireNonNull(exact.calls()))
        .add("exact", 1, (double) requireNonNull(exact.calls()));
  }
}
