package dev.winnow.jdbc.internal.engine;

import static dev.winnow.internal.WinnowException.Kind.UNSUPPORTED;

import dev.winnow.calcite.internal.hint.Hint;
import dev.winnow.internal.WinnowException;
import dev.winnow.internal.audited.CallPredictor;
import dev.winnow.internal.audited.PredictedCalls;
import dev.winnow.internal.calls.DeclaredFunction;
import dev.winnow.internal.calls.Spending;
import dev.winnow.internal.decide.Accuracy;
import dev.winnow.jdbc.internal.operator.Runner;
import dev.winnow.jdbc.internal.run.StatementRun;
import dev.winnow.jdbc.internal.session.Execution;
import dev.winnow.jdbc.internal.session.Report;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * {@code EXPLAIN ESTIMATE}: pays for a pilot, and predicts what each pair of targets would cost.
 */
final class Estimation {
  private static final List<Double> GRID = List.of(0.8, 0.9, 0.95, 0.99);

  private record Row(String filter, Accuracy target, long calls, Pilot pilot) {}

  /**
   * Cost and time for each call are the pilot's, so they include tokens, rate limits and retries.
   */
  private record Pilot(
      long calls,
      long exactCalls,
      double costPerCall,
      @Nullable Double secondsPerCall,
      String bestColumns,
      boolean isCostGuessed) {}

  private final Execution execution;
  private final List<Row> rows = new ArrayList<>();

  private Estimation(Execution execution) {
    this.execution = execution;
  }

  static OwnRows of(Execution execution, StatementRun run) throws SQLException {
    Estimation estimation = new Estimation(execution);
    run.inspect((runner, statement) -> estimation.estimate(runner));
    return new OwnRows.Builder<>(estimation.rows)
        .text("filter", Row::filter)
        .decimal("precision_target", row -> row.target().precision())
        .decimal("recall_target", row -> row.target().recall())
        .decimal("rho", row -> row.target().rho())
        .whole("calls", Row::calls)
        .decimal("cost", row -> row.calls() * row.pilot().costPerCall())
        .decimal(
            "seconds",
            row ->
                row.pilot().secondsPerCall() == null
                    ? null
                    : row.calls() * row.pilot().secondsPerCall())
        .whole("pilot_calls", row -> row.pilot().calls())
        .text("best_columns", row -> row.pilot().bestColumns())
        .text("notes", row -> row.pilot().isCostGuessed() ? Report.COST_IS_GUESSED : "")
        .build();
  }

  private void estimate(Runner run) {
    Hint hint = run.hint();
    if (!Set.of(Hint.AUDITED, Hint.EXACT).contains(hint.strategyName())
        || hint.budget().isPresent()) {
      throw new WinnowException(
          UNSUPPORTED,
          "EXPLAIN ESTIMATE predicts the audited strategy with no budget. Take strategy and budget"
              + " out of the hint.");
    }
    List<Accuracy> targets = targets(hint.accuracy());
    Spending before = execution.meter().spent();
    long seed = hint.seed().orElse(0); // so that asking again costs nothing
    PredictedCalls estimate =
        CallPredictor.estimate(run.candidates(), run.evaluation().oracle(), targets, seed);
    Spending spent = execution.meter().spent().minus(before);
    double listPrice =
        run.functions().stream().mapToDouble(DeclaredFunction::costPerCall).max().orElseThrow();
    Pilot pilot =
        new Pilot(
            spent.calls(),
            run.evaluation().mostCalls(),
            spent.calls() == 0 ? listPrice : spent.cost() / spent.calls(),
            spent.calls() == 0
                ? null
                : run.evaluation().timeCalling().toNanos() / 1e9 / spent.calls(),
            String.join(", ", estimate.bestColumns()),
            spent.guessedCosts() > 0);
    for (int i = 0; i < targets.size(); i++) {
      rows.add(
          new Row(
              run.text(),
              targets.get(i),
              Math.min(estimate.calls().get(i), pilot.exactCalls()),
              pilot));
    }
  }

  /** The grid, the hint's own targets, and the exact query to compare them with. */
  private static List<Accuracy> targets(Accuracy own) {
    Set<Accuracy> targets =
        new TreeSet<>(
            Comparator.comparingDouble(Accuracy::precision).thenComparingDouble(Accuracy::recall));
    GRID.forEach(
        precision ->
            GRID.forEach(recall -> targets.add(new Accuracy(precision, recall, own.rho()))));
    targets.add(own);
    targets.add(new Accuracy(1, 1, own.rho()));
    return List.copyOf(targets);
  }
}
