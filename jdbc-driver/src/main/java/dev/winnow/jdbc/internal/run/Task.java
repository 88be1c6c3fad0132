package dev.winnow.jdbc.internal.run;

import dev.winnow.calcite.internal.hint.Hint;
import dev.winnow.calcite.internal.lex.Splice;
import dev.winnow.calcite.internal.request.Expensive;
import dev.winnow.internal.Attendant;
import dev.winnow.internal.calls.Meter;
import dev.winnow.internal.calls.Spending;
import dev.winnow.internal.condition.UnhintedCalls;
import dev.winnow.jdbc.internal.forward.SqlErrors;
import dev.winnow.jdbc.internal.operator.Account;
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
  private final Expensive part;
  private final String text;
  private final Runner runner;
  private final Notes notes;
  private long nanos;
  private @Nullable Spending spent;
  private @Nullable Result result;
  private boolean isBroken;

  /** The time is what planning and scanning took. */
  Task(Expensive part, String text, Runner runner, Notes notes, long nanos) {
    this.part = part;
    this.text = text;
    this.runner = runner;
    this.notes = notes;
    this.nanos = nanos;
  }

  Expensive part() {
    return part;
  }

  String text() {
    return text;
  }

  Runner runner() {
    return runner;
  }

  long unhintedCalls() {
    return runner.isUnhinted() ? runner.neededCalls() : 0;
  }

  /** Says before the calls what the report would say only after them. */
  void warn(Attendant attendant) {
    notes.cautions().forEach(caution -> attendant.hearWarning(caution, runner.account().inputs()));
  }

  void run(Meter meter, UnhintedCalls allowance, Splice statement) throws SQLException {
    result =
        accounted(
            meter,
            allowance,
            () -> {
              Result made = runner.run(allowance);
              made.replacement().writeInto(statement);
              return made;
            });
  }

  boolean catchUp(Meter meter, UnhintedCalls allowance) throws SQLException {
    return accounted(meter, allowance, () -> runner.catchUp(allowance));
  }

  void withdrawGuarantee(String reason) {
    isBroken = true;
    notes.caution(reason);
  }

  /** Empty until the operator has run, or failed to. */
  Optional<Report> report() {
    return Optional.ofNullable(spent).map(this::reportOn);
  }

  @Override
  public void close() {
    runner.close();
  }

  private <T> T accounted(Meter meter, UnhintedCalls allowance, SqlErrors.Work<T> work)
      throws SQLException {
    Spending before = meter.spent();
    long start = System.nanoTime();
    try {
      return work.run();
    } finally {
      Spending further = meter.spent().minus(before);
      allowance.count(runner.isUnhinted() ? further.calls() : 0);
      spent = spent == null ? further : spent.plus(further);
      nanos += System.nanoTime() - start;
    }
  }

  private Report reportOn(Spending all) {
    if (all.guessedCosts() > 0) {
      notes.note(Report.COST_IS_GUESSED);
    }
    Hint hint = runner.hint();
    Account account = runner.account();
    Report.Promise promise =
        result == null
            ? Report.Promise.of(hint, hint.strategyName(), Report.NO_GUARANTEE, runner.seed())
            : result.promise();
    return new Report(
        runner.operator(),
        text,
        isBroken ? promise.broken() : promise,
        new Report.Counts(
            account.rows(),
            account.inputs(),
            result == null ? 0 : result.matchedRows(),
            result == null ? 0 : result.uncheckedRows(),
            result == null ? List.of() : result.estimates()),
        new Report.Bill(
            all,
            account.recalled() + all.reusedAnswers(),
            account.paidFor(),
            Duration.ofNanos(nanos)),
        notes.after(
            result == null
                ? List.of("The statement failed before this filter was decided.")
                : result.notes()));
  }
}
