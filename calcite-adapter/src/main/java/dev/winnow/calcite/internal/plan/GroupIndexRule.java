package dev.winnow.calcite.internal.plan;

import java.util.List;
import org.apache.calcite.plan.RelOptRule;
import org.apache.calcite.plan.RelOptRuleCall;

/** Fetches groups through an index on the group column. */
@SuppressWarnings("deprecation") // RelRule needs an annotation processor for its Config
final class GroupIndexRule extends RelOptRule {
  GroupIndexRule() {
    super(operand(ApproximateFilter.class, operand(CandidateScan.class, none())), "GroupIndexRule");
  }

  @Override
  public void onMatch(RelOptRuleCall call) {
    ApproximateFilter filter = call.rel(0);
    CandidateScan scan = call.rel(1);
    if (scan instanceof GroupIndexScan) {
      return;
    }
    if (filter.hint().isExact() || scan.moved().limit().isPresent()) {
      return; // no group is discarded, or the search needs every input's place
    }
    if (!filter.hint().per().isEmpty()) {
      return; // only a full scan tells which group of those each input is in
    }
    if (!scan.moved().useful().all().isEmpty()) {
      return; // the index is on the block's own table, and knows nothing of the query round it
    }
    if (filter.inputColumns().stream()
        .anyMatch(column -> scan.columns().get(column).kind() == Placeholder.Kind.CONDITION)) {
      return; // in vip OR f(x), only a full scan shows which inputs are decided for free
    }
    scan.skeleton()
        .groupIndex()
        .map(index -> filter.copy(filter.getTraitSet(), List.of(new GroupIndexScan(scan, index))))
        .ifPresent(call::transformTo);
  }
}
