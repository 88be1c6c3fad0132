package dev.winnow.calcite.internal.plan;

import dev.winnow.calcite.internal.lex.Span;
import dev.winnow.calcite.internal.lex.Token;
import dev.winnow.calcite.internal.lex.Tokens;
import dev.winnow.internal.calls.ArgumentForm;
import java.util.Set;
import java.util.regex.Pattern;

/** Tells from an argument's text whether it is a question or a row's value. */
final class ArgumentForms {
  private static final Pattern PHRASE = Pattern.compile("\\?|\uFF1F|\\p{L}\\s+\\p{L}");
  private static final Set<String> JOIN_TEXT =
      Set.of(
          "||",
          "+",
          "(",
          ")",
          ",",
          "CONCAT",
          "CONCAT_WS",
          "FORMAT",
          "LOWER",
          "UPPER",
          "TRIM",
          "E",
          "N");

  private ArgumentForms() {}

  /** A CAST counts as a row's value, which is how a user says that the order is meant. */
  static ArgumentForm of(Tokens tokens, Span argument, BlockContext context) {
    if (tokens.get(argument.from()).is("CAST")) {
      return ArgumentForm.ROW_VALUE;
    }
    StringBuilder text = new StringBuilder();
    boolean readsRow = false;
    for (int i = argument.from(); i < argument.to(); i++) {
      Token token = tokens.get(i);
      if (token.kind() == Token.Kind.STRING) {
        text.append(token.text().replaceAll("^\\w?['\"]|['\"]$", ""));
      } else if (token.kind() == Token.Kind.PARAMETER) {
        text.append(context.parameter(token.parameter()) instanceof String bound ? bound : "");
      } else if (token.isAny("E", "N") && tokens.get(i + 1).kind() != Token.Kind.STRING) {
        readsRow = true;
      } else {
        readsRow |=
            token.kind() != Token.Kind.NUMBER
                && !token.isAny(JOIN_TEXT)
                && !token.isAny("NULL", "TRUE", "FALSE", "-");
      }
    }
    boolean hasPhrase = PHRASE.matcher(text).find();
    if (readsRow) {
      return hasPhrase ? ArgumentForm.TEMPLATE : ArgumentForm.ROW_VALUE;
    }
    return hasPhrase ? ArgumentForm.PHRASE : ArgumentForm.CONSTANT;
  }
}
