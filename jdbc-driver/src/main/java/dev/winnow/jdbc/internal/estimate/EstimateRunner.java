package dev.winnow.jdbc.internal.estimate;

import static dev.winnow.internal.WinnowException.Kind.LIMIT_REACHED;
import static dev.winnow.internal.WinnowException.Kind.UNSUPPORTED;

import dev.winnow.calcite.internal.hint.Hint;
import dev.winnow.calcite.internal.lex.Splice;
import dev.winnow.calcite.internal.lex.Sql;
import dev.winnow.calcite.internal.summary.Summary;
import dev.winnow.internal.WinnowException;
import dev.winnow.internal.audited.PredictedCalls;
import dev.winnow.internal.calls.DeclaredFunction;
import dev.winnow.internal.calls.Digest;
import dev.winnow.internal.condition.Evaluation;
import dev.winnow.internal.condition.UnhintedCalls;
import dev.winnow.internal.decide.Accuracy;
import dev.winnow.internal.decide.Guarantee;
import dev.winnow.internal.estimate.Demand;
import dev.winnow.internal.estimate.EstimatePredictor;
import dev.winnow.internal.estimate.Estimates;
import dev.winnow.internal.estimate.Estimator;
import dev.winnow.internal.estimate.Interval;
import dev.winnow.internal.estimate.Measure;
import dev.winnow.internal.estimate.Tolerance;
import dev.winnow.jdbc.internal.operator.Account;
import dev.winnow.jdbc.internal.operator.Draft;
import dev.winnow.jdbc.internal.operator.Notes;
import dev.winnow.jdbc.internal.operator.Quote;
import dev.winnow.jdbc.internal.operator.Result;
import dev.winnow.jdbc.internal.operator.Room;
import dev.winnow.jdbc.internal.operator.Runner;
import dev.winnow.jdbc.internal.scan.SecondRun;
import dev.winnow.jdbc.internal.session.Execution;
import dev.winnow.jdbc.internal.session.Report;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Runs the estimate operator: narrows each group's numbers until they keep the promise, and puts
 * them in the place of the aggregates.
 */
final class EstimateRunner implements Runner {
  private static final List<Double> QUOTED_ERRORS = List.of(0.2, 0.1, 0.05, 0.02, 0.01);

  /** In the statement: a group's key and its number, or an input's key and an answer. */
  private static final int CHARACTERS_EACH = 50;

  private final Draft draft;
  private final Execution execution;
  private final PlannedEstimate plan;
  private final Totals totals;
  private final BackendRows rows;
  private final boolean isSure;
  private final Notes notes;
  private final long seed;
  private long roomForInputs;
  private @Nullable Finding finding;

  EstimateRunner(Draft draft, PlannedEstimate plan, Totals totals, boolean isSure, Notes notes) {
    this.draft = draft;
    this.execution = draft.execution();
    this.plan = plan;
    this.totals = totals;
    this.isSure = isSure;
    this.notes = notes;
    rows = new BackendRows(execution, plan, totals);
    seed = plan.hint().seedOrFresh();
  }

  @Override
  public String operator() {
    return Report.ESTIMATE;
  }

  @Override
  public Hint hint() {
    return plan.hint();
  }

  @Override
  public Account account() {
    Account drawn = rows.account();
    return new Account(
        totals.rows(),
        finding == null ? drawn.inputs() : finding.inputs(),
        drawn.recalled(),
        drawn.paidFor(),
        drawn.timeCalling());
  }

  @Override
  public long mostCalls() {
    return rows.isListed()
        ? rows.whole().evaluations().stream().mapToLong(Evaluation::mostCalls).sum()
        : totals.rows() * rows.mostCallsPerInput();
  }

