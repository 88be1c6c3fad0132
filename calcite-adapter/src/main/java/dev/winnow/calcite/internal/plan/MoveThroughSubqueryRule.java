package dev.winnow.calcite.internal.plan;

import dev.winnow.calcite.internal.flow.Step;
import java.util.Optional;
import org.apache.calcite.rel.SingleRel;

/**
 * Lets a scan read its operator's block as the query round it does: as a subquery or a WITH entry.
 */
final class MoveThroughSubqueryRule extends MoveStepRule<Step.Entry> {
  MoveThroughSubqueryRule() {
    super(Step.Entry.class, SingleRel.class, "MoveThroughSubqueryRule");
  }

  @Override
  Optional<MovedSteps> move(Step.Entry entry, MovedSteps moved) {
    if (moved.limit().isPresent()) {
      return Optional.empty(); // a filter below the LIMIT would change which rows it takes
    }
    if (moved.skipsJoin()) {
      return Optional.empty(); // the subquery's columns may come from the other side
    }
    return Optional.of(moved.plus(entry));
  }
}
