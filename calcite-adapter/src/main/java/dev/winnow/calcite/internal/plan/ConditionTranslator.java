package dev.winnow.calcite.internal.plan;

import dev.winnow.internal.condition.Condition;
import dev.winnow.internal.condition.Condition.CallSite;
import dev.winnow.internal.condition.Condition.Check;
import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlKind;
import org.jspecify.annotations.Nullable;

/** Turns a planned condition into one that can be evaluated; subclasses supply the predicates. */
public abstract class ConditionTranslator {
  /** How to get a call's arguments from an input's values. */
  protected abstract UnaryOperator<List<@Nullable Object>> arguments(RexCall call);

  /**
   * How to tell whether a predicate has the wanted truth value.
   *
   * @param calls the expensive calls in the predicate, in the order of a case's answers
   */
  protected abstract Check check(RexNode predicate, List<RexCall> calls, boolean wanted);

  public final Condition translate(RexNode condition) {
    return translate(condition, true);
  }

  /** De Morgan's laws hold in SQL's three-valued logic too. */
  private Condition translate(RexNode node, boolean wanted) {
    if (node instanceof RexCall not && node.isA(SqlKind.NOT)) {
      return translate(not.getOperands().get(0), !wanted);
    }
    if (node instanceof RexCall junction && (node.isA(SqlKind.AND) || node.isA(SqlKind.OR))) {
      List<Condition> parts =
          junction.getOperands().stream().map(part -> translate(part, wanted)).toList();
      return node.isA(SqlKind.AND) == wanted ? new Condition.All(parts) : new Condition.Any(parts);
    }
    List<RexCall> calls = ExpensiveOperator.callsIn(node);
    List<CallSite> sites =
        calls.stream()
            .map(call -> new CallSite(ExpensiveOperator.functionOf(call), arguments(call)))
            .toList();
    Check check = check(node, calls, wanted);
    return new Condition.Test(check.equals(Check.NEVER) ? List.of() : sites, check);
  }
}
