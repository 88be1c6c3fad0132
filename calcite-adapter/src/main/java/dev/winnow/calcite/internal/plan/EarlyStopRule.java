package dev.winnow.calcite.internal.plan;

import dev.winnow.calcite.internal.flow.Step;

/** Lets a filter stop once it has found the rows that are taken. */
final class EarlyStopRule extends MoveLimitRule {
  EarlyStopRule() {
    super(ApproximateFilter.class, "EarlyStopRule");
  }

  @Override
  boolean canKeepTo(Step.Limit limit) {
    return limit.order() != null;
  }
}
