package dev.winnow.calcite.internal.plan;

import dev.winnow.calcite.internal.flow.Step;
import java.util.Optional;
import org.apache.calcite.rel.SingleRel;

/**
 * Lets a scan leave out a subquery's ORDER BY that it cannot compute, so that filters can move past
 * it.
 */
final class DropUnknownOrderRule extends MoveStepRule<Step.UnknownOrder> {
  DropUnknownOrderRule() {
    super(Step.UnknownOrder.class, SingleRel.class, "DropUnknownOrderRule");
  }

  @Override
  Optional<MovedSteps> move(Step.UnknownOrder order, MovedSteps moved) {
    return Optional.of(moved.plus(order));
  }
}
