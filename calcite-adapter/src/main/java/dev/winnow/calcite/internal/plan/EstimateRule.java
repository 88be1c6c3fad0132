package dev.winnow.calcite.internal.plan;

import dev.winnow.calcite.internal.flow.Step;
import org.apache.calcite.plan.RelOptRule;
import org.apache.calcite.plan.RelOptRuleCall;

/**
 * Turns an aggregate that stands right above an operator into an {@link Estimate} in the place of
 * both.
 */
@SuppressWarnings("deprecation") // RelRule needs an annotation processor for its Config
final class EstimateRule extends RelOptRule {
  EstimateRule() {
    super(
        operandJ(
            StepNode.class,
            null,
            node -> node.step() instanceof Step.Aggregate,
            operand(ExpensiveProject.class, operand(CandidateScan.class, none()))),
        "EstimateRule");
  }

  @Override
  public void onMatch(RelOptRuleCall call) {
    StepNode node = call.rel(0);
    CandidateScan scan = call.rel(2);
    if (scan.moved().limit().isPresent()) {
      return; // which rows a LIMIT takes depends on the answers of all before them
    }
    if (scan.moved().hasOpenConditions()) {
      return; // the scan would count rows that the statement leaves out
    }
    call.transformTo(new Estimate(scan, (Step.Aggregate) node.step(), node.getRowType()));
  }
}
