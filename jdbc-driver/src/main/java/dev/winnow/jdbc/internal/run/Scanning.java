package dev.winnow.jdbc.internal.run;

import static dev.winnow.internal.WinnowException.Kind.UNSUPPORTED;

import dev.winnow.calcite.internal.block.ExpensiveBlock;
import dev.winnow.calcite.internal.block.Request;
import dev.winnow.calcite.internal.lex.Splice;
import dev.winnow.internal.WinnowException;
import dev.winnow.internal.calls.DeclaredFunction;
import dev.winnow.jdbc.internal.filter.FilterRunner;
import dev.winnow.jdbc.internal.filter.PlannedFilter;
import dev.winnow.jdbc.internal.operator.Notes;
import dev.winnow.jdbc.internal.operator.Runner;
import dev.winnow.jdbc.internal.repeat.RepeatableSources;
import dev.winnow.jdbc.internal.scan.SecondRun;
import dev.winnow.jdbc.internal.session.Execution;
import dev.winnow.jdbc.internal.session.Setting;
import java.sql.SQLException;
import java.util.List;

/**
 * Plans and scans operators, once their sources give the same rows in each run. It makes no call.
 */
final class Scanning {
  private static final String ADVICE =
      "A view or a function in it may hold a LIMIT with no full ORDER BY, a random number or the"
          + " clock. Mend that, or store the rows in a table first.";

  private final Execution execution;
  private final Request.Query query;
  private final RepeatableSources sources;

  Scanning(Execution execution, Request.Query query, RepeatableSources sources) {
    this.execution = execution;
    this.query = query;
    this.sources = sources;
  }

  /**
   * A new order may be read by any of the blocks, so then all start over.
   *
   * @param tasks empty; receives the tasks, which the caller must close
   */
  void scan(List<ExpensiveBlock> blocks, Splice statement, List<Task> tasks) throws SQLException {
    blocks.forEach(block -> sources.order(block, statement));
    while (tasks.size() < blocks.size()) {
      Task task = scan(blocks.get(tasks.size()), statement);
      tasks.add(task);
      SecondRun.Finding finding = task.runner().runAgain();
      if (finding == SecondRun.Finding.DIFFERS && sources.orderTheRest(task.block(), statement)) {
        tasks.forEach(Task::close);
        tasks.clear();
      } else if (finding == SecondRun.Finding.DIFFERS || finding == SecondRun.Finding.TURNS_OVER) {
        throw new WinnowException(
            UNSUPPORTED,
            "The source of "
                + task.runner().text()
                + " gives other rows each time that it runs, and Winnow must run it twice. "
                + ADVICE);
      }
    }
  }

  /** The last look before the answer runs, for what changes with time. */
  void checkSourceStayed(Task task) throws SQLException {
    if (task.runner().runAgain() == SecondRun.Finding.AGREES) {
      return;
    }
    String change =
        "The source of " + task.runner().text() + " gave other rows after the calls than before, ";
    task.withdrawGuarantee(change + "so matching rows may be missing.");
    if (query.writes()) {
      throw new WinnowException(
          UNSUPPORTED, change + "so nothing was changed. The answers are remembered. " + ADVICE);
    }
  }

  private Task scan(ExpensiveBlock block, Splice statement) throws SQLException {
    long start = System.nanoTime();
    Notes notes = new Notes();
    Runner runner =
        FilterRunner.scan(
            execution, PlannedFilter.of(execution, query, block, statement), sources, notes);
    if (execution.settings().text(Setting.MAX_COST).isPresent()
        && runner.functions().stream().noneMatch(DeclaredFunction::isPriced)) {
      notes.note("winnow.maxCost limits nothing here, since no function has a price.");
    }
    sources.noteOn(block).ifPresent(query.writes() ? notes::caution : notes::note);
    sources.cautionOn(block).ifPresent(notes::caution);
    return new Task(block, runner, notes, start);
  }
}
