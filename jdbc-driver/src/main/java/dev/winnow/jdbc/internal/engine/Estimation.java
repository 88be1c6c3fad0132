package dev.winnow.jdbc.internal.engine;

import static dev.winnow.internal.WinnowException.Kind.UNSUPPORTED;

import dev.winnow.calcite.internal.hint.Hint;
import dev.winnow.calcite.internal.lex.Splice;
import dev.winnow.internal.WinnowException;
import dev.winnow.internal.audited.CallPredictor;
import dev.winnow.internal.audited.PredictedCalls;
import dev.winnow.internal.calls.DeclaredFunction;
import dev.winnow.internal.calls.Spending;
import dev.winnow.internal.decide.Accuracy;
import dev.winnow.internal.decide.Purpose;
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
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * {@code EXPLAIN ESTIMATE}: pays for a pilot, and predicts what each pair of targets would cost.
 */
final class Estimation implements StatementRun.Visitor {
  /** Enough to learn the tokens and the time of a call. */
  private static final int VALUE_PILOT = 30;

  private static final List<Double> GRID = List.of(0.8, 0.9, 0.95, 0.99);

  /** The calls are null where they depend on answers. */
  private record Row(String filter, Accuracy target, @Nullable Long calls, Pilot pilot) {
    @Nullable Double times(@Nullable Double each) {
      return calls == null || each == null ? null : calls * each;
    }
  }

  /**
   * Cost and time for each call are the pilot's, so they include tokens, rate limits and retries.
   */
  private record Pilot(
      long calls,
      long exactCalls,
      double costPerCall,
      @Nullable Double secondsPerCall,
      String bestColumns,
      String notes) {}

  private final Execution execution;
  private final List<Row> rows = new ArrayList<>();

  private Estimation(Execution execution) {
    this.execution = execution;
  }

  static OwnRows of(Execution execution, StatementRun run) throws SQLException {
    Estimation estimation = new Estimation(execution);
    run.inspect(estimation);
    return new OwnRows.Builder<>(estimation.rows)
        .text("filter", Row::filter)
        .decimal("precision_target", row -> row.target().precision())
        .decimal("recall_target", row -> row.target().recall())
        .decimal("rho", row -> row.target().rho())
        .whole("calls", Row::calls)
        .decimal("cost", row -> row.times(row.pilot().costPerCall()))
        .decimal("seconds", row -> row.times(row.pilot().secondsPerCall()))
        .whole("pilot_calls", row -> row.pilot().calls())
        .text("best_columns", row -> row.pilot().bestColumns())
        .text("notes", row -> row.pilot().notes())
        .build();
  }

  @Override
  public void visit(String text, Runner runner, Splice statement) {
    if (runner.operator().equals(Report.FILTER)) {
      estimateFilter(text, runner);
    } else {
      estimateValue(text, runner);
    }
  }

  @Override
  public void visitUnscanned(String text, String awaited) {
    rows.add(
        new Row(
            text,
            Hint.exact().accuracy(),
            null,
            new Pilot(0, 0, 0, null, "", "The calls depend on the answers of " + awaited + ".")));
  }

  private void estimateValue(String text, Runner run) {
    Spending before = execution.meter().spent();
    run.evaluation()
        .oracle()
        .ask(
            Purpose.PILOT,
            IntStream.range(0, Math.min(VALUE_PILOT, run.candidates().size())).toArray());
    Pilot pilot = pilotOf(run, before, "");
    rows.add(new Row(text, run.hint().accuracy(), pilot.exactCalls(), pilot));
  }

  private void estimateFilter(String text, Runner run) {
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
    Pilot pilot = pilotOf(run, before, String.join(", ", estimate.bestColumns()));
    for (int i = 0; i < targets.size(); i++) {
      rows.add(
          new Row(
              text, targets.get(i), Math.min(estimate.calls().get(i), pilot.exactCalls()), pilot));
    }
  }

  private Pilot pilotOf(Runner run, Spending before, String bestColumns) {
    Spending spent = execution.meter().spent().minus(before);
    double listPrice =
        run.functions().stream().mapToDouble(DeclaredFunction::costPerCall).max().orElseThrow();
    return new Pilot(
        spent.calls(),
        run.evaluation().mostCalls(),
        spent.calls() == 0 ? listPrice : spent.cost() / spent.calls(),
        spent.calls() == 0 ? null : run.evaluation().timeCalling().toNanos() / 1e9 / spent.calls(),
        bestColumns,
        spent.guessedCosts() > 0 ? Report.COST_IS_GUESSED : "");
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
