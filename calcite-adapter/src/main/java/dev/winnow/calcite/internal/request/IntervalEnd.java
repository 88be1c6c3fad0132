package dev.winnow.calcite.internal.request;

import static dev.winnow.internal.WinnowException.Kind.UNSUPPORTED;

import dev.winnow.calcite.internal.block.Aggregation;
import dev.winnow.calcite.internal.block.Call;
import dev.winnow.calcite.internal.lex.Span;
import dev.winnow.calcite.internal.lex.Splice;
import dev.winnow.calcite.internal.lex.Sql;
import dev.winnow.calcite.internal.lex.Tokens;
import dev.winnow.internal.WinnowException;

/**
 * A call of {@code winnow_low} or {@code winnow_high}.
 *
 * @param aggregate its argument
 */
public record IntervalEnd(Call call, Span aggregate) {
  private static final String LOW = "winnow_low";
  private static final String HIGH = "winnow_high";

  static boolean isName(String name) {
    return name.equals(LOW) || name.equals(HIGH);
  }

  static IntervalEnd of(Tokens tokens, Call call) {
    Span argument =
        call.arguments().size() == 1
            ? tokens.withoutParentheses(call.arguments().get(0))
            : Span.EMPTY;
    if (argument.isEmpty()
        || !Aggregation.isAggregate(tokens, argument.from())
        || Aggregation.afterOptions(tokens, argument.from() + 1) != argument.to()) {
      throw new WinnowException(
          UNSUPPORTED,
          "%s takes one aggregate, as in %s(count(*)). Put any arithmetic round it, and call it in the SELECT that aggregates."
              .formatted(call.function(), call.function()));
    }
    return new IntervalEnd(call, argument);
  }

  public boolean isLow() {
    return call.function().equals(LOW);
  }

  /** Leaves the aggregate, which is both ends of an exact answer. */
  void writeExact(Splice splice) {
    splice.replace(Span.of(call.span().from()), Sql.EMPTY);
  }
}
