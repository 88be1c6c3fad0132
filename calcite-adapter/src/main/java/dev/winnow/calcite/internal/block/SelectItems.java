package dev.winnow.calcite.internal.block;

import dev.winnow.calcite.internal.lex.Span;
import dev.winnow.calcite.internal.lex.Token;
import dev.winnow.calcite.internal.lex.Tokens;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Works out what an ORDER BY key stands for, since it may name an item of the select list. */
final class SelectItems {
  private SelectItems() {}

  /** The key as an expression over the block's tables; null wherever backends might disagree. */
  static @Nullable Span resolve(Tokens tokens, SelectList list, Span written) {
    Span key = tokens.withoutParentheses(written);
    Token first = tokens.get(key.from());
    if (key.isEmpty()
        || first.isAny("ALL")
        || list.items().stream()
            .anyMatch(item -> item.isStar(tokens) && item.star(tokens) < item.span().last())) {
      return null;
    }
    if (key.size() == 1 && first.kind() == Token.Kind.NUMBER) {
      return byOrdinal(tokens, list, first.text());
    }
    if (key.size() == 1) {
      return first.isName() ? byName(tokens, list, key) : null;
    }
    boolean mayBeOrdinal =
        (first.kind() == Token.Kind.NUMBER && tokens.get(key.from() + 1).is("COLLATE"))
            || (first.is("+") && key.size() == 2);
    return mentionsAlias(tokens, list, key) || mayBeOrdinal ? null : key;
  }

  /** Whether an expression holds a name that, inside ORDER BY, could mean a column or an alias. */
  static boolean mentionsAlias(Tokens tokens, SelectList list, Span expression) {
    return expression
        .indexes()
        .anyMatch(
            i -> tokens.isBareName(i) && list.aliased(tokens, tokens.get(i).name()).isPresent());
  }

  private static @Nullable Span byOrdinal(Tokens tokens, SelectList list, String digits) {
    int ordinal = digits.matches("\\d{1,5}") ? Integer.parseInt(digits) : 0;
    return ordinal < 1 || ordinal > list.items().size() || list.hasStarBefore(tokens, ordinal)
        ? null
        : list.items().get(ordinal - 1).expression();
  }

  private static @Nullable Span byName(Tokens tokens, SelectList list, Span key) {
    Token name = tokens.get(key.from());
    List<Span> named = new ArrayList<>();
    for (SelectItem item : list.items()) {
      Token output = tokens.get(item.span().last());
      if (name.name()
          .equals(
              item.alias() == null && tokens.isDottedName(item.span())
                  ? output.name()
                  : item.alias())) {
        if (output.kind() != name.kind() || !output.text().equals(name.text())) {
          return null; // whether "a" is a depends on the backend
        }
        named.add(item.expression());
      } else if (item.alias() == null
          && !tokens.isDottedName(item.span())
          && mayBeNamed(tokens, item.span(), name)) {
        return null;
      }
    }
    return named.isEmpty() ? key : named.size() == 1 ? named.get(0) : null;
  }

  /**
   * PostgreSQL names {@code x::text} x and {@code lower(y)} lower, and others take the whole text.
   */
  private static boolean mayBeNamed(Tokens tokens, Span item, Token name) {
    return name.text().contains("(")
        || tokens.get(item.from()).name().equals(name.name())
        || (item.indexes()
                .anyMatch(i -> tokens.get(i).isName() && tokens.get(i).name().equals(name.name()))
            && item.indexes()
                .anyMatch(i -> tokens.get(i).isAny("::", "CAST", "COLLATE", "[", "CASE")));
  }
}
