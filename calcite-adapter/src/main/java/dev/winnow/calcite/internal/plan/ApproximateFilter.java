package dev.winnow.calcite.internal.plan;

import dev.winnow.calcite.internal.hint.Hint;
import dev.winnow.internal.calls.DeclaredFunction;
import java.util.List;
import java.util.Optional;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.RelWriter;
import org.apache.calcite.rel.SingleRel;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexShuttle;
import org.jspecify.annotations.Nullable;

/** A filter that samples, optimises and executes in place of testing every row. */
public class ApproximateFilter extends SingleRel {
  private final RexNode condition;
  private final Hint hint;
  private final @Nullable Page page;

  /** The matching rows that are wanted, if not all are. */
  public record Page(long offset, long count, boolean sorted) {
    public long end() {
      return offset + count;
    }
  }

  protected ApproximateFilter(
      RelTraitSet traits, RelNode input, RexNode condition, Hint hint, @Nullable Page page) {
    super(input.getCluster(), traits, input);
    this.condition = condition;
    this.hint = hint;
    this.page = page;
  }

  public final RexNode condition() {
    return condition;
  }

  public final Hint hint() {
    return hint;
  }

  public final Optional<Page> page() {
    return Optional.ofNullable(page);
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

  ApproximateFilter withPage(Page wanted) {
    return new ApproximateFilter(traitSet, input, condition, hint, wanted);
  }

  @Override
  public RelNode copy(RelTraitSet traits, List<RelNode> inputs) {
    return new ApproximateFilter(traits, sole(inputs), condition, hint, page);
  }

  @Override
  public RelWriter explainTerms(RelWriter writer) {
    super.explainTerms(writer)
        .item("condition", withNames(condition, getRowType()))
        .item("strategy", hint.strategyName());
    hint.options().forEach((name, value) -> writer.itemIf(name, value, !name.equals("strategy")));
    if (page != null) {
      writer
          .item("stopAfterRows", page.end())
          .item("order", page.sorted() ? "as asked" : "likeliest first");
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
