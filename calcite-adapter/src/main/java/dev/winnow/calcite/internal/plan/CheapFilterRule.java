package dev.winnow.calcite.internal.plan;

import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.plan.RelOptRule;
import org.apache.calcite.plan.RelOptRuleCall;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.logical.LogicalFilter;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;

/** Hands a filter with no expensive function to the backend. */
@SuppressWarnings("deprecation") // RelRule needs an annotation processor for its Config
final class CheapFilterRule extends RelOptRule {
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
    call.transformTo(
        new CandidateScan(scan.getCluster(), scan.skeleton(), conditions, scan.moved()));
  }
}
