package dev.winnow.calcite.internal.plan;

import org.apache.calcite.sql.SqlFunction;
import org.apache.calcite.sql.SqlFunctionCategory;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.type.OperandTypes;
import org.apache.calcite.sql.type.ReturnTypes;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeTransforms;

/** A function that takes any operands, and that Calcite must neither fold nor move. */
abstract class OpaqueOperator extends SqlFunction {
  OpaqueOperator(String name, SqlTypeName returns) {
    super(
        name,
        SqlKind.OTHER_FUNCTION,
        ReturnTypes.explicit(returns).andThen(SqlTypeTransforms.FORCE_NULLABLE),
        null,
        OperandTypes.VARIADIC,
        SqlFunctionCategory.USER_DEFINED_FUNCTION);
  }

  @Override
  public final boolean isDeterministic() {
    return false;
  }
}
