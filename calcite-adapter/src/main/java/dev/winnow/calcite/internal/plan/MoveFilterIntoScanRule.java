package dev.winnow.calcite.internal.plan;

import dev.winnow.calcite.internal.flow.Step;
import java.util.Optional;
import org.apache.calcite.rel.SingleRel;

/**
 * Has a scan apply the conditions that are known. The others stay open, and keep a LIMIT from
 * moving.
 */
final class MoveFilterIntoScanRule extends MoveStepRule<Step.Filter> {
  MoveFilterIntoScanRule() {
    super(Step.Filter.class, SingleRel.class, "MoveFilterIntoScanRule");
  }

  @Override
  Optional<MovedSteps> move(Step.Filter filter, MovedSteps moved) {
    return Optional.of(moved.plus(filter));
  }
}
