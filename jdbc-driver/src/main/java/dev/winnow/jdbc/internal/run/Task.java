package dev.winnow.jdbc.internal.run;

import static java.util.Objects.requireNonNull;

import dev.winnow.calcite.internal.block.ExpensiveBlock;
import dev.winnow.calcite.internal.hint.Hint;
import dev.winnow.calcite.internal.lex.Splice;
import dev.winnow.internal.calls.Meter;
import dev.winnow.internal.calls.Spending;
import dev.winnow.internal.condition.Evaluation;
import dev.winnow.internal.condition.UnhintedCalls;
import dev.winnow.internal.decide.Candidates;
import dev.winnow.jdbc.internal.operator.Notes;
import dev.winnow.jdbc.internal.operator.Result;
import dev.winnow.jdbc.internal.operator.Runner;
import dev.winnow.jdbc.internal.session.Report;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One operator on its way through a statement's run, with the account that becomes its report. */
final class Task implements AutoCloseable {
  private final ExpensiveBlock block;
  private final Runner runner;
  private final Notes notes;
  private final long startNanos;
  private @Nullable Report report;

  Task(ExpensiveBlock block, Runner runner, Notes notes, long startNanos) {
    this.block = block;
    this.runner = runner;
    this.notes = notes;
    this.startNanos = startNanos;
  }

  ExpensiveBlock block() {
    return block;
  }

  Runner runner() {
    return runner;
  }

  /** Empty until the operator has run, or failed to. */
  Optional<Report> report() {
    return Optional.ofNullable(report);
  }

  long unhintedCalls() {
    return block.hint() == null ? runner.neededCalls() : 0;
  }

  void run(Meter meter, UnhintedCalls allowance, Splice statement) throws SQLException {
    Spending before = meter.spent();
    Result result = null;
    try {
      result = runner.run(allowance);
      result.replacement().writeInto(statement);
    } finally {
      report = reportOn(result, meter.spent().minus(before));
    }
    allowance.count(block.hint() == null ? report.calls() : 0);
  }

  void withdrawGuarantee(String reason) {
    report = requireNonNull(report).withoutGuarantee(reason);
  }

  @Override
  public void close() {
    runner.close();
  }

  private Report reportOn(@Nullable Result result, Spending spent) {
    if (spent.guessedCosts() > 0) {
      notes.note(Report.COST_IS_GUESSED);
    }
    Hint hint = runner.hint();
    Candidates candidates = runner.candidates();
    Evaluation evaluation = runner.evaluation();
    return new Report(
        runner.text(),
        result == null
            ? Report.Promise.of(hint, hint.strategyName(), Report.NO_GUARANTEE, runner.seed())
            : result.promise(),
        new Report.Counts(
            candidates.rows(),
            candidates.size(),
            result == null ? 0 : result.matchedRows(),
            result == null ? 0 : result.uncheckedRows()),
        new Report.Bill(
            spent,
            evaluation.recalled() + spent.reusedAnswers(),
            evaluation.paidFor(),
            Duration.ofNanos(System.nanoTime() - startNanos)),
        notes.after(
            result == null
                ? List.of("The statement failed before this filter was decided.")
                : result.notes()));
  }
}
