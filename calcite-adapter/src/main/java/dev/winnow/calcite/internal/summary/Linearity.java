package dev.winnow.calcite.internal.summary;

import dev.winnow.calcite.internal.lex.Span;
import dev.winnow.calcite.internal.lex.Token;
import dev.winnow.calcite.internal.lex.Tokens;
import java.util.regex.Pattern;

/**
 * Tells from its text that an expression is linear in one of its operands, wherever that is not
 * NULL.
 */
final class Linearity {
  private static final Pattern WIDE_TYPE =
      Pattern.compile("(?i)DOUBLE(\\s+PRECISION)?|FLOAT8?|REAL");

  private Linearity() {}

  /** Only a fraction may be divided, since a whole number's quotient is cut off. */
  static boolean holds(Tokens tokens, Span use, Span root, boolean isFraction) {
    Span operand = Operands.round(tokens, use, root);
    int as =
        tokens.get(operand.from() - 2).is("CAST") && !operand.equals(root)
            ? tokens.find(operand, "AS")
            : -1;
    Span sum = as < 0 ? operand : new Span(operand.from(), as);
    if (!isArithmetic(tokens, use, sum, isFraction)
        || (as >= 0 && !isWide(tokens, new Span(as + 1, operand.to())))) {
      return false;
    }
    if (operand.equals(root)) {
      return true;
    }
    Span parent = Operands.parent(tokens, operand);
    Token first = tokens.get(parent.from());
    boolean handsOn =
        first.is("CASE")
            ? tokens.get(operand.from() - 1).isAny("THEN", "ELSE")
            : first.isAny("COALESCE", "IFNULL", "CAST")
                || (first.is("(") && operand.equals(parent.inner()));
    return handsOn && root.contains(parent) && holds(tokens, parent, root, isFraction || as >= 0);
  }

  private static boolean isArithmetic(Tokens tokens, Span use, Span sum, boolean isFraction) {
    boolean isCast = tokens.get(use.to()).is("::");
    if (tokens.get(use.from() - 1).is("/")
        || (tokens.get(use.from() - 1).isAny("-", "+")
            && tokens.get(use.from() - 2).isAny("/", "-", "+"))
        || (isCast
            && !(tokens.get(use.to() + 1).isAny("FLOAT", "FLOAT8", "DOUBLE", "REAL")
                && !tokens.get(use.to() + 2).isAny("(", "::")))) {
      return false;
    }
    return tokens
        .outermost(sum)
        .filter(i -> !use.contains(i))
        .mapToObj(tokens::get)
        .allMatch(
            token ->
                token.kind() == Token.Kind.SYMBOL
                    ? token.isAny("+", "-", "*", ".", "(", "::")
                        || (token.is("/") && (isFraction || isCast))
                    : !token.isAny(
                        "AND", "OR", "XOR", "NOT", "IS", "IN", "LIKE", "ILIKE", "BETWEEN", "DIV",
                        "MOD", "CASE", "ISNULL", "NOTNULL", "REGEXP", "RLIKE", "GLOB"));
  }

  private static boolean isWide(Tokens tokens, Span type) {
    return WIDE_TYPE.matcher(tokens.text(type)).matches();
  }
}
