package dev.winnow.calcite.internal.block;

import dev.winnow.calcite.internal.lex.Span;
import dev.winnow.calcite.internal.lex.Token;
import dev.winnow.calcite.internal.lex.Tokens;
import java.util.List;

/** The user variables that a statement sets as it runs, as in {@code @n := @n + 1}. */
public final class Assignments {
  private Assignments() {}

  /** Each as SQL. */
  public static List<String> variables(Tokens tokens) {
    return tokens
        .all()
        .indexes()
        .filter(i -> isAssigned(tokens, i))
        .mapToObj(i -> "@" + tokens.text(new Span(i, i + 1)))
        .distinct()
        .toList();
  }

  /** Whether a token is the name of a variable. */
  public static boolean isVariable(Tokens tokens, int name) {
    Token before = tokens.get(name - 1);
    return before.kind() == Token.Kind.SYMBOL
        && before.text().endsWith("@")
        && before.end() == tokens.get(name).start();
  }

  public static boolean isAssigned(Tokens tokens, int name) {
    return isVariable(tokens, name) && tokens.get(name + 1).is(":=");
  }
}
