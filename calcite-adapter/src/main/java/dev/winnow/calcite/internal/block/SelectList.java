package dev.winnow.calcite.internal.block;

import dev.winnow.calcite.internal.lex.Span;
import dev.winnow.calcite.internal.lex.Token;
import dev.winnow.calcite.internal.lex.Tokens;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * What follows SELECT.
 *
 * @param modifiers words such as DISTINCT and TOP, with what belongs to them
 * @param span the items
 */
public record SelectList(Span modifiers, Span span, List<SelectItem> items, boolean isDistinct) {
  private static final Set<String> DISTINCT = Set.of("DISTINCT", "DISTINCTROW", "UNIQUE");
  private static final Set<String> PLAIN_MODIFIERS =
      Set.of(
          "ALL HIGH_PRIORITY STRAIGHT_JOIN SQL_SMALL_RESULT SQL_BIG_RESULT SQL_BUFFER_RESULT SQL_CACHE SQL_NO_CACHE SQL_CALC_FOUND_ROWS"
              .split(" "));

  public static SelectList of(Tokens tokens, Block block) {
    Span clause = block.changesRows() ? Span.EMPTY : block.get(Clause.SELECT);
    int from = clause.from();
    while (from < clause.to() && afterModifier(tokens, from) > from) {
      from = afterModifier(tokens, from);
    }
    int into = tokens.find(clause, "INTO");
    Span modifiers = new Span(clause.from(), from);
    Span items = new Span(from, into < 0 ? clause.to() : into);
    return new SelectList(
        modifiers,
        items,
        tokens.splitAtCommas(items).stream()
            .filter(item -> !item.isEmpty())
            .map(item -> SelectItem.of(tokens, item))
            .toList(),
        tokens.outermost(modifiers).anyMatch(i -> tokens.get(i).isAny(DISTINCT)));
  }

  /** The place of the item that holds a token, from 0; -1 if none does. */
  public int indexAt(int token) {
    return IntStream.range(0, items.size())
        .filter(i -> items.get(i).span().contains(token))
        .findFirst()
        .orElse(-1);
  }

  public boolean hasStarBefore(Tokens tokens, int index) {
    return items.subList(0, index).stream().anyMatch(item -> item.isStar(tokens));
  }

  /** The item with this alias, unless it only hands on a column of that very name. */
  public Optional<SelectItem> aliased(Tokens tokens, String name) {
    return items.stream()
        .filter(item -> name.equals(item.alias()))
        .filter(
            item ->
                !tokens.isDottedName(item.expression())
                    || !tokens.get(item.expression().last()).name().equals(name))
        .findFirst();
  }

  private static int afterModifier(Tokens tokens, int i) {
    Token token = tokens.get(i);
    Token next = tokens.get(i + 1);
    if (token.is("DISTINCT") && next.is("ON")) {
      return tokens.next(i + 2);
    }
    if (token.is("TOP")
        && (next.is("(")
            || next.kind() == Token.Kind.NUMBER
            || next.kind() == Token.Kind.PARAMETER)) {
      int end = tokens.next(i + 1);
      end += tokens.get(end).is("PERCENT") ? 1 : 0;
      return end + (tokens.get(end).is("WITH") ? 2 : 0);
    }
    return token.isAny(DISTINCT) || token.isAny(PLAIN_MODIFIERS) ? i + 1 : i;
  }
}
