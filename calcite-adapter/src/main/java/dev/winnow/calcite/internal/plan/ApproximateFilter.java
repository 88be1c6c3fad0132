package dev.winnow.calcite.internal.plan;

import dev.winnow.calcite.internal.hint.Hint;
import dev.winnow.internal.calls.DeclaredFunction;
import java.util.List;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.RelWriter;
import org.apache.calcite.rel.SingleRel;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexShuttle;

/** A filter that samples, optimises and executes in place of testing every row. */
public class ApproximateFilter extends SingleRel {
  private final RexNode condition;
  private final Hint hint;

  protected ApproximateFilter(RelTraitSet traits, RelNode input, RexNode condition, Hint hint) {
    super(input.getCluster(), traits, input);
    this.condition = condition;
    this.hint = hint;
  }

  public final RexNode condition() {
    return condition;
  }

  public final Hint hint() {
    return hint;
  }

  /** The columns that make up an input: all that the condition reads. */
  public final List<Integer> inputColumns() {
    return RelOptUtil.InputFinder.bits(condition).asList();
  }

  public final List<DeclaredFunction> functions() {
    return ExpensiveOperator.callsIn(condition).stream()
        .map(ExpensiveOperator::functionOf)
        .distinct()
        .toList();
  }

  @Override
  public RelNode copy(RelTraitSet traits, List<RelNode> inputs) {
    return new ApproximateFilter(traits, sole(inputs), condition, hint);
  }

  @Override
  public RelWriter explainTerms(RelWriter writer) {
    super.explainTerms(writer)
        .item("condition", withNames(condition, getRowType()))
        .item("strategy", hint.strategyName());
    hint.options().forEach((name, value) -> writer.itemIf(name, value, !name.equals("strategy")));
    // In a program's own planner the input is no scan, and while it plans it is a vertex.
    if (input.stripped() instanceof CandidateScan scan) {
      scan.moved()
          .limit()
          .ifPresent(
              limit ->
                  writer
                      .item("stopAfterRows", limit.rows().end())
                      .item("order", limit.isSorted() ? "as asked" : "likeliest first"));
    }
    return writer;
  }

  /** An expression with column names where Calcite prints their numbers. */
  static String withNames(RexNode expression, RelDataType row) {
    return expression
        .accept(
            new RexShuttle() {
              @Override
              public RexNode visitInputRef(RexInputRef column) {
                return new RexInputRef(column.getIndex(), column.getType()) {
                  {
                    digest = row.getFieldNames().get(column.getIndex());
                  }
                };
              }
            })
        .toString();
  }
}
