package dev.winnow.jdbc.internal.project;

import static dev.winnow.internal.WinnowException.Kind.UNSUPPORTED;

import dev.winnow.calcite.internal.block.Aggregation;
import dev.winnow.calcite.internal.hint.Hint;
import dev.winnow.calcite.internal.lex.Splice;
import dev.winnow.calcite.internal.lex.Sql;
import dev.winnow.internal.WinnowException;
import dev.winnow.internal.calls.DeclaredFunction;
import dev.winnow.internal.calls.Digest;
import dev.winnow.internal.condition.UnhintedCalls;
import dev.winnow.internal.decide.Guarantee;
import dev.winnow.internal.decide.Purpose;
import dev.winnow.jdbc.internal.dialect.Keys;
import dev.winnow.jdbc.internal.operator.Account;
import dev.winnow.jdbc.internal.operator.Draft;
import dev.winnow.jdbc.internal.operator.Notes;
import dev.winnow.jdbc.internal.operator.Quote;
import dev.winnow.jdbc.internal.operator.Result;
import dev.winnow.jdbc.internal.operator.Room;
import dev.winnow.jdbc.internal.operator.Runner;
import dev.winnow.jdbc.internal.scan.FullScan;
import dev.winnow.jdbc.internal.scan.InputKey;
import dev.winnow.jdbc.internal.scan.ScanPlan;
import dev.winnow.jdbc.internal.scan.SecondRun;
import dev.winnow.jdbc.internal.session.Execution;
import dev.winnow.jdbc.internal.session.Report;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Runs the project operator: gets an answer for each scanned input, and gives a lookup by their
 * keys.
 */
final class ProjectRunner implements Runner {
  /** Enough to learn the tokens and the time of a call. */
  private static final int PILOT = 30;

  private final Draft draft;
  private final PlannedProject plan;
  private final PagePin pin;
  private final ValueInputs first;
  private final boolean isSure;
  private final Answers answers;
  private final Notes notes;
  private final @Nullable Predictor predictor;
  private final long seed;
  private final Set<Object> predictedKeys = new LinkedHashSet<>();
  private ValueInputs latest;

  private ProjectRunner(
      Draft draft,
      PlannedProject plan,
      PagePin pin,
      ValueInputs inputs,
      boolean isSure,
      Notes notes) {
    this.draft = draft;
    this.plan = plan;
    this.pin = pin;
    this.first = inputs;
    this.latest = inputs;
    this.isSure = isSure;
    this.notes = notes;
    Hint hint = draft.hintOf(plan.value());
    boolean isCut = pin.mayCut(inputs.scan());
    predictor =
        draft.isApproximate(plan.value()) && !isCut
            ? new Predictor(draft.execution(), plan, hint, inputs)
            : null;
    seed = predictor == null ? 0 : hint.seedOrFresh();
    if (draft.isApproximate(plan.value()) && isCut) {
      notes.note("Under a LIMIT, every row gets the function's own answer.");
    }
    answers =
        new Answers(
            draft.execution(),
            inputs.scan().key(),
            plan.site().function(),
            !plan.scanPlan().used().isOutput() || plan.hasRowWiseArguments());
  }

  static ProjectRunner scan(Draft draft, PlannedProject plan, boolean isSure, Notes notes)
      throws SQLException {
    Execution execution = draft.execution();
    PagePin pin = PagePin.of(execution, plan.scanPlan());
    return new ProjectRunner(
        draft,
        plan,
        pin,
        ValueInputs.of(FullScan.run(execution, pin.scan()), plan.site(), execution.meter()),
        isSure,
        notes);
  }

  @Override
  public String operator() {
    return Report.PROJECT;
  }

  @Override
  public Hint hint() {
    return predictor == null ? Hint.exact() : predictor.hint();
  }

  @Override
  public Account account() {
    return Account.of(latest.scan().candidates(), first.evaluation());
  }

  @Override
  public long mostCalls() {
    return neededCalls();
  }

  @Override
  public Quote quote() {
    if (predictor != null) {
      return predictor.quote();
    }
    first
        .evaluation()
        .oracle()
        .ask(Purpose.PILOT, IntStream.range(0, Math.min(PILOT, first.scan().size())).toArray());
    return new Quote(
        List.of(Quote.Price.ofRows(hint().accuracy(), neededCalls())), List.of(), List.of(), 0, 0);
  }

  @Override
  public List<DeclaredFunction> functions() {
    return List.of(plan.site().function());
  }

  @Override
  public boolean isUnhinted() {
    return plan.isUnhinted();
  }

  @Override
  public long neededCalls() {
    return first.evaluation().mostCalls();
  }

  @Override
  public long seed() {
    return seed;
  }

  @Override
  public Digest fingerprint() {
    FullScan scan = first.scan();
    return Digest.ofValues(
        List.of(
            scan.checksum().toString(),
            scan.size() == 0 ? List.of() : plan.site().arguments().apply(scan.values(0))));
  }

