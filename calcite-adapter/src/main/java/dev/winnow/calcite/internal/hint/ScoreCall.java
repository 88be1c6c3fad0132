package dev.winnow.calcite.internal.hint;

import static dev.winnow.internal.WinnowException.Kind.BAD_HINT;

import dev.winnow.calcite.internal.lex.Span;
import dev.winnow.calcite.internal.lex.Tokens;
import dev.winnow.internal.WinnowException;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * {@code score=cheap('Is it spam?', body)}.
 *
 * @param function in lower case
 */
public record ScoreCall(String function, List<Argument> arguments) {
  /** A column, or else a constant. Nothing else is taken, so that a hint cannot carry SQL. */
  public record Argument(@Nullable ColumnName column, @Nullable Object constant) {}

  /** Empty for a value that is no call. */
  static Optional<ScoreCall> of(String value) {
    Tokens tokens = new Tokens(value, ColumnName.SYNTAX, true);
    return tokens.isBalanced()
            && tokens.get(0).isName()
            && tokens.get(1).is("(")
            && tokens.next(1) == tokens.all().to()
        ? Optional.of(
            new ScoreCall(
                tokens.get(0).name(),
                tokens.splitAtCommas(tokens.inside(1)).stream()
                    .map(span -> argument(tokens, span))
                    .toList()))
        : Optional.empty();
  }

  /** The same for calls that mean the same. */
  String meaning() {
    return function
        + arguments.stream()
            .map(each -> each.column() == null ? "=" + each.constant() : each.column().folded())
            .toList();
  }

  private static Argument argument(Tokens tokens, Span span) {
    String text = tokens.text(span);
    if (span.size() == 1 && tokens.get(span.from()).isAny("TRUE", "FALSE")) {
      return new Argument(null, Boolean.valueOf(text));
    }
    if (tokens.isDottedName(span)) {
      return new Argument(ColumnName.of(tokens, span), null);
    }
    if (span.size() == 1 && text.matches("(?s)'.*'")) {
      return new Argument(null, text.substring(1, text.length() - 1).replace("''", "'"));
    }
    if (text.matches("-?\\d{1,18}(\\.\\d+)?")) {
      return new Argument(
          null, text.contains(".") ? new BigDecimal(text) : (Object) Long.valueOf(text));
    }
    throw new WinnowException(
        BAD_HINT,
        "The function in score= takes columns and constants, as in score=cheap('Is it spam?',"
            + " body). Compute an expression in a subquery first.");
  }
}
