package dev.winnow.calcite.internal.enumerable;

import dev.winnow.calcite.internal.plan.ApproximateFilter;
import java.lang.reflect.Method;
import java.util.List;
import org.apache.calcite.DataContext;
import org.apache.calcite.adapter.enumerable.EnumerableConvention;
import org.apache.calcite.adapter.enumerable.EnumerableRel;
import org.apache.calcite.adapter.enumerable.EnumerableRelImplementor;
import org.apache.calcite.adapter.enumerable.JavaRowFormat;
import org.apache.calcite.adapter.enumerable.PhysType;
import org.apache.calcite.adapter.enumerable.PhysTypeImpl;
import org.apache.calcite.linq4j.Enumerable;
import org.apache.calcite.linq4j.Linq4j;
import org.apache.calcite.linq4j.tree.BlockBuilder;
import org.apache.calcite.linq4j.tree.Expression;
import org.apache.calcite.linq4j.tree.Expressions;
import org.apache.calcite.linq4j.tree.Types;
import org.apache.calcite.plan.Convention;
import org.apache.calcite.plan.RelOptRule;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.convert.ConverterRule;
import org.jspecify.annotations.Nullable;

/** An {@link ApproximateFilter} that runs in Calcite's own engine. */
public final class EnumerableApproximateFilter extends ApproximateFilter implements EnumerableRel {
  public static final RelOptRule RULE =
      ConverterRule.Config.INSTANCE
          .withConversion(
              ApproximateFilter.class,
              Convention.NONE,
              EnumerableConvention.INSTANCE,
              "EnumerableApproximateFilterRule")
          .withRuleFactory(Conversion::new)
          .toRule(Conversion.class);

  private static final Method FILTER =
      Types.lookupMethod(
          EnumerableApproximateFilter.class, "filter", Enumerable.class, DataContext.class);

  private EnumerableApproximateFilter(RelTraitSet traits, RelNode input, ApproximateFilter filter) {
    super(traits, input, filter.condition(), filter.hint());
  }

  @Override
  public RelNode copy(RelTraitSet traits, List<RelNode> inputs) {
    return new EnumerableApproximateFilter(traits, sole(inputs), this);
  }

  @Override
  public Result implement(EnumerableRelImplementor implementor, Prefer preference) {
    BlockBuilder code = new BlockBuilder();
    Result child = implementor.visitChild(this, 0, (EnumerableRel) getInput(), Prefer.ARRAY);
    Expression rows =
        child.physType.convertTo(code.append("rows", child.block), JavaRowFormat.ARRAY);
    Expression operator = implementor.stash(this, EnumerableApproximateFilter.class);
    code.add(Expressions.return_(null, Expressions.call(operator, FILTER, rows, DataContext.ROOT)));
    PhysType arrays =
        PhysTypeImpl.of(implementor.getTypeFactory(), getRowType(), JavaRowFormat.ARRAY, false);
    return implementor.result(arrays, code.toBlock());
  }

  /** Called by the generated code. */
  public Enumerable<@Nullable Object[]> filter(
      Enumerable<@Nullable Object[]> rows, DataContext context) {
    return Linq4j.asEnumerable(new RowFilter(this, context).apply(rows.toList()));
  }

  private static final class Conversion extends ConverterRule {
    Conversion(Config config) {
      super(config);
    }

    @Override
    public RelNode convert(RelNode node) {
      ApproximateFilter filter = (ApproximateFilter) node;
      RelNode input = filter.getInput();
      return new EnumerableApproximateFilter(
          filter.getTraitSet().replace(EnumerableConvention.INSTANCE),
          convert(input, input.getTraitSet().replace(EnumerableConvention.INSTANCE)),
          filter);
    }
  }
}