  @Override
  public Quote quote() {
    Tolerance own = tolerance();
    List<Double> errors =
        Stream.concat(QUOTED_ERRORS.stream(), Stream.of(own.error()))
            .distinct()
            .sorted(Comparator.reverseOrder())
            .toList();
    PredictedCalls predicted =
        EstimatePredictor.predict(
            rows,
            errors.stream()
                .map(error -> demand(new Tolerance(error, own.margin(), own.rho())))
                .toList(),
            hint().seed().orElse(0));
    long most = mostCalls();
    Accuracy none = new Accuracy(0, 0, own.rho());
    List<Quote.Price> prices = new ArrayList<>();
    IntStream.range(0, errors.size())
        .forEach(
            i ->
                prices.add(
                    Quote.Price.ofError(
                        none, errors.get(i), Math.min(most, predicted.calls().get(i)))));
    prices.add(Quote.Price.ofError(none, 0.0, most));
    return new Quote(
        prices,
        predicted.bestColumns(),
        plan.measures().hasExtremes() ? List.of("MIN and MAX take further calls.") : List.of(),
        0,
        0);
  }

  @Override
  public List<DeclaredFunction> functions() {
    return plan.questions().functions();
  }

  @Override
  public Digest fingerprint() {
    return Digest.ofValues(List.of(totals.rows(), totals.checksum(), plan.question()));
  }

  @Override
  public SecondRun.Finding runAgain() throws SQLException {
    boolean agrees =
        isSure
            || (finding == null
                ? SteadyRows.comeAgain(execution, plan.sql())
                : SteadyRows.makeTheGroups(draft, plan, totals, finding));
    return agrees ? SecondRun.Finding.AGREES : SecondRun.Finding.DIFFERS;
  }

  /** Each group needs its numbers, and one input to make it appear. */
  @Override
  public void prepare(Room room) throws SQLException {
    Summary summary = plan.questions().summary();
    long numbers =
        (long) totals.groupOfSpelling().size()
            * (plan.measures().measured().size() + draft.query().ends().size());
    long copies =
        1
            + summary.values().stream().mapToLong(value -> value.calls().size()).sum()
                * (1 + plan.measures().measured().size() + draft.query().ends().size());
    roomForInputs =
        (room.characters() * summary.parts().size() / CHARACTERS_EACH - numbers) / copies;
    if (roomForInputs < totals.groups().size()) {
      throw new WinnowException(
          LIMIT_REACHED,
          String.format(
              Locale.ROOT,
              "The numbers of %,d groups would not fit in one statement on this database. Group"
                  + " more coarsely, or ask for fewer. No call was made.",
              totals.groups().size()));
    }
    if (!draft.query().writes()) {
      Splice trial = draft.without(summary.parts().get(0));
      new NumberSql(draft, plan, totals, likeness()).writeInto(trial);
      if (execution
          .attempt(
              () -> {
                execution.validate(trial.statement());
                return true;
              })
          .isEmpty()) {
        throw new WinnowException(
            UNSUPPORTED,
            "The database does not take an estimate where this statement has its aggregates. Give"
                + " each an alias in a subquery, and sort or compute in a query round that. No call"
                + " was made.");
      }
    }
  }

  @Override
  public boolean isUnhinted() {
    return false;
  }

  @Override
  public long neededCalls() {
    return 0;
  }

  @Override
  public long seed() {
    return seed;
  }

  @Override
  public Result run(UnhintedCalls allowance) throws SQLException {
    RememberedFindings remembered = new RememberedFindings(execution, plan, rows);
    Finding found;
    try {
      found = remembered.recallOrFind(totals, this::find);
    } finally {
      execution.meter().show(List.of());
      rows.asked().nearMisses().cautions().forEach(notes::caution);
    }
    finding = found;
    if (remembered.wasReused()) {
      notes.note("The numbers of an earlier statement were used again.");
    }
    noteOn(found);
    return new Result(
        new NumberSql(draft, plan, totals, found)::writeInto,
        Report.Promise.of(
                hint(),
                Report.ESTIMATE,
                (found.isExact() ? Guarantee.EXACT : Guarantee.ANY_DATA).label(),
                found.seed())
            .reaching(
                found
                    .intervals()
                    .mapToDouble(interval -> interval.error(tolerance().margin()))
                    .max()
                    .orElse(0)),
        0,
        0,
        List.of(),
        names().of(found));
  }

