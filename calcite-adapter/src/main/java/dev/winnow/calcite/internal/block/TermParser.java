package dev.winnow.calcite.internal.block;

import dev.winnow.calcite.internal.lex.Span;
import dev.winnow.calcite.internal.lex.Syntax.Trait;
import dev.winnow.calcite.internal.lex.Token;
import dev.winnow.calcite.internal.lex.Tokens;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Splits conditions at AND, OR and NOT, by SQL's precedence. */
public final class TermParser {
  private final Tokens tokens;
  private final List<Call> calls;

  public TermParser(Tokens tokens, List<Call> calls) {
    this.tokens = tokens;
    this.calls = calls;
  }

  /** The conditions that must all hold, looking through parentheses. */
  public List<Span> conjuncts(Span condition) {
    Span bare = tokens.withoutParentheses(condition);
    List<Span> parts = splitAtAnd(bare);
    return parts.size() < 2
        ? List.of(condition)
        : parts.stream().flatMap(part -> conjuncts(part).stream()).toList();
  }

  public Term parse(Span condition) {
    Span span = tokens.withoutParentheses(condition);
    List<Call> inside = calls.stream().filter(call -> span.contains(call.span().from())).toList();
    if (inside.isEmpty()) {
      return new Term.Cheap(span);
    }
    List<Span> alternatives = split(span, this::isOr);
    if (alternatives.size() > 1) {
      return new Term.Or(alternatives.stream().map(this::parse).toList());
    }
    List<Span> parts = splitAtAnd(span);
    if (parts.size() > 1) {
      return new Term.And(parts.stream().map(this::parse).toList());
    }
    int first = span.from();
    while (tokens.get(first).is("NOT") && !hasXor(span)) {
      first++;
    }
    boolean bindsTightly = tokens.syntax().has(Trait.TIGHT_NOT) && tokens.next(first) < span.to();
    if (first == span.from() || bindsTightly) {
      return new Term.Test(span, inside);
    }
    Term operand = parse(new Span(first, span.to()));
    return (first - span.from()) % 2 == 0 ? operand : new Term.Not(operand);
  }

  List<Span> splitAtOr(Span span) {
    return split(span, this::isOr);
  }

  /** A condition with an OR or an XOR in it is one conjunct, since AND binds more tightly. */
  List<Span> splitAtAnd(Span span) {
    return split(span, this::isOr).size() > 1 || hasXor(span)
        ? List.of(span)
        : split(span, this::isAnd);
  }

  private boolean hasXor(Span span) {
    return tokens.syntax().has(Trait.MYSQL_LOGIC) && split(span, t -> t.is("XOR")).size() > 1;
  }

  private boolean isOr(Token token) {
    return token.is("OR") || (token.is("||") && tokens.syntax().has(Trait.PIPES_ARE_OR));
  }

  private boolean isAnd(Token token) {
    return token.is("AND") || (token.is("&&") && tokens.syntax().has(Trait.MYSQL_LOGIC));
  }

  /** Splits at operators that are outside brackets and CASE, and are not the AND of a BETWEEN. */
  private List<Span> split(Span span, Predicate<Token> isOperator) {
    IntStream.Builder operators = IntStream.builder();
    int openCases = 0;
    int openBetweens = 0;
    for (int i = span.from(); i < span.to(); i = tokens.next(i)) {
      Token token = tokens.get(i);
      if (tokens.get(i - 1).is(".")) {
        continue;
      }
      if (token.is("CASE")) {
        openCases++;
      } else if (openCases > 0) {
        openCases -= token.is("END") && tokens.endsOperand(i - 1) ? 1 : 0;
      } else if (token.is("BETWEEN")) {
        openBetweens++;
      } else if (token.is("AND") && openBetweens > 0) {
        openBetweens--;
      } else if (isOperator.test(token)) {
        operators.add(i);
      }
    }
    return Tokens.splitAt(span, operators.build().toArray());
  }
}
