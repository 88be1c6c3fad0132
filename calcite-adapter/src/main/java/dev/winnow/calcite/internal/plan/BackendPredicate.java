package dev.winnow.calcite.internal.plan;

import dev.winnow.calcite.internal.block.Term;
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

  public static boolean occursIn(RexNode condition) {
    return condition instanceof RexCall call
        && (call.getOperator() instanceof BackendPredicate
            || call.getOperands().stream().anyMatch(BackendPredicate::occursIn));
  }

  public Term.Test test() {
    return test;
  }
}
