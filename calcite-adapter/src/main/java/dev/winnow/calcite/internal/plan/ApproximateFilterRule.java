package dev.winnow.calcite.internal.plan;

import static dev.winnow.internal.WinnowException.Kind.UNSUPPORTED;
import static java.util.Objects.requireNonNull;

import dev.winnow.internal.WinnowException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.calcite.plan.RelOptRule;
import org.apache.calcite.plan.RelOptRuleCall;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.logical.LogicalFilter;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexUtil;

/**
 * Turns a filter on an expensive function into an {@link ApproximateFilter}, and moves the cheap
 * conditions below it so that no call is paid for a row that they reject.
 */
public final class ApproximateFilterRule extends RelOptRule {
  private static final String HINT = "APPROX";

  /** Makes the operator, given the options that the filter's own hints hold. */
  @FunctionalInterface
  public interface Maker {
    ApproximateFilter make(RelNode input, RexNode condition, Map<String, String> options);
  }

  private final Maker maker;

  @SuppressWarnings("deprecation") // RelRule needs an annotation processor for its Config
  public ApproximateFilterRule(Maker maker) {
    super(operand(LogicalFilter.class, any()), "ApproximateFilterRule");
    this.maker = maker;
  }

  @Override
  public void onMatch(RelOptRuleCall call) {
    LogicalFilter filter = call.rel(0);
    if (ExpensiveOperator.callsIn(filter.getCondition()).isEmpty()) {
      return; // nothing to save
    }
    if (RexUtil.containsCorrelation(filter.getCondition())) {
      throw new WinnowException(
          UNSUPPORTED,
          "An expensive function cannot stand in a correlated block. Filter in a WITH entry of its"
              + " own, and join to that.");
    }
    Map<String, String> options = new HashMap<>();
    filter.getHints().stream()
        .filter(hint -> hint.hintName.equalsIgnoreCase(HINT))
        .forEach(hint -> options.putAll(hint.kvOptions));
    Map<Boolean, List<RexNode>> byCheapness =
        conjuncts(filter.getCondition(), options).stream()
            .collect(Collectors.partitioningBy(c -> ExpensiveOperator.callsIn(c).isEmpty()));
    List<RexNode> cheap = requireNonNull(byCheapness.get(true));
    RexBuilder builder = filter.getCluster().getRexBuilder();
    RelNode input =
        cheap.isEmpty()
            ? filter.getInput()
            : LogicalFilter.create(filter.getInput(), RexUtil.composeConjunction(builder, cheap));
    RexNode expensive = RexUtil.composeConjunction(builder, requireNonNull(byCheapness.get(false)));
    call.transformTo(maker.make(input, expensive, options));
  }

  private static List<RexNode> conjuncts(RexNode condition, Map<String, String> options) {
    List<RexNode> conjuncts = new ArrayList<>();
    for (RexNode conjunct : RelOptUtil.conjunctions(condition)) {
      if (conjunct instanceof RexCall marker && marker.getOperator() instanceof HintMarker) {
        options.putAll(HintMarker.options(marker));
        conjuncts.addAll(conjuncts(marker.getOperands().get(0), options));
      } else {
        conjuncts.add(conjunct);
      }
    }
    return conjuncts;
  }
}
