package dev.winnow.calcite.internal.hint;

import static dev.winnow.internal.WinnowException.Kind.BAD_HINT;

import dev.winnow.calcite.internal.lex.Span;
import dev.winnow.calcite.internal.lex.Syntax;
import dev.winnow.calcite.internal.lex.Token.Kind;
import dev.winnow.calcite.internal.lex.Tokens;
import dev.winnow.internal.WinnowException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A column or a table that a hint names.
 *
 * @param parts the dotted parts, without their quotes
 * @param quoted for each part, whether it was quoted
 */
public record ColumnName(List<String> parts, List<Boolean> quoted) {
  static final Syntax SYNTAX = Syntax.of(Syntax.Trait.BACKTICK_NAMES, Syntax.Trait.BRACKET_NAMES);

  /** Reads {@code a}, {@code t."b c"} or {@code (a, b)}: names only, so a hint cannot carry SQL. */
  static List<ColumnName> listOf(String option, String value) {
    Tokens tokens = new Tokens(value, SYNTAX, true);
    if (tokens.isBalanced()
        && tokens.all().size() > 1
        && tokens.all().indexes().allMatch(i -> tokens.get(i).kind() == Kind.WORD)) {
      return List.of(new ColumnName(List.of(value), List.of(true))); // was 'two words'
    }
    List<Span> items =
        tokens.isBalanced()
            ? tokens.splitAtCommas(tokens.withoutParentheses(tokens.all()))
            : List.of();
    List<ColumnName> names = new ArrayList<>();
    for (Span item : items) {
      String text = tokens.text(item);
      if (tokens.isDottedName(item)) {
        names.add(of(tokens, item));
      } else if (item.size() == 1 && text.length() > 2 && text.startsWith("'")) {
        names.addAll(listOf(option, text.substring(1, text.length() - 1)));
      } else {
        names.clear();
        break;
      }
    }
    if (names.isEmpty()) {
      throw new WinnowException(
          BAD_HINT,
          "%s takes a name, or several in parentheses, but is %s. Compute an expression in a subquery first."
              .formatted(option, value));
    }
    return List.copyOf(names);
  }

  public static ColumnName of(Tokens tokens, Span dottedName) {
    List<Integer> names = dottedName.indexes().filter(i -> tokens.get(i).isName()).boxed().toList();
    return new ColumnName(
        names.stream().map(tokens::nameAsWritten).toList(),
        names.stream().map(i -> tokens.get(i).kind() == Kind.QUOTED_NAME).toList());
  }

  public String last() {
    return parts.get(parts.size() - 1);
  }

  /** The part before the last one: a column's table, or a table's schema. */
  public @Nullable String qualifier() {
    return parts.size() > 1 ? parts.get(parts.size() - 2) : null;
  }

  /** As a hint looks it up, where quotes and letter case hardly matter. */
  String folded() {
    return toString().toLowerCase(Locale.ROOT);
  }

  /** The name in SQL, given the backend's way of quoting one part. */
  public String sql(UnaryOperator<String> quote) {
    return IntStream.range(0, parts.size())
        .mapToObj(i -> quoted.get(i) ? quote.apply(parts.get(i)) : parts.get(i))
        .collect(Collectors.joining("."));
  }

  @Override
  public String toString() {
    return String.join(".", parts);
  }
}
