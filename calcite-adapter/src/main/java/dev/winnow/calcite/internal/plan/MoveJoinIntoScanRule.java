package dev.winnow.calcite.internal.plan;

import dev.winnow.calcite.internal.flow.Step;
import java.util.Optional;
import org.apache.calcite.rel.SingleRel;

/**
 * Lets a scan list only the rows that find a partner, so that a filter on a joined table saves
 * calls.
 */
final class MoveJoinIntoScanRule extends MoveStepRule<Step.Join> {
  MoveJoinIntoScanRule() {
    super(Step.Join.class, SingleRel.class, "MoveJoinIntoScanRule");
  }

  @Override
  Optional<MovedSteps> move(Step.Join join, MovedSteps moved) {
    if (join.isNullSide()) {
      return Optional.empty(); // a row that goes unanswered would come back as NULLs
    }
    return Optional.of(moved.plus(join));
  }
}
