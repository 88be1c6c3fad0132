package dev.winnow.calcite.internal.block;

import dev.winnow.calcite.internal.lex.Span;
import dev.winnow.calcite.internal.lex.Token;
import dev.winnow.calcite.internal.lex.Tokens;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One item of a select list.
 *
 * @param expression the item without its alias
 * @param alias in lower case
 */
public record SelectItem(Span span, Span expression, @Nullable String alias) {
  private static final Set<String> END_EXPRESSION =
      Set.of("END NULL TRUE FALSE UNKNOWN ISNULL NOTNULL".split(" "));
  private static final Set<String> END_TYPE = Set.of("PRECISION", "VARYING", "ZONE");
  private static final Pattern UNIT =
      Pattern.compile("((YEAR|QUARTER|MONTH|WEEK|DAY|HOUR|MINUTE|(MICRO)?SECOND)S?_?)+");

  static SelectItem of(Tokens tokens, Span item) {
    Token last = tokens.get(item.last());
    if (item.size() > 2
        && tokens.get(item.from()).isName()
        && tokens.get(item.from() + 1).is(":")) { // DuckDB's alias: expression
      return new SelectItem(
          item, new Span(item.from() + 2, item.to()), tokens.get(item.from()).name());
    }
    if (!endsWithAlias(tokens, item)) {
      return new SelectItem(item, item, null);
    }
    String name = last.isName() ? last.name() : last.name().replaceAll("^.|.$", "");
    return new SelectItem(
        item,
        new Span(item.from(), item.last() - (tokens.get(item.last() - 1).is("AS") ? 1 : 0)),
        name);
  }

  /** Whether it stands for many columns, as {@code *} and {@code t.* EXCLUDE (a)} do. */
  public boolean isStar(Tokens tokens) {
    return star(tokens) >= 0;
  }

  /** The token of the star, or -1. */
  public int star(Tokens tokens) {
    Span qualifier = tokens.dottedName(span.from());
    int star =
        !qualifier.isEmpty() && tokens.get(qualifier.to()).is(".")
            ? qualifier.to() + 1
            : span.from();
    return tokens.get(star).is("*") ? star : -1;
  }

  private static boolean endsWithAlias(Tokens tokens, Span item) {
    Token last = tokens.get(item.last());
    Token before = tokens.get(item.last() - 1);
    if (item.size() < 2 || before.is("AS")) {
      return item.size() > 2 && !last.closes();
    }
    if (last.kind() == Token.Kind.STRING) {
      return before.is(")") && tokens.find(item, "::") < 0;
    }
    boolean endsOtherwise =
        last.isAny(END_EXPRESSION)
            || (last.isAny(END_TYPE) && tokens.find(item, "::") >= 0)
            || before.isAny("OVER", "ZONE")
            || (last.kind() == Token.Kind.WORD
                && UNIT.matcher(last.text()).matches()
                && !UNIT.matcher(before.text()).matches()
                && tokens.find(item, "INTERVAL") >= 0);
    return last.isName() && tokens.endsOperand(item.last() - 1) && !endsOtherwise;
  }
}
