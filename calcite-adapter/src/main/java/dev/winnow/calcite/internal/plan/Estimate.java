package dev.winnow.calcite.internal.plan;

import dev.winnow.calcite.internal.flow.Step;
import java.util.List;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.RelWriter;
import org.apache.calcite.rel.SingleRel;
import org.apache.calcite.rel.type.RelDataType;

/**
 * Gives an aggregate's numbers with intervals, from the answers for a sample of its scan's inputs.
 */
public final class Estimate extends SingleRel {
  private final Step.Aggregate aggregate;

  Estimate(RelNode scan, Step.Aggregate aggregate, RelDataType rowType) {
    super(scan.getCluster(), scan.getTraitSet(), scan);
    this.aggregate = aggregate;
    this.rowType = rowType;
  }

  @Override
  public RelNode copy(RelTraitSet traits, List<RelNode> inputs) {
    return new Estimate(sole(inputs), aggregate, getRowType());
  }

  @Override
  public RelWriter explainTerms(RelWriter writer) {
    super.explainTerms(writer);
    aggregate.terms().forEach((name, text) -> writer.item(name, Skeleton.shortened(text)));
    return writer;
  }
}
