package dev.winnow.jdbc.internal.project;

import static java.util.Objects.requireNonNull;

import dev.winnow.calcite.internal.block.BlockEdits;
import dev.winnow.calcite.internal.block.RowLimit;
import dev.winnow.calcite.internal.flow.Step;
import dev.winnow.calcite.internal.lex.Splice;
import dev.winnow.calcite.internal.lex.Sql;
import dev.winnow.calcite.internal.request.ExpensiveValue;
import dev.winnow.jdbc.internal.scan.FullScan;
import dev.winnow.jdbc.internal.scan.ScanPlan;
import dev.winnow.jdbc.internal.scan.UsedRows;
import dev.winnow.jdbc.internal.session.Execution;
import java.sql.ResultSet;

/**
 * Makes the answer take the very rows that a value's scan took under a LIMIT, though the order may
 * have ties, or be missing.
 */
final class PagePin {
  private enum Means {
    /** There is no LIMIT, or its order has no ties. */
    NOTHING,
    /** The input's key is the last sort key, in the scan and in the answer. */
    SORT_KEY,
    /**
     * The answer sees only rows with an input that the scan took. Enough of them are left to fill
     * it.
     */
    CONDITION
  }

  private final Means means;
  private final ScanPlan scan;

  private PagePin(Means means, ScanPlan scan) {
    this.means = means;
    this.scan = scan;
  }

  /** Skipped rows need no answer only if the order tells them from those that are shown. */
  static PagePin of(Execution execution, ScanPlan plan) {
    Step.Limit limit = plan.used().moved().limit().orElse(null);
    if (limit == null) {
      return new PagePin(Means.NOTHING, plan);
    }
    if (limit.order() == null) {
      return new PagePin(Means.SORT_KEY, assumed(plan));
    }
    boolean isTotal =
        limit.rows().offset() > 0
            && !execution
                .attempt(
                    () ->
                        execution.query(
                            plan.used().tiesAmongFirst(limit.rows().end() + 1), ResultSet::next))
                .orElse(true);
    return isTotal
        ? new PagePin(Means.NOTHING, over(plan, plan.used().taking(limit.rows())))
        : new PagePin(Means.CONDITION, assumed(plan));
  }

  /** The scan if the order should have ties. */
  static ScanPlan assumed(ScanPlan plan) {
    UsedRows used = plan.used();
    Step.Limit limit = used.moved().limit().orElse(null);
    if (limit == null) {
      return plan;
    }
    return over(
        plan,
        limit.order() == null
            ? used.asOutput().edited(splice -> addSortKey(splice, plan)).taking(limit.rows())
            : used.taking(new RowLimit(0, limit.rows().end(), -1)));
  }

  ScanPlan scan() {
    return scan;
  }

  /** Whether rows that the scan did not take may have come before the last that it took. */
  boolean restricts(FullScan inputs) {
    return means == Means.CONDITION
        && (!scan.used().guard().isEmpty()
            || inputs.candidates().rows() >= requireNonNull(scan.used().page()).count());
  }

  void write(Splice statement, FullScan inputs) {
    if (means == Means.SORT_KEY) {
      addSortKey(statement, scan);
    } else if (restricts(inputs)) {
      keepTo(statement, inputs);
    }
  }

  /** Whether leaving rows out of the block's WHERE changes nothing for the others. */
  boolean canKeepTo(ExpensiveValue value) {
    return value.place() == ExpensiveValue.Place.ROWS
        && !scan.used().isOutput()
        && !scan.used().guardMayRank()
        && !hasOuterBranches()
        && (means == Means.CONDITION || scan.used().page() == null)
        && !scan.rows().block().sources().isEmpty();
  }

  void keepTo(Splice statement, FullScan inputs) {
    Sql guard = scan.used().guard();
    // Guarded by itself too, since a backend may take a test against a subquery out of its CASE.
    Sql key =
        guard.isEmpty()
            ? inputs.key().sql()
            : Sql.fill("CASE WHEN {} THEN {} END", guard, inputs.key().sql());
    Sql among =
        inputs.size() == 0 ? Sql.of("1 = 0") : scan.used().dialect().membership(key, inputs.keys());
    BlockEdits.addCondition(
        statement,
        scan.rows().block(),
        guard.isEmpty()
            ? among
            : Sql.fill(
                "CASE WHEN {} THEN CASE WHEN {} THEN 1 ELSE 0 END ELSE 1 END = 1", guard, among));
  }

  /** Whether a LIMIT may have left rows out of the scan. */
  boolean mayCut(FullScan inputs) {
    RowLimit page = scan.used().page();
    return page != null
        && (scan.used().moved().limit().orElseThrow().rows().offset() > 0
            || !scan.used().guard().isEmpty()
            || inputs.candidates().rows() >= page.count());
  }

  private static void addSortKey(Splice statement, ScanPlan plan) {
    Sql key = plan.shape().key(plan.used().dialect(), 0).sql();
    Sql guard = plan.used().guard();
    if (!guard.isEmpty() || !plan.shape().values().isEmpty()) {
      BlockEdits.addSortKey(
          statement,
          plan.rows().block(),
          guard.isEmpty() ? key : Sql.fill("CASE WHEN {} THEN {} END", guard, key));
    }
  }

  private static ScanPlan over(ScanPlan plan, UsedRows used) {
    return new ScanPlan(used, plan.source(), plan.shape());
  }

  /** Rows that take no branch with the value in it were not scanned, but are still shown. */
  private boolean hasOuterBranches() {
    return scan.used().moved().ofKind(Step.Entry.class).stream()
        .anyMatch(
            entry -> !BlockEdits.addedConditions(scan.used().inPlace(), entry.block()).isEmpty());
  }
}
