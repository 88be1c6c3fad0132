package dev.winnow.calcite.internal.request;

import static dev.winnow.internal.WinnowException.Kind.BAD_HINT;
import static dev.winnow.internal.WinnowException.Kind.UNSUPPORTED;

import dev.winnow.calcite.internal.block.Block;
import dev.winnow.calcite.internal.block.Call;
import dev.winnow.calcite.internal.hint.HintComment;
import dev.winnow.calcite.internal.lex.Span;
import dev.winnow.calcite.internal.lex.Token;
import dev.winnow.calcite.internal.lex.Tokens;
import dev.winnow.internal.WinnowException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Reads {@code winnow_approx(condition, precision, recall, rho)}, the hint that needs no comment.
 */
public final class ApproxMarker {
  public static final String NAME = "winnow_approx";

  private static final List<String> OPTIONS = List.of("precision", "recall", "rho");
  private static final String EXAMPLE = "winnow_approx(f(x) = 1, 0.9, 0.9, 0.95)";

  private static final String TRUTH_TYPE = "BOOLEAN|BOOL|BIT|SIGNED|UNSIGNED|INTEGER|INT";
  private static final Pattern TRUTH_SUFFIX =
      Pattern.compile(" (= (1|TRUE)|IS TRUE|(<>|!=) (0|FALSE)|> 0|:: (" + TRUTH_TYPE + "))$");

  private ApproxMarker() {}

  /**
   * Whether a conjunct is the marker and no more, but for what tools add to make it a condition.
   */
  static boolean isWhole(Tokens tokens, Call marker, Span conjunct) {
    Span span = tokens.withoutParentheses(conjunct);
    if (span.equals(marker.span()) || !span.contains(marker.span().from())) {
      return span.equals(marker.span());
    }
    String shape =
        tokens.outermost(span).mapToObj(i -> tokens.get(i).text()).collect(Collectors.joining(" "));
    Matcher suffix = TRUTH_SUFFIX.matcher(shape);
    if (suffix.find()) {
      int words = suffix.group(1).split(" ").length;
      return isWhole(tokens, marker, new Span(span.from(), span.to() - words));
    }
    if (shape.matches("(1|TRUE) = .*")) {
      return isWhole(tokens, marker, new Span(span.from() + 2, span.to()));
    }
    if (shape.matches("CASE WHEN .* THEN (1|TRUE) ELSE (0|FALSE) END")) {
      return isWhole(tokens, marker, new Span(span.from() + 2, span.to() - 5));
    }
    return shape.equals("CAST (")
        && tokens.get(span.last() - 2).is("AS")
        && tokens.get(span.last() - 1).text().matches(TRUTH_TYPE)
        && isWhole(tokens, marker, new Span(span.from() + 2, span.last() - 2));
  }

  static WrittenHint hint(Tokens tokens, Call marker, Block block) {
    List<Span> arguments = marker.arguments();
    if (arguments.size() < 2 || arguments.size() > 4) {
      throw new WinnowException(
          BAD_HINT,
          "winnow_approx takes a condition, precision, recall and rho: "
              + EXAMPLE
              + ". Or it takes a condition and a hint's options as a text: 'error=0.05'.");
    }
    Token last = tokens.get(arguments.get(1).last());
    if (arguments.size() == 2
        && arguments.get(1).size() == 1
        && last.kind() == Token.Kind.STRING
        && last.text().matches("(?s)'.*=.*'")) {
      String written = last.text().substring(1, last.text().length() - 1).replace("''", "'");
      return new WrittenHint(HintComment.optionsIn(written), Map.of(), block);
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
    return new WrittenHint(options, parameters, block);
  }

  static WinnowException misplaced() {
    return new WinnowException(
        UNSUPPORTED,
        "winnow_approx may stand once in a WHERE clause, and not under NOT or OR. Put the whole"
            + " condition inside it, as in winnow_approx(vip OR NOT f(x), 0.9, 0.9, 0.95).");
  }
}
