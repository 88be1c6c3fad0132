package dev.winnow.calcite.internal.block;

import dev.winnow.calcite.internal.lex.Span;
import dev.winnow.calcite.internal.lex.Syntax;
import dev.winnow.calcite.internal.lex.Tokens;
import java.util.stream.IntStream;

/**
 * One entry of a WITH clause.
 *
 * @param name in lower case
 * @param definition from the name to the closing parenthesis, with any SEARCH or CYCLE clause
 * @param query the tokens that the whole WITH clause belongs to, from its keyword on
 */
public record CommonTable(String name, Span definition, Span body, Span query, boolean recursive) {
  /** Whether a span names this table. It may be a column of the same name, which errs safely. */
  public boolean isMentioned(Tokens tokens, Span span) {
    return mentions(tokens, span).findAny().isPresent();
  }

  public IntStream mentions(Tokens tokens, Span span) {
    return span.indexes()
        .filter(i -> i != definition.from() && isInScope(tokens, i))
        .filter(i -> tokens.get(i).isName() && tokens.get(i).name().equals(name))
        .filter(i -> !tokens.get(i - 1).is(".") && !tokens.get(i + 1).is("."));
  }

  public boolean isInScope(Tokens tokens, int token) {
    boolean looksAhead =
        token < definition.from()
            && tokens.syntax().has(Syntax.Trait.WITH_LOOKS_AHEAD)
            && tokens.get(token - 1).isAny("FROM", "JOIN", ",", "IN");
    return query.contains(token) && (recursive || looksAhead || token >= definition.to());
  }
}
