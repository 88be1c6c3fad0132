package dev.winnow.calcite.internal.plan;

import java.util.Collection;
import java.util.List;
import java.util.function.Supplier;
import org.apache.calcite.sql.SqlFunctionCategory;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.SqlOperatorTable;
import org.apache.calcite.sql.SqlSyntax;
import org.apache.calcite.sql.validate.SqlNameMatcher;
import org.jspecify.annotations.Nullable;

/** Looks Winnow's operators up by name in any letter case. They hide others of the same name. */
public final class OperatorTable implements SqlOperatorTable {
  private final Supplier<Collection<SqlOperator>> operators;

  public OperatorTable(Supplier<Collection<SqlOperator>> operators) {
    this.operators = operators;
  }

  @Override
  public void lookupOperatorOverloads(
      SqlIdentifier name,
      @Nullable SqlFunctionCategory category,
      SqlSyntax syntax,
      List<SqlOperator> found,
      SqlNameMatcher matcher) {
    if (!name.isSimple() || syntax != SqlSyntax.FUNCTION) {
      return;
    }
    Collection<SqlOperator> all = operators.get();
    all.stream()
        .filter(operator -> operator.getName().equals(name.getSimple()))
        .findFirst()
        .or(
            () ->
                all.stream()
                    .filter(o -> o.getName().equalsIgnoreCase(name.getSimple()))
                    .findFirst())
        .ifPresent(
            operator -> {
              found.clear();
              found.add(operator);
            });
  }

  @Override
  public List<SqlOperator> getOperatorList() {
    return List.copyOf(operators.get());
  }
}
