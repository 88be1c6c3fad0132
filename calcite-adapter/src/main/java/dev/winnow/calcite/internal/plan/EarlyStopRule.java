package dev.winnow.calcite.internal.plan;

import static java.util.Objects.requireNonNull;

import org.apache.calcite.plan.RelOptRule;
import org.apache.calcite.plan.RelOptRuleCall;
import org.apache.calcite.rel.logical.LogicalSort;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.jspecify.annotations.Nullable;

/** Lets the filter stop once it has the rows that a LIMIT takes. */
@SuppressWarnings("deprecation") // RelRule needs an annotation processor for its Config
final class EarlyStopRule extends RelOptRule {
  EarlyStopRule() {
    super(operand(LogicalSort.class, operand(ApproximateFilter.class, any())), "EarlyStopRule");
  }

  @Override
  public void onMatch(RelOptRuleCall call) {
    LogicalSort sort = call.rel(0);
    ApproximateFilter filter = call.rel(1);
    boolean sorted = !sort.getCollation().getFieldCollations().isEmpty();
    call.transformTo(
        filter.withPage(
            new ApproximateFilter.Page(amount(sort.offset), amount(sort.fetch), sorted)));
  }

  private static long amount(@Nullable RexNode node) {
    return node == null ? 0 : requireNonNull(((RexLiteral) node).getValueAs(Long.class));
  }
}
