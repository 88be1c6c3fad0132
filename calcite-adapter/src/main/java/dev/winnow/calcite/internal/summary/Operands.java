package dev.winnow.calcite.internal.summary;

import dev.winnow.calcite.internal.lex.Span;
import dev.winnow.calcite.internal.lex.Tokens;
import java.util.Set;

/**
 * Takes an expression apart from the inside out, by its parentheses, commas and the words of CASE.
 */
final class Operands {
  private static final Set<String> BORDERS = Set.of(",", "CASE", "WHEN", "THEN", "ELSE", "END");

  private Operands() {}

  /** The longest stretch round a span that has no comma and no word of a CASE round that span. */
  static Span round(Tokens tokens, Span span, Span root) {
    int from = span.from();
    for (int open = 0;
        from > root.from()
            && !tokens.get(from - 1).opens()
            && (open > 0 || tokens.get(from - 1).is("END") || !tokens.get(from - 1).isAny(BORDERS));
        from = tokens.previous(from)) {
      open += tokens.get(from - 1).is("END") ? 1 : tokens.get(from - 1).is("CASE") ? -1 : 0;
    }
    int to = span.to();
    for (int open = 0;
        to < root.to()
            && !tokens.get(to).closes()
            && (open > 0 || tokens.get(to).is("CASE") || !tokens.get(to).isAny(BORDERS));
        to = tokens.next(to)) {
      open += tokens.get(to).is("CASE") ? 1 : tokens.get(to).is("END") ? -1 : 0;
    }
    return new Span(from, to);
  }

  /** The CASE, or the parentheses with any function's name, that such a stretch is a part of. */
  static Span parent(Tokens tokens, Span operand) {
    if (!tokens.get(operand.from() - 1).isAny("CASE", "WHEN", "THEN", "ELSE")) {
      int opening = tokens.enclosing(operand.from());
      boolean isCall =
          tokens.get(opening - 1).isName()
              && !tokens
                  .get(opening - 1)
                  .isAny(
                      "WHEN", "THEN", "ELSE", "CASE", "AND", "OR", "NOT", "IN", "WHERE", "BY",
                      "SELECT", "BETWEEN", "LIKE");
      return new Span(opening - (isCall ? 1 : 0), tokens.next(opening));
    }
    int from = operand.from();
    for (int open = 1; open > 0 && from > 0; from = tokens.previous(from)) {
      open += tokens.get(from - 1).is("END") ? 1 : tokens.get(from - 1).is("CASE") ? -1 : 0;
    }
    int to = operand.to();
    for (int open = 1; open > 0 && to < tokens.all().to(); to = tokens.next(to)) {
      open += tokens.get(to).is("CASE") ? 1 : tokens.get(to).is("END") ? -1 : 0;
    }
    return new Span(from, to);
  }
}
