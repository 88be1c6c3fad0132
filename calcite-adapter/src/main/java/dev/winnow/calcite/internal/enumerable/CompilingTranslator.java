package dev.winnow.calcite.internal.enumerable;

import static java.util.Objects.requireNonNull;

import dev.winnow.calcite.internal.plan.ApproximateFilter;
import dev.winnow.calcite.internal.plan.ConditionTranslator;
import dev.winnow.calcite.internal.plan.ExpensiveOperator;
import dev.winnow.internal.condition.Condition.Check;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.calcite.DataContext;
import org.apache.calcite.adapter.java.JavaTypeFactory;
import org.apache.calcite.linq4j.QueryProvider;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexExecutable;
import org.apache.calcite.rex.RexExecutorImpl;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.schema.SchemaPlus;
import org.jspecify.annotations.Nullable;

/** Has Calcite compile the expressions round the calls. An input's values are a whole row. */
final class CompilingTranslator extends ConditionTranslator {
  private final RexBuilder builder;
  private final RelDataType rowType;
  private final DataContext context;

  CompilingTranslator(ApproximateFilter filter, DataContext context) {
    this.builder = filter.getCluster().getRexBuilder();
    this.rowType = filter.getRowType();
    this.context = context;
  }

  @Override
  protected UnaryOperator<List<@Nullable Object>> arguments(RexCall call) {
    List<RexNode> operands = call.getOperands();
    ExpensiveOperator.functionOf(call).transport().checkArity(operands.size());
    RexExecutable compiled = RexExecutorImpl.getExecutable(builder, operands, rowType);
    return row -> {
      @Nullable Object[] values = run(compiled, row);
      List<@Nullable Object> arguments = new ArrayList<>();
      for (int i = 0; i < values.length; i++) {
        arguments.add(CalciteValues.toArgument(values[i], operands.get(i).getType()));
      }
      return arguments;
    };
  }

  /** The answers become further columns of the row. */
  @Override
  protected Check check(RexNode predicate, List<RexCall> calls, boolean wanted) {
    RelDataTypeFactory.Builder extended =
        builder.getTypeFactory().builder().addAll(rowType.getFieldList());
    calls.forEach(call -> extended.add("answer", call.getType()));
    RexNode overAnswers =
        predicate.accept(
            new RexShuttle() {
              @Override
              public RexNode visitCall(RexCall call) {
                return calls.contains(call)
                    ? new RexInputRef(rowType.getFieldCount() + calls.indexOf(call), call.getType())
                    : super.visitCall(call);
              }
            });
    RexExecutable compiled =
        RexExecutorImpl.getExecutable(builder, List.of(overAnswers), extended.uniquify().build());
    return Check.each(
        input -> {
          List<@Nullable Object> row = new ArrayList<>(input.values());
          row.addAll(input.answers());
          return run(compiled, row)[0] instanceof Boolean truth && truth == wanted;
        });
  }

  private @Nullable Object[] run(RexExecutable compiled, List<@Nullable Object> row) {
    compiled.setDataContext(new RowContext(context, row));
    return requireNonNull(compiled.execute());
  }

  private record RowContext(DataContext parent, List<@Nullable Object> row) implements DataContext {
    @Override
    public @Nullable SchemaPlus getRootSchema() {
      return parent.getRootSchema();
    }

    @Override
    public JavaTypeFactory getTypeFactory() {
      return parent.getTypeFactory();
    }

    @Override
    public QueryProvider getQueryProvider() {
      return parent.getQueryProvider();
    }

    @Override
    public @Nullable Object get(String name) {
      return name.equals("inputRecord") ? row.toArray() : parent.get(name);
    }
  }
}
