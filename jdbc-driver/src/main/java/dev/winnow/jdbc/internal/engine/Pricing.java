package dev.winnow.jdbc.internal.engine;

import dev.winnow.FunctionUse;
import dev.winnow.calcite.internal.hint.Hint;
import dev.winnow.calcite.internal.lex.Splice;
import dev.winnow.internal.calls.DeclaredFunction;
import dev.winnow.internal.calls.Spending;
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
  /** The calls are not known where they depend on answers. */
  private record Row(String text, Quote.Price price, boolean isKnown, Pilot pilot) {
    @Nullable Long calls() {
      return isKnown ? price.calls() : null;
    }

    @Nullable Double total(@Nullable Double eachCall, double ofClues) {
      return isKnown && eachCall != null ? price.calls() * eachCall + ofClues : null;
    }

    @Nullable Double ofRows(double target) {
      return price.error() == null && price.labelAccuracy() == null ? target : null;
    }

    double clueCost() {
      return price.isExact() ? 0 : pilot.quote().clueCost();
    }

    double clueSeconds() {
      return price.isExact() ? 0 : pilot.quote().clueSeconds();
    }
  }

  /**
   * Cost and time for each call are the pilot's, so they include tokens, rate limits and retries.
   */
  private record Pilot(
      long calls,
      double costPerCall,
      @Nullable Double secondsPerCall,
      Quote quote,
      boolean isCostGuessed) {
    String notes() {
      return (String.join(" ", quote.notes()) + " " + (isCostGuessed ? Report.COST_IS_GUESSED : ""))
          .strip();
    }
  }

  private final Execution execution;
  private final List<Row> rows = new ArrayList<>();

  private Pricing(Execution execution) {
    this.execution = execution;
  }

  static OwnRows of(Execution execution, StatementRun run) throws SQLException {
    Pricing pricing = new Pricing(execution);
    run.inspect(pricing);
    return table(pricing.rows);
  }

  static OwnRows columns() {
    return table(List.of());
  }

  private static OwnRows table(List<Row> rows) {
    return new OwnRows.Builder<>(rows)
        .text("filter", Row::text)
        .decimal("precision_target", row -> row.ofRows(row.price().accuracy().precision()))
        .decimal("recall_target", row -> row.ofRows(row.price().accuracy().recall()))
        .decimal("rho", row -> row.price().accuracy().rho())
        .whole("calls", Row::calls)
        .decimal("cost", row -> row.total(row.pilot().costPerCall(), row.clueCost()))
        .decimal("seconds", row -> row.total(row.pilot().secondsPerCall(), row.clueSeconds()))
        .whole("pilot_calls", row -> row.pilot().calls())
        .text("best_columns", row -> String.join(", ", row.pilot().quote().bestColumns()))
        .text("notes", row -> row.pilot().notes())
        .decimal("error_target", row -> row.price().error())
        .decimal("accuracy_target", row -> row.price().labelAccuracy())
        .decimal("ranking_cost", Row::clueCost)
        .decimal("ranking_seconds", Row::clueSeconds)
        .build();
  }

  @Override
  public void visit(String text, Runner runner, Splice statement) throws SQLException {
    Spending before = execution.meter().spent();
    Quote quote = runner.quote();
    Spending spent = execution.meter().spent().minus(before);
    List<FunctionUse> own =
        runner.functions().stream().map(DeclaredFunction::name).distinct().map(spent::on).toList();
    long calls = own.stream().mapToLong(FunctionUse::calls).sum();
    double listPrice =
        runner.functions().stream().mapToDouble(DeclaredFunction::costPerCall).max().orElseThrow();
    Pilot pilot =
        new Pilot(
            spent.calls(),
            calls == 0 ? listPrice : own.stream().mapToDouble(FunctionUse::cost).sum() / calls,
            calls == 0 ? null : runner.account().timeCalling().toNanos() / 1e9 / calls,
            quote,
            spent.guessedCosts() > 0);
    quote.prices().forEach(price -> rows.add(new Row(text, price, true, pilot)));
  }

  @Override
  public void visitUnscanned(String text, String awaited) {
    Quote none =
        new Quote(
            List.of(),
            List.of(),
            List.of("The calls depend on the answers of " + awaited + "."),
            0,
            0);
    rows.add(
        new Row(
            text,
            Quote.Price.ofRows(Hint.exact().accuracy(), 0),
            false,
            new Pilot(0, 0, null, none, false)));
  }
}
