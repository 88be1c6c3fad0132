package dev.winnow.calcite.internal.plan;

import dev.winnow.calcite.internal.lex.Span;
import dev.winnow.calcite.internal.lex.Syntax;
import dev.winnow.calcite.internal.lex.Token;
import dev.winnow.calcite.internal.lex.Tokens;
import java.math.BigDecimal;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The value of a parameter, or of a literal that means the same on every backend. */
record Constant(@Nullable Object value) {
  private static final Pattern INTEGER = Pattern.compile("-?\\d{1,18}");
  private static final Pattern DECIMAL = Pattern.compile("-?(\\d+\\.?\\d*|\\.\\d+)");

  static Optional<Constant> of(Tokens tokens, Span span, BlockContext context) {
    Token last = tokens.get(span.last());
    boolean negative = span.size() == 2 && tokens.get(span.from()).is("-");
    if (last.kind() == Token.Kind.NUMBER && (span.size() == 1 || negative)) {
      return number((negative ? "-" : "") + last.text());
    }
    if (span.size() != 1) {
      return Optional.empty();
    }
    String text = last.text();
    if (last.kind() == Token.Kind.PARAMETER) {
      return Optional.of(new Constant(context.parameter(last.parameter())));
    }
    if (last.kind() == Token.Kind.STRING && text.startsWith("'") && !needsBackend(tokens, text)) {
      return Optional.of(new Constant(text.substring(1, text.length() - 1).replace("''", "'")));
    }
    if (last.isAny("TRUE", "FALSE")) {
      return Optional.of(new Constant(last.is("TRUE")));
    }
    return last.is("NULL") ? Optional.of(new Constant(null)) : Optional.empty();
  }

  /** The text in {@code CAST(? AS VARCHAR)}, as jOOQ writes a parameter; else the span itself. */
  static Span withoutTextCast(Tokens tokens, Span span, BlockContext context) {
    Span value = Span.of(span.from() + 2);
    boolean isCast =
        span.size() == 6
            && tokens.get(span.from()).is("CAST")
            && tokens.get(span.last() - 1).isAny("VARCHAR", "TEXT");
    return isCast
            && of(tokens, value, context)
                .filter(constant -> constant.value() instanceof String)
                .isPresent()
        ? value
        : span;
  }

  private static boolean needsBackend(Tokens tokens, String literal) {
    Syntax syntax = tokens.syntax();
    return (literal.contains("\\") && syntax.has(Syntax.Trait.BACKSLASH_ESCAPES))
        || (literal.equals("''") && syntax.has(Syntax.Trait.EMPTY_STRING_IS_NULL))
        || (literal.startsWith("'''") && syntax.has(Syntax.Trait.TRIPLE_QUOTES));
  }

  private static Optional<Constant> number(String text) {
    if (INTEGER.matcher(text).matches()) {
      return Optional.of(new Constant(Long.valueOf(text)));
    }
    return DECIMAL.matcher(text).matches()
        ? Optional.of(new Constant(new BigDecimal(text)))
        : Optional.empty();
  }
}
