package dev.winnow.calcite.internal.plan;

import static dev.winnow.internal.WinnowException.Kind.UNSUPPORTED;

import dev.winnow.calcite.internal.block.Term;
import dev.winnow.internal.WinnowException;
import dev.winnow.internal.condition.Condition;
import dev.winnow.internal.condition.Condition.Case;
import dev.winnow.internal.condition.Condition.Check;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlKind;
import org.jspecify.annotations.Nullable;

/** Evaluates a skeleton's condition, over inputs whose values are its {@link #scannedColumns}. */
public final class SkeletonTranslator extends ConditionTranslator {
  /** Supplies the check of a predicate that only the backend can evaluate. */
  @FunctionalInterface
  public interface BackendChecks {
    Check of(Term.Test test, boolean readsRow, boolean wanted);
  }

  private final List<Placeholder> columns;
  private final List<Placeholder> scanned;
  private final BackendChecks backend;

  public SkeletonTranslator(CandidateScan scan, RexNode expression, BackendChecks backend) {
    this.columns = scan.columns();
    this.scanned = scannedColumns(scan, expression);
    this.backend = backend;
  }

  /** The parts of an input that the backend has to compute. */
  public static List<Placeholder> scannedColumns(CandidateScan scan, RexNode expression) {
    return RelOptUtil.InputFinder.bits(expression).asList().stream()
        .map(scan.columns()::get)
        .filter(column -> column.kind() != Placeholder.Kind.CONSTANT)
        .toList();
  }

  /** The scanned columns that are compared with an answer, and so have to be numbers. */
  public static List<Placeholder> comparedColumns(ApproximateFilter filter) {
    return comparedIn(filter.condition())
        .map(((CandidateScan) filter.getInput()).columns()::get)
        .filter(column -> column.kind() != Placeholder.Kind.CONSTANT)
        .toList();
  }

  private static Stream<Integer> comparedIn(RexNode node) {
    if (!(node instanceof RexCall call)) {
      return Stream.empty();
    }
    return call.getOperands().stream()
        .flatMap(
            operand ->
                operand instanceof RexInputRef column && call.isA(SqlKind.BINARY_COMPARISON)
                    ? Stream.of(column.getIndex())
                    : comparedIn(operand));
  }

  @Override
  protected UnaryOperator<List<@Nullable Object>> arguments(RexCall call) {
    return arguments(call, columns, scanned);
  }

  /** How a value's call gets its arguments from an input of its scan. */
  public static Condition.CallSite siteOf(CandidateScan scan, RexCall call) {
    return new Condition.CallSite(
        ExpensiveOperator.functionOf(call),
        arguments(call, scan.columns(), scannedColumns(scan, call)));
  }

  private static UnaryOperator<List<@Nullable Object>> arguments(
      RexCall call, List<Placeholder> columns, List<Placeholder> scanned) {
    List<Placeholder> arguments =
        call.getOperands().stream()
            .map(operand -> columns.get(((RexInputRef) operand).getIndex()))
            .toList();

    if (arguments.equals(scanned)) {
      return UnaryOperator.identity();
    }
    return values -> {
      List<@Nullable Object> tuple = new ArrayList<>(arguments.size());
      arguments.forEach(argument -> tuple.add(valueOf(argument, scanned, values)));
      return Collections.unmodifiableList(tuple);
    };
  }

  @Override
  protected Check check(RexNode predicate, List<RexCall> calls, boolean wanted) {
    if (predicate instanceof RexCall call
        && call.getOperator() instanceof BackendPredicate opaque) {
      return backend.of(opaque.test(), call.getOperands().size() > calls.size(), wanted);
    }
    return Check.each(
        input -> {
          Object truth = evaluate(predicate, calls, input);
          return truth != null && isTrue(truth) == wanted;
        });
  }

  private @Nullable Object evaluate(RexNode node, List<RexCall> calls, Case input) {
    if (!(node instanceof RexCall call)) {
      return valueOf(column(node), scanned, input.values());
    }
    if (call.getOperator() instanceof ExpensiveOperator) {
      return input.answers().get(calls.indexOf(call));
    }
    Object left = evaluate(call.getOperands().get(0), calls, input);
    return switch (call.getKind()) {
      case IS_NULL -> left == null;
      case IS_NOT_NULL -> left != null;
      case IS_TRUE -> left != null && isTrue(left);
      case IS_NOT_TRUE -> left == null || !isTrue(left);
      case IS_FALSE -> left != null && !isTrue(left);
      case IS_NOT_FALSE -> left == null || isTrue(left);
      default -> compare(call.getKind(), left, evaluate(call.getOperands().get(1), calls, input));
    };
  }

  private static @Nullable Boolean compare(
      SqlKind kind, @Nullable Object left, @Nullable Object right) {
    if (left == null || right == null) {
      return null;
    }
    int order = order(number(left), number(right));
    return switch (kind) {
      case EQUALS -> order == 0;
      case NOT_EQUALS -> order != 0;
      case LESS_THAN -> order < 0;
      case LESS_THAN_OR_EQUAL -> order <= 0;
      case GREATER_THAN -> order > 0;
      case GREATER_THAN_OR_EQUAL -> order >= 0;
      default -> throw new IllegalStateException("A skeleton holds no " + kind);
    };
  }

  /** As in SQL, a double makes the comparison approximate, and -0 equals 0. */
  private static int order(Number left, Number right) {
    if (left instanceof Double || right instanceof Double) {
      return Double.compare(left.doubleValue() + 0.0, right.doubleValue() + 0.0);
    }
    return new BigDecimal(left.toString()).compareTo(new BigDecimal(right.toString()));
  }

  private static boolean isTrue(Object value) {
    return number(value).longValue() != 0;
  }

  /** Booleans count as 1 and 0, so that {@code f(x) = 1} works on every backend. */
  private static Number number(Object value) {
    if (value instanceof Boolean truth) {
      return truth ? 1L : 0L;
    }
    if (value instanceof Number number) {
      return number;
    }
    throw notANumber();
  }

  public static WinnowException notANumber() {
    return new WinnowException(
        UNSUPPORTED,
        "A function that returns a number or a boolean is compared with a value that is neither."
            + " Cast that value, or declare the function with \"returns: text\".");
  }

  private Placeholder column(RexNode reference) {
    return columns.get(((RexInputRef) reference).getIndex());
  }

  private static @Nullable Object valueOf(
      Placeholder column, List<Placeholder> scanned, List<@Nullable Object> values) {
    return column.kind() == Placeholder.Kind.CONSTANT
        ? column.constant()
        : values.get(scanned.indexOf(column));
  }
}