  @Override
  public SecondRun.Finding runAgain() throws SQLException {
    if (isSure) {
      return SecondRun.Finding.AGREES;
    }
    FullScan inputs = latest.scan();
    ScanPlan scan = pin.scan();
    if (!pin.restricts(inputs)) {
      return SecondRun.of(draft.execution(), scan, inputs).compare();
    }
    return SecondRun.of(
            draft.execution(),
            new ScanPlan(scan.used().edited(this::pin), scan.source(), scan.shape()),
            inputs)
        .findsAtLeast(inputs.candidates().rows());
  }

  @Override
  public void pin(Splice statement) {
    pin.write(statement, latest.scan());
  }

  /**
   * Each place where the call is written gets a copy of the answers, and a restriction one of their
   * keys.
   */
  @Override
  public void prepare(Room room) throws SQLException {
    int copies = plan.value().calls().size() + (pin.restricts(first.scan()) ? 1 : 0);
    answers.reserve(
        new Room(room.characters() / copies, room.scratchTables()), first.scan().keys());
    Optional<Sql> inTable = answers.lookupInTable();
    if (inTable.isPresent()
        && !draft.query().writes()) { // not every backend takes a subquery in every place
      Splice trial = draft.without(plan.value());
      plan.replaceCalls(trial, inTable.get());
      draft.execution().validate(trial.statement());
    }
  }

  @Override
  public Result run(UnhintedCalls allowance) throws SQLException {
    Predictions predictions =
        predictor == null ? Predictions.none(seed) : predictor.predict(seed, allowance, notes);
    int[] predicted =
        predictions.labels().length == 0
            ? new int[0]
            : first.open().filter(predictions::has).toArray();
    for (int input : predicted) {
      predictedKeys.add(first.scan().keys().get(input));
      answers.add(first.scan().keys().get(input), predictions.of(input));
    }
    first.answerAll(Math.max(0, neededCalls() - predicted.length), predictedKeys, answers);
    if (predicted.length > 0) {
      plan.cautionOnPredictions(notes);
    }
    answers.publish();
    ComparedAnswers.of(draft, plan.value())
        .cautions(plan.site().function(), answers.distinct())
        .forEach(notes::caution);
    return new Result(
        statement -> {
          pin(statement);
          plan.replaceCalls(statement, answers.sql());
        },
        predictor == null
            ? Report.Promise.of(hint(), Hint.EXACT, Guarantee.EXACT.label(), seed())
            : Report.Promise.ofLabels(
                hint(),
                predicted.length == 0 ? Guarantee.EXACT : Guarantee.ANY_DATA,
                predictions.seed()),
        latest.scan().candidates().rows(),
        Arrays.stream(predicted).mapToLong(first.scan().candidates()::weight).sum(),
        List.of());
  }

  /** Calls may take hours, and a row that was added meanwhile would show NULL for its answer. */
  @Override
  public boolean catchUp(UnhintedCalls allowance) throws SQLException {
    if (pin.restricts(latest.scan())) {
      return false;
    }
    Execution execution = draft.execution();
    FullScan again = FullScan.run(execution, pin.scan());
    if (again.checksum().equals(latest.scan().checksum())
        || again.inputsOf(latest.scan().keys()).length == again.size()) {
      again.close();
      return false;
    }
    if (again.key().origin() != latest.scan().key().origin()) {
      again.close();
      throw new WinnowException(
          UNSUPPORTED,
          "A row that was added while the statement ran has the key of another. Run it again; the"
              + " answers are remembered.");
    }
    latest.close();
    latest = ValueInputs.of(again, plan.site(), execution.meter());
    long calls =
        predictedKeys.isEmpty()
            ? latest.evaluation().mostCalls()
            : latest
                .open()
                .filter(input -> !predictedKeys.contains(again.keys().get(input)))
                .count();
    allowance.require(isUnhinted() ? calls : 0);
    latest.answerAll(calls, predictedKeys, answers);
    answers.publish();
    if (pin.restricts(again)) {
      pin(draft.statement());
    }
    notes.note("Rows were added or changed while the calls were made, and got their answers too.");
    return true;
  }

  @Override
  public Optional<Sql> unchecked() {
    InputKey key = first.scan().key();
    return predictedKeys.isEmpty()
        ? Optional.empty()
        : Optional.of(
            draft
                .execution()
                .dialect()
                .membership(key.sql(), Keys.of(key.type(), List.copyOf(predictedKeys))));
  }

  @Override
  public void giveUpCatchingUp(Splice statement) {
    boolean leavesOut =
        pin.canKeepTo(plan.value())
            && !Aggregation.of(draft.query().tree(), plan.value().block()).hasWindow()
            && !plan.scanPlan().rows().isCorrelated();
    if (leavesOut) {
      pin.keepTo(statement, latest.scan());
    }
    notes.caution(
        "Rows kept being added or changed while the calls were made. The very latest "
            + (leavesOut ? "were left out" : "may have NULL for their answer")
            + "; a REPEATABLE READ transaction sees none.");
  }

  @Override
  public void explain(List<String> lines, Splice statement) {
    lines.addAll(plan.lines());
    lines.add("Scan: " + pin.scan().query());
    plan.replaceCalls(
        statement,
        Sql.fill("<answer of {} for {}>", plan.site().function().name(), first.scan().key().sql()));
  }

  @Override
  public void close() {
    latest.close();
  }
}
