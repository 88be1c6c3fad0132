package dev.winnow.calcite.internal.plan;

import dev.winnow.calcite.internal.block.Term;
import java.util.List;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.type.SqlTypeName;

/** A predicate round calls that only the backend can evaluate, such as {@code f(x) LIKE 'a%'}. */
public final class BackendPredicate extends OpaqueOperator {
  private final Term.Test test;

  BackendPredicate(String name, Term.Test test) {
    super(name, SqlTypeName.BOOLEAN);
    this.test = test;
  }

  public static List<Term.Test> testsIn(RexNode condition) {
    if (!(condition instanceof RexCall call)) {
      return List.of();
    }
    return call.getOperator() instanceof BackendPredicate predicate
        ? List.of(predicate.test)
        : call.getOperands().stream().flatMap(operand -> testsIn(operand).stream()).toList();
  }

  public Term.Test test() {
    return test;
  }
}
