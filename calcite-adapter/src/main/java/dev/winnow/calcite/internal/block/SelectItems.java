package dev.winnow.calcite.internal.block;

import dev.winnow.calcite.internal.lex.Span;
import dev.winnow.calcite.internal.lex.Token;
import dev.winnow.calcite.internal.lex.Tokens;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Works out what an ORDER BY key stands for, since it may name an item of the select list. */
final class SelectItems {
  private static final Set<String> END_EXPRESSION = Set.of("END", "NULL", "TRUE", "FALSE");

  private SelectItems() {}

  /** The key as an expression over the block's tables; null wherever backends might disagree. */
  static @Nullable Span resolve(Tokens tokens, List<Span> items, Span written) {
    Span key = tokens.withoutParentheses(written);
    Token first = tokens.get(key.from());
    if (key.isEmpty()
        || first.isAny("ALL")
        || items.stream().anyMatch(i -> isAlteredStar(tokens, i))) {
      return null;
    }
    if (key.size() == 1 && first.kind() == Token.Kind.NUMBER) {
      return byOrdinal(tokens, items, first.text());
    }
    if (key.size() == 1) {
      return first.isName() ? byName(tokens, items, key) : null;
    }
    boolean collatesOrdinal =
        first.kind() == Token.Kind.NUMBER && tokens.get(key.from() + 1).is("COLLATE");
    return mentionsAlias(tokens, items, key) || collatesOrdinal ? null : key;
  }

  /** Whether an expression holds a name that, inside ORDER BY, could mean a column or an alias. */
  static boolean mentionsAlias(Tokens tokens, List<Span> items, Span expression) {
    Set<String> aliases = new HashSet<>();
    for (Span item : items) {
      Span value = expression(tokens, item);
      String name = tokens.get(item.last()).name();
      if (hasAlias(tokens, item)
          && !(tokens.isDottedName(value) && tokens.get(value.last()).name().equals(name))) {
        aliases.add(name);
      }
    }
    return expression
        .indexes()
        .anyMatch(
            i ->
                tokens.get(i).isName()
                    && !tokens.get(i - 1).is(".")
                    && aliases.contains(tokens.get(i).name()));
  }

  private static @Nullable Span byOrdinal(Tokens tokens, List<Span> items, String digits) {
    int ordinal = digits.matches("\\d{1,5}") ? Integer.parseInt(digits) : 0;
    if (ordinal < 1
        || ordinal > items.size()
        || items.subList(0, ordinal).stream().anyMatch(item -> tokens.get(item.last()).is("*"))) {
      return null;
    }
    return expression(tokens, items.get(ordinal - 1));
  }

  private static @Nullable Span byName(Tokens tokens, List<Span> items, Span key) {
    Token name = tokens.get(key.from());
    List<Span> named = new ArrayList<>();
    for (Span item : items) {
      if (hasAlias(tokens, item) || tokens.isDottedName(item)) {
        Token output = tokens.get(item.last());
        if (output.name().equals(name.name())) {
          if (output.kind() != name.kind() || !output.text().equals(name.text())) {
            return null; // whether "a" is a depends on the backend
          }
          named.add(expression(tokens, item));
        }
      } else if (mentions(tokens, item, name.name()) && namesItself(tokens, item, name)) {
        return null;
      }
    }
    return named.isEmpty() ? key : named.size() == 1 ? named.get(0) : null;
  }

  /** PostgreSQL names {@code x::text} x, and {@code lower(y)} lower. */
  private static boolean namesItself(Tokens tokens, Span item, Token name) {
    return tokens.get(item.from()).name().equals(name.name())
        || item.indexes().anyMatch(i -> tokens.get(i).isAny("::", "CAST", "COLLATE", "[", "CASE"));
  }

  private static boolean isAlteredStar(Tokens tokens, Span item) {
    return item.indexes()
        .anyMatch(
            i ->
                tokens.get(i).is("*")
                    && tokens.get(i + 1).isAny("REPLACE", "RENAME", "EXCLUDE", "EXCEPT"));
  }

  private static boolean mentions(Tokens tokens, Span span, String name) {
    return span.indexes()
        .anyMatch(i -> tokens.get(i).isName() && tokens.get(i).name().equals(name));
  }

  private static boolean hasAlias(Tokens tokens, Span item) {
    Token last = tokens.get(item.last());
    return item.size() > 1
        && last.isName()
        && (tokens.get(item.last() - 1).is("AS")
            || (tokens.endsOperand(item.last() - 1) && !last.isAny(END_EXPRESSION)));
  }

  private static Span expression(Tokens tokens, Span item) {
    if (!hasAlias(tokens, item)) {
      return item;
    }
    return new Span(item.from(), item.last() - (tokens.get(item.last() - 1).is("AS") ? 1 : 0));
  }
}
