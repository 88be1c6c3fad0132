package dev.winnow.calcite.internal.plan;

import dev.winnow.calcite.internal.flow.Step;

/** Lets a value be computed only for the rows that are taken. */
final class MoveLimitIntoProjectRule extends MoveLimitRule {
  MoveLimitIntoProjectRule() {
    super(ExpensiveProject.class, "MoveLimitIntoProjectRule");
  }

  @Override
  boolean canKeepTo(Step.Limit limit) {
    return limit.order() != null || limit.takesSortKey();
  }
}
