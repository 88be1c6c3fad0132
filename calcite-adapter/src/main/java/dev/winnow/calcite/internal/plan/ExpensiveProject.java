package dev.winnow.calcite.internal.plan;

import java.util.List;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.RelWriter;
import org.apache.calcite.rel.SingleRel;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexCall;

/** Gets one call's answer for each input of its scan. */
public final class ExpensiveProject extends SingleRel {
  private final RexCall call;

  ExpensiveProject(RelNode input, RexCall call, RelDataType rowType) {
    super(input.getCluster(), input.getTraitSet(), input);
    this.call = call;
    this.rowType = rowType;
  }

  public RexCall call() {
    return call;
  }

  @Override
  public RelNode copy(RelTraitSet traits, List<RelNode> inputs) {
    return new ExpensiveProject(sole(inputs), call, getRowType());
  }

  @Override
  public RelWriter explainTerms(RelWriter writer) {
    return super.explainTerms(writer)
        .item("value", ApproximateFilter.withNames(call, input.getRowType()));
  }
}
