package dev.winnow.calcite.internal.plan;

import dev.winnow.calcite.internal.block.RowLimit;
import dev.winnow.calcite.internal.flow.Step;
import java.util.Optional;
import org.apache.calcite.rel.SingleRel;

/** What both operators need before a LIMIT, EXISTS or the client's row limit can move into them. */
abstract class MoveLimitRule extends MoveStepRule<Step.Limit> {
  MoveLimitRule(Class<? extends SingleRel> operator, String name) {
    super(Step.Limit.class, operator, name);
  }

  /** Whether the operator can make the answer take the very rows that it has dealt with. */
  abstract boolean canKeepTo(Step.Limit limit);

  @Override
  final Optional<MovedSteps> move(Step.Limit limit, MovedSteps moved) {
    if (moved.hasOpenConditions()) {
      return Optional.empty(); // the first rows might yet be filtered out
    }
    if (!limit.isSorted()
        && limit.cause() != Step.Limit.Cause.EXISTS
        && !moved.ofKind(Step.UnknownOrder.class).isEmpty()) {
      return Optional.empty(); // it takes the rows in a subquery's order, which is not known yet
    }
    if (!canKeepTo(limit)) {
      return Optional.empty();
    }
    Step.Limit earlier = moved.limit().orElse(null);
    if (earlier == null) {
      return Optional.of(moved.plus(limit));
    }
    // Only the client or EXISTS can follow a block's own LIMIT directly, and neither skips rows.
    RowLimit rows = earlier.rows();
    return Optional.of(
        limit.rows().count() >= rows.count()
            ? moved
            : moved
                .withoutLimit()
                .plus(
                    new Step.Limit(
                        earlier.block(),
                        new RowLimit(rows.offset(), limit.rows().count(), rows.offsetToken()),
                        limit.cause() == Step.Limit.Cause.EXISTS ? earlier.cause() : limit.cause(),
                        earlier.order(),
                        earlier.takesSortKey())));
  }
}
