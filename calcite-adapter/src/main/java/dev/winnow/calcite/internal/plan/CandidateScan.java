package dev.winnow.calcite.internal.plan;

import java.util.List;
import java.util.stream.Collectors;
import org.apache.calcite.plan.Convention;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.rel.AbstractRelNode;
import org.apache.calcite.rel.RelWriter;
import org.apache.calcite.rel.type.RelDataType;

/** Has the backend list the distinct inputs among the rows that pass the cheap conditions. */
public sealed class CandidateScan extends AbstractRelNode permits GroupIndexScan {
  private final Skeleton skeleton;
  private final List<Placeholder> conditions;

  private final MovedSteps moved;

  CandidateScan(
      RelOptCluster cluster, Skeleton skeleton, List<Placeholder> conditions, MovedSteps moved) {
    super(cluster, cluster.traitSetOf(Convention.NONE));
    this.skeleton = skeleton;
    this.moved = moved;
    this.conditions = List.copyOf(conditions);
  }

  /** The cheap conditions, which the backend applies. */
  public final List<Placeholder> conditions() {
    return conditions;
  }

  /** What each column stands for. */
  public final List<Placeholder> columns() {
    return skeleton.placeholders();
  }

  public final MovedSteps moved() {
    return moved;
  }

  final CandidateScan with(MovedSteps steps) {
    return new CandidateScan(getCluster(), skeleton, conditions, steps);
  }

  final Skeleton skeleton() {
    return skeleton;
  }

  @Override
  protected final RelDataType deriveRowType() {
    return skeleton.rowType(getCluster().getTypeFactory());
  }

  @Override
  public RelWriter explainTerms(RelWriter writer) {
    String where = conditions.stream().map(Placeholder::label).collect(Collectors.joining(" AND "));
    return super.explainTerms(writer)
        .itemIf("cheapConditions", where, !conditions.isEmpty())
        .itemIf(
            "moved",
            moved.all().stream()
                .map(step -> StepNode.describe(step, skeleton.tokens()))
                .collect(Collectors.joining("; ")),
            !moved.all().isEmpty());
  }
}
