package dev.winnow.calcite.internal.enumerable;

import dev.winnow.calcite.internal.hint.Hint;
import dev.winnow.calcite.internal.plan.ApproximateFilter;
import dev.winnow.calcite.internal.plan.ApproximateFilterRule;
import java.util.List;
import java.util.Map;
import org.apache.calcite.plan.Convention;
import org.apache.calcite.plan.RelOptPlanner;
import org.apache.calcite.plan.RelOptRule;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.plan.volcano.VolcanoPlanner;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rex.RexNode;

/**
 * An {@link ApproximateFilter} in a program's own planner, which brings the rule that makes it run.
 */
public final class ConvertibleFilter extends ApproximateFilter {
  public static final RelOptRule RULE =
      new ApproximateFilterRule(
          (input, condition, options) ->
              new ConvertibleFilter(
                  input.getCluster().traitSetOf(Convention.NONE),
                  input,
                  condition,
                  Hint.of(options, Map.of())));

  private ConvertibleFilter(RelTraitSet traits, RelNode input, RexNode condition, Hint hint) {
    super(traits, input, condition, hint);
  }

  @Override
  public RelNode copy(RelTraitSet traits, List<RelNode> inputs) {
    return new ConvertibleFilter(traits, sole(inputs), condition(), hint());
  }

  @Override
  public void register(RelOptPlanner planner) {
    if (planner instanceof VolcanoPlanner) {
      planner.addRule(EnumerableApproximateFilter.RULE);
    }
  }
}
