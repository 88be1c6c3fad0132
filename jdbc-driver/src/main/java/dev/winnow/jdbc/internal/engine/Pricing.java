package dev.winnow.jdbc.internal.engine;

import dev.winnow.calcite.internal.hint.Hint;
import dev.winnow.calcite.internal.lex.Splice;
import dev.winnow.internal.calls.DeclaredFunction;
import dev.winnow.internal.calls.Spending;
import dev.winnow.internal.decide.Accuracy;
import dev.winnow.jdbc.internal.operator.Quote;
import dev.winnow.jdbc.internal.operator.Runner;
import dev.winnow.jdbc.internal.run.StatementRun;
import dev.winnow.jdbc.internal.session.Execution;
import dev.winnow.jdbc.internal.session.Report;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * {@code EXPLAIN ESTIMATE}: pays for a pilot, and predicts what each of some promises would cost.
 */
final class Pricing implements StatementRun.Visitor {
  /** The calls are null where they depend on answers. */
  private record Row(
      String text, Accuracy target, @Nullable Double error, @Nullable Long calls, Pilot pilot) {
    @Nullable Double times(@Nullable Double each) {
      return calls == null || each == null ? null : calls * each;
    }

    @Nullable Double unlessEstimate(double value) {
      return error == null ? value : null;
    }
  }

  /**
   * Cost and time for each call are the pilot's, so they include tokens, rate limits and retries.
   */
  private record Pilot(
      long calls,
      double costPerCall,
      @Nullable Double secondsPerCall,
      String bestColumns,
      String notes) {}

  private final Execution execution;
  private final List<Row> rows = new ArrayList<>();

  private Pricing(Execution execution) {
    this.execution = execution;
  }

  static OwnRows of(Execution execution, StatementRun run) throws SQLException {
    Pricing pricing = new Pricing(execution);
    run.inspect(pricing);
    return new OwnRows.Builder<>(pricing.rows)
        .text("filter", Row::text)
        .decimal("precision_target", row -> row.unlessEstimate(row.target().precision()))
        .decimal("recall_target", row -> row.unlessEstimate(row.target().recall()))
        .decimal("rho", row -> row.target().rho())
        .whole("calls", Row::calls)
        .decimal("cost", row -> row.times(row.pilot().costPerCall()))
        .decimal("seconds", row -> row.times(row.pilot().secondsPerCall()))
        .whole("pilot_calls", row -> row.pilot().calls())
        .text("best_columns", row -> row.pilot().bestColumns())
        .text("notes", row -> row.pilot().notes())
        .decimal("error_target", Row::error)
        .build();
  }

  @Override
  public void visit(String text, Runner runner, Splice statement) throws SQLException {
    Spending before = execution.meter().spent();
    Quote quote = runner.quote();
    Spending spent = execution.meter().spent().minus(before);
    double listPrice =
        runner.functions().stream().mapToDouble(DeclaredFunction::costPerCall).max().orElseThrow();
    Pilot pilot =
        new Pilot(
            spent.calls(),
            spent.calls() == 0 ? listPrice : spent.cost() / spent.calls(),
            spent.calls() == 0
                ? null
                : runner.account().timeCalling().toNanos() / 1e9 / spent.calls(),
            String.join(", ", quote.bestColumns()),
            (quote.notes() + " " + (spent.guessedCosts() > 0 ? Report.COST_IS_GUESSED : ""))
                .strip());
    quote
        .prices()
        .forEach(
            price ->
                rows.add(new Row(text, price.accuracy(), price.error(), price.calls(), pilot)));
  }

  @Override
  public void visitUnscanned(String text, String awaited) {
    rows.add(
        new Row(
            text,
            Hint.exact().accuracy(),
            null,
            null,
            new Pilot(0, 0, null, "", "The calls depend on the answers of " + awaited + ".")));
  }
}
