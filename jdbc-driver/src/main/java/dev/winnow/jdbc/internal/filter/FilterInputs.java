package dev.winnow.jdbc.internal.filter;

import static java.util.Objects.requireNonNull;

import dev.winnow.calcite.internal.hint.Hint;
import dev.winnow.calcite.internal.plan.GroupIndexScan;
import dev.winnow.internal.calls.DeclaredFunction;
import dev.winnow.internal.condition.Evaluation;
import dev.winnow.jdbc.internal.operator.NearMisses;
import dev.winnow.jdbc.internal.operator.Notes;
import dev.winnow.jdbc.internal.scan.FullScan;
import dev.winnow.jdbc.internal.scan.GroupScan;
import dev.winnow.jdbc.internal.scan.ScannedInputs;
import dev.winnow.jdbc.internal.scan.SecondRun;
import dev.winnow.jdbc.internal.scan.StatisticsTable;
import dev.winnow.jdbc.internal.session.Execution;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A filter's inputs as its scan found them, with what is known of each. */
final class FilterInputs {
  private final Execution execution;
  private final PlannedFilter plan;
  private final Notes notes;
  private final NearMisses nearMisses = new NearMisses();
  private @Nullable StatisticsTable statistics;
  private @Nullable SecondRun secondRun;
  private @Nullable ListedFilter listed;

  private FilterInputs(Execution execution, PlannedFilter plan, Notes notes) {
    this.execution = execution;
    this.plan = plan;
    this.notes = notes;
  }

  /**
   * Scans, and makes no call.
   *
   * @param isSure whether the block is known to give the same rows each time
   */
  static FilterInputs scan(Execution execution, PlannedFilter plan, boolean isSure, Notes notes)
      throws SQLException {
    FilterInputs scanned = new FilterInputs(execution, plan, notes);
    Hint hint = plan.operator().hint();
    scanned.statistics =
        hint.statistics().isPresent() ? new StatisticsTable(execution, hint) : null;
    Optional<ScannedInputs> grouped = isSure ? scanned.scanGroups() : Optional.empty();
    scanned.take(grouped.isPresent() ? grouped.get() : scanned.scanAll());
    if (!isSure) {
      scanned.secondRun = SecondRun.of(execution, plan.scanPlan(), (FullScan) scanned.inputs());
    }
    return scanned;
  }

  ListedFilter listed() {
    return requireNonNull(listed);
  }

  ScannedInputs inputs() {
    return listed().inputs();
  }

  Evaluation evaluation() {
    return listed().evaluation();
  }

  List<String> nearMisses() {
    return nearMisses.cautions();
  }

  SecondRun.Finding runAgain() throws SQLException {
    return secondRun == null ? SecondRun.Finding.AGREES : secondRun.compare();
  }

  Matches decideWhole(long seed) throws SQLException {
    try {
      return rememberedOrDecided(seed);
    } catch (GroupScan.SourceChanged e) {
      notes.note(
          "The rows changed while groups were being fetched, so all inputs were scanned again.");
      inputs().close();
      take(scanAll());
      return rememberedOrDecided(seed);
    }
  }

  private Matches rememberedOrDecided(long seed) throws SQLException {
    WholeDecision decision = new WholeDecision(execution, plan, listed(), statistics);
    Matches matches = decision.outcome(seed);
    if (decision.wasReused()) {
      notes.note("The decision of an earlier statement was used again.");
    } else {
      listed().notes().forEach(notes::note);
    }
    return matches;
  }

  private FullScan scanAll() throws SQLException {
    return FullScan.run(execution, plan.scanPlan());
  }

  private Optional<ScannedInputs> scanGroups() throws SQLException {
    if (!(plan.operator().getInput() instanceof GroupIndexScan)) {
      return Optional.empty();
    }
    // Only a full scan shows which inputs have answers, and a call is dearer than a row.
    boolean remembers =
        plan.operator().functions().stream().anyMatch(DeclaredFunction::remembersAnything);
    Optional<ScannedInputs> grouped =
        remembers ? Optional.empty() : GroupScan.run(execution, plan.rows(), plan.shape());
    if (grouped.isEmpty()) {
      notes.note(
          "All inputs were scanned at once, "
              + (remembers ? "to find remembered answers." : "as there are many groups."));
    }
    return grouped;
  }

  private void take(ScannedInputs scanned) {
    listed = ListedFilter.of(execution, plan, scanned, nearMisses);
  }
}
