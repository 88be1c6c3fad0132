package dev.winnow.calcite.internal.plan;

import dev.winnow.calcite.internal.flow.Step;
import java.util.List;
import java.util.Optional;
import org.apache.calcite.plan.RelOptRule;
import org.apache.calcite.plan.RelOptRuleCall;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.SingleRel;

/**
 * A rule that hands one kind of step, which stands right above an operator, to that operator's
 * scan.
 */
@SuppressWarnings("deprecation") // RelRule needs an annotation processor for its Config
abstract class MoveStepRule<T extends Step> extends RelOptRule {
  private final Class<T> kind;

  MoveStepRule(Class<T> kind, Class<? extends SingleRel> operator, String name) {
    super(
        operandJ(
            StepNode.class,
            null,
            node -> kind.isInstance(node.step()),
            operand(operator, operand(CandidateScan.class, none()))),
        name);
    this.kind = kind;
  }

  /** The scan's steps with this one among them; empty if moving it could change the result. */
  abstract Optional<MovedSteps> move(T step, MovedSteps moved);

  @Override
  public final void onMatch(RelOptRuleCall call) {
    StepNode node = call.rel(0);
    RelNode operator = call.rel(1);
    CandidateScan scan = call.rel(2);
    if (!(operator instanceof StepNode)) {
      move(kind.cast(node.step()), scan.moved())
          .ifPresent(
              moved ->
                  call.transformTo(
                      operator.copy(operator.getTraitSet(), List.of(scan.with(moved)))));
    }
  }
}
