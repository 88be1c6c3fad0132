package dev.winnow.calcite.internal.summary;

import dev.winnow.calcite.internal.block.Call;
import dev.winnow.calcite.internal.block.PureFunctions;
import dev.winnow.calcite.internal.block.TermParser;
import dev.winnow.calcite.internal.lex.Span;
import dev.winnow.calcite.internal.lex.Token;
import dev.winnow.calcite.internal.lex.Tokens;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;

/** Finds the comparison that reads an answer and otherwise only constants. */
final class Comparisons {
  private static final Set<String> COMPARING =
      Set.of("= == <> != < > <= >= LIKE ILIKE IN BETWEEN IS".split(" "));
  private static final Set<String> OTHER_WORDS =
      Set.of("NOT AND NULL TRUE FALSE ESCAPE DISTINCT FROM AS".split(" "));

  private Comparisons() {}

  /**
   * Empty if there is none round the use.
   *
   * @param useAt gives the use of the same answer that starts at a token
   */
  static Optional<Span> round(
      Tokens tokens, Span use, Span root, IntFunction<Optional<Span>> useAt) {
    for (Span inner = use; root.contains(inner); ) {
      Span operand = Operands.round(tokens, inner, root);
      Span leaf =
          new TermParser(tokens, List.of(new Call("", use, List.of())))
              .parse(operand)
              .leaves()
              .filter(each -> each.contains(use))
              .findFirst()
              .orElse(operand);
      if (!readsNothingElse(tokens, leaf, useAt)) {
        return Optional.empty();
      }
      if (tokens.outermost(leaf).anyMatch(i -> tokens.get(i).isAny(COMPARING))) {
        return Optional.of(leaf);
      }
      if (operand.equals(root)) {
        break;
      }
      inner = Operands.parent(tokens, operand);
    }
    return Optional.empty();
  }

  private static boolean readsNothingElse(
      Tokens tokens, Span span, IntFunction<Optional<Span>> useAt) {
    for (int i = span.from(); i < span.to(); i = useAt.apply(i).map(Span::to).orElse(i + 1)) {
      Token token = tokens.get(i);
      boolean isPureCall =
          tokens.get(i + 1).is("(")
              && !PureFunctions.isOther(tokens, i)
              && !token.isAny("SELECT", "VALUES", "EXISTS");
      if (token.isName()
          && useAt.apply(i).isEmpty()
          && !isPureCall
          && !token.isAny(COMPARING)
          && !token.isAny(OTHER_WORDS)
          && !tokens.get(i - 1).isAny("AS", "::")) {
        return false;
      }
    }
    return true;
  }
}
