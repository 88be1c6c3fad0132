package dev.winnow.calcite.internal.plan;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.plan.RelOptRule;
import org.apache.calcite.plan.RelOptRuleCall;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.logical.LogicalFilter;
import org.apache.calcite.rel.logical.LogicalSort;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.jspecify.annotations.Nullable;

/** The rules that fit an {@link ApproximateFilter} to a JDBC backend. */
@SuppressWarnings("deprecation") // RelRule needs an annotation processor for its Config
final class ScanRules {
  private ScanRules() {}

  /** Hands a filter with no expensive function to the backend. */
  static final class CheapFilterRule extends RelOptRule {
    CheapFilterRule() {
      super(operand(LogicalFilter.class, operand(CandidateScan.class, none())), "CheapFilterRule");
    }

    @Override
    public void onMatch(RelOptRuleCall call) {
      LogicalFilter filter = call.rel(0);
      CandidateScan scan = call.rel(1);
      List<Placeholder> conditions = new ArrayList<>(scan.conditions());
      for (RexNode conjunct : RelOptUtil.conjunctions(filter.getCondition())) {
        if (!(conjunct instanceof RexInputRef column)) {
          return; // the backend can be given only the user's own text
        }
        conditions.add(scan.columns().get(column.getIndex()));
      }
      call.transformTo(new CandidateScan(scan.getCluster(), scan.skeleton(), conditions));
    }
  }

  /** Lets the filter stop once it has the rows that a LIMIT takes. */
  static final class EarlyStopRule extends RelOptRule {
    EarlyStopRule() {
      super(operand(LogicalSort.class, operand(ApproximateFilter.class, any())), "EarlyStopRule");
    }

    @Override
    public void onMatch(RelOptRuleCall call) {
      LogicalSort sort = call.rel(0);
      ApproximateFilter filter = call.rel(1);
      boolean sorted = !sort.getCollation().getFieldCollations().isEmpty();
      call.transformTo(
          filter.withPage(
              new ApproximateFilter.Page(amount(sort.offset), amount(sort.fetch), sorted)));
    }

    private static long amount(@Nullable RexNode node) {
      return node == null ? 0 : requireNonNull(((RexLiteral) node).getValueAs(Long.class));
    }
  }

  /** Fetches groups through an index on the group column. */
  static final class GroupIndexRule extends RelOptRule {
    GroupIndexRule() {
      super(
          operand(ApproximateFilter.class, operand(CandidateScan.class, none())), "GroupIndexRule");
    }

    @Override
    public void onMatch(RelOptRuleCall call) {
      ApproximateFilter filter = call.rel(0);
      CandidateScan scan = call.rel(1);
      if (scan instanceof GroupIndexScan) {
        return;
      }
      if (filter.hint().isExact() || filter.page().isPresent()) {
        return; // no group is discarded, or the search needs every input's place
      }
      if (filter.inputColumns().stream()
          .anyMatch(column -> scan.columns().get(column).kind() == Placeholder.Kind.CONDITION)) {
        return; // in vip OR f(x), only a full scan shows which inputs are decided for free
      }
      scan.skeleton()
          .groupIndex()
          .map(index -> filter.copy(filter.getTraitSet(), List.of(new GroupIndexScan(scan, index))))
          .ifPresent(call::transformTo);
    }
  }
}
