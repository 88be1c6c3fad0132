package dev.winnow.calcite.internal.plan;

import dev.winnow.calcite.internal.flow.Step;
import org.apache.calcite.plan.RelOptRule;
import org.apache.calcite.plan.RelOptRuleCall;
import org.apache.calcite.rel.SingleRel;
import org.apache.calcite.rel.logical.LogicalValues;

/**
 * Removes an operator that only serves a column that nothing reads, such as a data set's column
 * that a chart does not show.
 */
@SuppressWarnings("deprecation") // RelRule needs an annotation processor for its Config
final class DropUnreadColumnRule extends RelOptRule {
  DropUnreadColumnRule() {
    super(
        operandJ(
            StepNode.class,
            null,
            node -> node.step() instanceof Step.Unread,
            operand(SingleRel.class, operand(CandidateScan.class, none()))),
        "DropUnreadColumnRule");
  }

  @Override
  public void onMatch(RelOptRuleCall call) {
    call.transformTo(LogicalValues.createEmpty(call.rel(1).getCluster(), call.rel(1).getRowType()));
  }
}
