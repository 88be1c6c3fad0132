package dev.winnow.calcite.internal.plan;

import dev.winnow.ReturnType;
import dev.winnow.internal.calls.DeclaredFunction;
import java.util.List;
import java.util.Locale;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.type.SqlTypeName;

/** A declared function, as Calcite sees it. */
public final class ExpensiveOperator extends OpaqueOperator {
  private final DeclaredFunction function;

  public ExpensiveOperator(DeclaredFunction function) {
    super(function.name().toLowerCase(Locale.ROOT), typeOf(function.returns()));
    this.function = function;
  }

  public static DeclaredFunction functionOf(RexCall call) {
    return ((ExpensiveOperator) call.getOperator()).function;
  }

  /** The expensive calls in an expression, from left to right. */
  public static List<RexCall> callsIn(RexNode expression) {
    if (!(expression instanceof RexCall call)) {
      return List.of();
    }
    return call.getOperator() instanceof ExpensiveOperator
        ? List.of(call)
        : call.getOperands().stream().flatMap(operand -> callsIn(operand).stream()).toList();
  }

  private static SqlTypeName typeOf(ReturnType type) {
    return switch (type) {
      case BOOLEAN -> SqlTypeName.BOOLEAN;
      case INTEGER -> SqlTypeName.BIGINT;
      case DOUBLE -> SqlTypeName.DOUBLE;
      case TEXT -> SqlTypeName.VARCHAR;
    };
  }
}
