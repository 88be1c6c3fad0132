package dev.winnow.calcite.internal.block;

import static dev.winnow.internal.WinnowException.Kind.BAD_HINT;
import static dev.winnow.internal.WinnowException.Kind.UNSUPPORTED;

import dev.winnow.calcite.internal.lex.Span;
import dev.winnow.calcite.internal.lex.Token;
import dev.winnow.calcite.internal.lex.Tokens;
import dev.winnow.internal.WinnowException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Reads {@code winnow_approx(condition, precision, recall, rho)}, the hint that needs no comment.
 */
final class ApproxMarker {
  static final String NAME = "winnow_approx";

  private static final List<String> OPTIONS = List.of("precision", "recall", "rho");
  private static final String EXAMPLE = "winnow_approx(f(x) = 1, 0.9, 0.9, 0.95)";

  private ApproxMarker() {}

  /** Whether a conjunct is the marker and no more; tools that lack booleans add {@code = 1}. */
  static boolean isWhole(Tokens tokens, Call marker, Span conjunct) {
    Span span = tokens.withoutParentheses(conjunct);
    if (tokens.get(span.last() - 1).is("=")
        && Set.of("1", "TRUE").contains(tokens.get(span.last()).text())) {
      span = tokens.withoutParentheses(new Span(span.from(), span.to() - 2));
    }
    return span.equals(marker.span());
  }

  static WrittenHint hint(Tokens tokens, Call marker) {
    List<Span> arguments = marker.arguments();
    if (arguments.size() < 2 || arguments.size() > 4) {
      throw new WinnowException(
          BAD_HINT, "winnow_approx takes a condition, precision, recall and rho: " + EXAMPLE);
    }
    Map<String, String> options = new HashMap<>();
    Map<String, Integer> parameters = new HashMap<>();
    for (int i = 1; i < arguments.size(); i++) {
      Span argument = tokens.withoutParentheses(arguments.get(i));
      Token first = tokens.get(argument.from());
      if (argument.size() == 1 && first.kind() == Token.Kind.PARAMETER) {
        parameters.put(OPTIONS.get(i - 1), first.parameter());
      } else {
        options.put(OPTIONS.get(i - 1), tokens.text(argument).replace("'", ""));
      }
    }
    return new WrittenHint(options, parameters);
  }

  static WinnowException misplaced() {
    return new WinnowException(
        UNSUPPORTED,
        "winnow_approx may stand once in a WHERE clause, and not under NOT or OR. Put the whole"
            + " condition inside it, as in winnow_approx(vip OR NOT f(x), 0.9, 0.9, 0.95).");
  }
}