  @Override
  public void explain(List<String> lines, Splice statement) {
    lines.addAll(plan.questions().summary().plan().lines());
    lines.add("Totals: " + plan.totalsQuery());
    Sql chance = Sql.of("<chance>");
    lines.add(
        rows.isListed()
            ? "Scan: " + ListingQuery.whole(execution.dialect(), plan.sql()).sql()
            : "Draw, for each round: "
                + ListingQuery.drawn(execution.dialect(), plan.sql(), chance, chance).sql());
    Summary summary = plan.questions().summary();
    if (summary.filter() != null) {
      summary
          .filter()
          .replaceCondition(
              statement, Sql.fill("{} IN (<keys of matches>)", plan.sql().key().sql()));
    }
    plan.measures().measured().stream()
        .filter(each -> each.measure().kind() != Measure.Kind.EXTREME)
        .forEach(
            each ->
                statement.replace(
                    each.call().span(),
                    Sql.fill("<estimate of {}>", draft.query().tokens().text(each.call().span()))));
  }

  @Override
  public void close() {
    rows.close();
  }

  private Finding find() {
    Estimates estimates =
        Estimator.estimate(
            rows,
            demand(tolerance()),
            seed,
            (now, furtherCalls) -> {
              execution.meter().throwIfStopped();
              execution.meter().expect(furtherCalls);
              execution.meter().show(names().soFar(now));
            });
    Optional.ofNullable(rows.latest())
        .ifPresent(draw -> draw.offers().notes().forEach(notes::note));
    if (!rows.isListed()) {
      notes.note(
          String.format(
              Locale.ROOT,
              "The database drew %,d rows in %d samples, which no seed repeats.",
              rows.account().rows(),
              rows.draws()));
    }
    return Finding.of(estimates, plan.measures().measured(), rows, seed, roomForInputs / 2);
  }

  private void noteOn(Finding found) {
    Tolerance tolerance = tolerance();
    if (!found.intervals().allMatch(interval -> interval.keeps(tolerance))
        || found.mostMissingRows() > tolerance.margin()) {
      notes.caution("The budget ended before the error was reached.");
    }
    int absent = totals.groups().size() - found.numbers().size();
    if (found.mostMissingRows() > 0) {
      notes.caution(
          String.format(
              Locale.ROOT, "A group with up to %,d rows may be missing.", found.mostMissingRows()));
    } else if (absent > 0 && tolerance.margin() < 1 && rows.calls() > 0) {
      notes.caution(
          String.format(
              Locale.ROOT,
              "Groups with no rows: %,d. To be sure that a group is empty, such as the one for an"
                  + " answer of NULL, takes a call for nearly every row that might be in it. A"
                  + " margin, as in margin=50, spares most of those.",
              absent));
    }
  }

  /** A finding of the form that the real one will have. */
  private Finding likeness() {
    Map<Integer, List<Optional<Interval>>> numbers = new HashMap<>();
    IntStream.range(0, Math.min(2, totals.groups().size()))
        .forEach(
            group ->
                numbers.put(
                    group,
                    Collections.nCopies(
                        plan.measures().measured().size(), Optional.of(Interval.exactly(0)))));
    return new Finding(0, 0, numbers, Set.of(1), 0, List.of(), List.of());
  }

  private Demand demand(Tolerance tolerance) {
    Summary summary = plan.questions().summary();
    return new Demand(
        plan.measures().measured().stream().map(Measures.Measured::measure).toList(),
        summary.isRestricted() && !summary.keys().isEmpty(),
        tolerance,
        hint().budget().orElse(Long.MAX_VALUE));
  }

  private NamedNumbers names() {
    return new NamedNumbers(draft.query().tokens(), plan.measures().measured(), totals);
  }

  private Tolerance tolerance() {
    return hint().tolerance().orElseThrow();
  }
}
