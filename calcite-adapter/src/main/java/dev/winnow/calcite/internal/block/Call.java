package dev.winnow.calcite.internal.block;

import dev.winnow.calcite.internal.lex.Span;
import dev.winnow.calcite.internal.lex.Token;
import dev.winnow.calcite.internal.lex.Tokens;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/**
 * One place where a statement calls an expensive function.
 *
 * @param function its name, in lower case
 * @param span from the name to the closing parenthesis
 */
public record Call(String function, Span span, List<Span> arguments) {
  /**
   * After these, a name with parentheses is a table, an alias, a type or the backend's function.
   */
  private static final Set<String> BEFORE_OTHER_NAMES =
      Set.of(
          ".",
          "::",
          ")",
          "AS",
          "INTO",
          "TABLE",
          "VIEW",
          "EXISTS",
          "REFERENCES",
          "WITH",
          "RECURSIVE",
          "JOIN",
          "KEY",
          "INDEX",
          "INSERT",
          "@");

  /** The calls of the named functions, in written order. */
  public static List<Call> findAll(Tokens tokens, Predicate<String> isFunction) {
    List<Call> calls = new ArrayList<>();
    for (int i = 0; i < tokens.all().to(); i++) {
      Token token = tokens.get(i);
      if (token.isName()
          && tokens.get(i + 1).is("(")
          && isFunction.test(token.name())
          && !namesSomethingElse(tokens, i)) {
        Span span = new Span(i, tokens.next(i + 1));
        calls.add(new Call(token.name(), span, tokens.splitAtCommas(tokens.inside(i + 1))));
      }
    }
    return calls;
  }

  private static boolean namesSomethingElse(Tokens tokens, int name) {
    int after = tokens.next(name + 1);
    Token before = tokens.get(name - 1);
    boolean isAlias =
        tokens.get(name).kind() == Token.Kind.QUOTED_NAME
            && (before.kind() == Token.Kind.QUOTED_NAME || before.is("UPDATE"));
    int group = tokens.previous(name);
    boolean startsSelectList =
        before.is(")")
            && (tokens.get(group - 1).is("TOP")
                || (tokens.get(group - 1).is("ON") && tokens.get(group - 2).is("DISTINCT")));
    return isAlias
        || (before.isAny(BEFORE_OTHER_NAMES) && !startsSelectList)
        || (before.is("FROM")
            && !tokens.get(name - 2).is("DISTINCT")
            && isTableList(tokens, name - 1))
        || (tokens.get(after).is("AS") && tokens.get(after + 1).isAny("(", "NOT", "MATERIALIZED"));
  }

  /** Tells a block's FROM from the one in {@code SUBSTRING(a FROM f(x))}. */
  private static boolean isTableList(Tokens tokens, int from) {
    int opening = tokens.enclosing(from);
    return opening < 0 || tokens.get(opening + 1).isAny("SELECT", "WITH", "FROM");
  }
}
