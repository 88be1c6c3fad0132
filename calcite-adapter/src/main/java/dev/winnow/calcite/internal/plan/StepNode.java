package dev.winnow.calcite.internal.plan;

import dev.winnow.calcite.internal.flow.Step;
import dev.winnow.calcite.internal.lex.Tokens;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.RelWriter;
import org.apache.calcite.rel.SingleRel;

/** A {@link Step} in Calcite's plan. */
final class StepNode extends SingleRel {
  private final Step step;
  private final Tokens tokens;

  StepNode(RelNode input, Step step, Tokens tokens) {
    super(input.getCluster(), input.getTraitSet(), input);
    this.step = step;
    this.tokens = tokens;
  }

  Step step() {
    return step;
  }

  @Override
  public RelNode copy(RelTraitSet traits, List<RelNode> inputs) {
    return new StepNode(sole(inputs), step, tokens);
  }

  @Override
  public String getRelTypeName() {
    return step instanceof Step.Entry ? "Subquery" : step.getClass().getSimpleName();
  }

  @Override
  public RelWriter explainTerms(RelWriter writer) {
    return super.explainTerms(writer).item("of", describe(step, tokens));
  }

  static String describe(Step step, Tokens tokens) {
    if (step instanceof Step.Entry entry) {
      return "as "
          + (entry.item().reference().isEmpty()
              ? "a subquery"
              : tokens.text(entry.item().reference()));
    }
    if (step instanceof Step.Join join) {
      return join.isNullSide()
          ? "the null side of a join"
          : join.isKnown() ? "a join" : "its own side of a join";
    }
    if (step instanceof Step.Filter filter) {
      return Stream.concat(
              filter.known().stream().map(span -> Skeleton.shortened(tokens.text(span))),
              filter.open().stream().map(span -> "later " + Skeleton.shortened(tokens.text(span))))
          .collect(Collectors.joining(" AND "));
    }
    if (step instanceof Step.Limit limit) {
      return (limit.cause() == Step.Limit.Cause.EXISTS
          ? "EXISTS"
          : "first " + limit.rows().end() + " rows");
    }
    if (step instanceof Step.Barrier barrier) {
      return barrier.obstacle().name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
    if (step instanceof Step.Aggregate aggregate) {
      return aggregate.terms().toString();
    }
    return step instanceof Step.Unread ? "a column" : "a later order";
  }
}
