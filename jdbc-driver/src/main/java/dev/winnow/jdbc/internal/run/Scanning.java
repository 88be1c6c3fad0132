package dev.winnow.jdbc.internal.run;

import static dev.winnow.internal.WinnowException.Kind.UNSUPPORTED;

import dev.winnow.calcite.internal.lex.Splice;
import dev.winnow.calcite.internal.request.Expensive;
import dev.winnow.calcite.internal.request.ExpensiveBlock;
import dev.winnow.calcite.internal.request.ExpensiveValue;
import dev.winnow.calcite.internal.summary.Summary;
import dev.winnow.internal.WinnowException;
import dev.winnow.internal.calls.DeclaredFunction;
import dev.winnow.jdbc.internal.estimate.PlannedEstimate;
import dev.winnow.jdbc.internal.filter.PlannedFilter;
import dev.winnow.jdbc.internal.operator.Draft;
import dev.winnow.jdbc.internal.operator.Notes;
import dev.winnow.jdbc.internal.operator.Planned;
import dev.winnow.jdbc.internal.operator.Runner;
import dev.winnow.jdbc.internal.project.PlannedProject;
import dev.winnow.jdbc.internal.scan.SecondRun;
import dev.winnow.jdbc.internal.session.Report;
import dev.winnow.jdbc.internal.session.Setting;
import java.sql.SQLException;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Plans and scans operators, once their sources give the same rows in each run. It makes no call.
 */
final class Scanning {
  private static final String ADVICE =
      "A view or a function in it may hold a LIMIT with no full ORDER BY, a random number or the"
          + " clock. Mend that, or store the rows in a table first.";

  private final Draft draft;

  /**
   * The operators for which what stands round their block was seen to fail, or to differ between
   * runs.
   */
  private final Set<Expensive> unnarrowed = new HashSet<>();

  Scanning(Draft draft) {
    this.draft = draft;
  }

  /** Empty for an operator whose result nothing reads. */
  Optional<Planned> plan(Expensive part, List<Task> earlier) throws SQLException {
    Splice splice = draft.without(part);
    earlier.forEach(task -> task.runner().pin(splice));
    boolean mayNarrow = !unnarrowed.contains(part) && CheckedMarks.allowNarrowing(draft.query());
    Optional<Summary> summary = draft.summaries().with(part);
    if (summary.isPresent()) {
      return Optional.of(PlannedEstimate.of(draft, summary.get(), splice));
    }
    return part instanceof ExpensiveValue value
        ? PlannedProject.of(draft, value, splice, mayNarrow)
        : PlannedFilter.of(draft, (ExpensiveBlock) part, splice, mayNarrow);
  }

  /**
   * A new order may be read by any of the operators, so then all start over.
   *
   * @param tasks empty; receives the tasks, which the caller must close
   */
  void scan(List<Expensive> parts, List<Task> tasks) throws SQLException {
    parts.stream()
        .map(draft::partsWith)
        .flatMap(List::stream)
        .forEach(part -> draft.sources().order(part, draft.statement()));
    while (tasks.size() < parts.size()) {
      Expensive part = parts.get(tasks.size());
      long start = System.nanoTime();
      Planned planned = plan(part, tasks).orElseThrow();
      // An outer condition may fail on a row that the operator would have kept from it.
      Task task =
          planned.isNarrowed() && !unnarrowed.contains(part)
              ? draft.execution().attempt(() -> scan(part, planned, start)).orElse(null)
              : scan(part, planned, start);
      if (task == null) {
        unnarrowed.add(part);
        continue;
      }
      tasks.add(task);
      SecondRun.Finding finding = task.runner().runAgain();
      if (finding != SecondRun.Finding.DIFFERS && finding != SecondRun.Finding.TURNS_OVER) {
        continue;
      }
      boolean mayBeMended =
          (finding == SecondRun.Finding.DIFFERS
                  && draft.sources().orderTheRest(part, draft.statement()))
              || (planned.isNarrowed() && unnarrowed.add(part));
      if (!mayBeMended) {
        throw new WinnowException(
            UNSUPPORTED,
            "The source of "
                + task.text()
                + " gives other rows each time that it runs, and Winnow must run it twice. "
                + ADVICE);
      }
      tasks.forEach(Task::close);
      tasks.clear();
    }
  }

  /** The last look before the answer runs, for what changes with time. */
  void checkSourceStayed(Task task) throws SQLException {
    if (task.runner().runAgain() == SecondRun.Finding.AGREES) {
      return;
    }
    String change =
        "The source of " + task.text() + " gave other rows after the calls than before, ";
    task.withdrawGuarantee(
        change
            + switch (task.runner().operator()) {
              case Report.PROJECT -> "so some rows may have NULL for their answer.";
              case Report.ESTIMATE -> "so a group may be missing, or have NULL for its numbers.";
              default -> "so matching rows may be missing.";
            });
    if (draft.query().writes()) {
      throw new WinnowException(
          UNSUPPORTED, change + "so nothing was changed. The answers are remembered. " + ADVICE);
    }
  }

  private Task scan(Expensive part, Planned planned, long start) throws SQLException {
    Notes notes = new Notes();
    Runner runner = planned.scan(notes);
    if (draft.execution().settings().text(Setting.MAX_COST).isPresent()
        && runner.functions().stream().noneMatch(DeclaredFunction::isPriced)) {
      notes.note("winnow.maxCost limits nothing here, since no function has a price.");
    }
    draft
        .summaries()
        .obstacleTo(part)
        .ifPresent(
            reason ->
                notes.caution(
                    "This was not estimated, and every row that needs it was paid for, since "
                        + reason
                        + "."));
    if (runner.account().rows() > 1) {
      Slips.caution(draft, part, notes);
    }
    draft.sources().noteOn(part).ifPresent(draft.query().writes() ? notes::caution : notes::note);
    draft.sources().cautionOn(part).ifPresent(notes::caution);
    return new Task(part, draft.textOf(part), runner, notes, System.nanoTime() - start);
  }
}
