package dev.winnow.calcite.internal.plan;

import static java.util.Objects.requireNonNull;

import dev.winnow.ReturnType;
import dev.winnow.calcite.internal.block.Call;
import dev.winnow.calcite.internal.block.Term;
import dev.winnow.calcite.internal.lex.Span;
import dev.winnow.calcite.internal.lex.Token;
import dev.winnow.calcite.internal.lex.Tokens;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Recognises the predicates that mean the same on every backend: tests for NULL, and comparisons of
 * numbers and booleans. Text is not among them, since its equality depends on a collation.
 */
final class SimplePredicate {
  private static final Map<String, String> COMPARISONS =
      Map.of(
          "=", "=", "==", "=", "<>", "<>", "!=", "<>", "<", "<", "<=", "<=", ">", ">", ">=", ">=");
  private static final Set<String> ARITHMETIC = Set.of("+", "-", "*", "/", "%", ".", "::");
  private static final int LONGEST_IN_LIST = 50;

  /** A call, or else an expression with no call in it. */
  record Operand(Span span, @Nullable Call call, boolean asDouble) {}

  private final Tokens tokens;
  private final Term.Test test;
  private final BlockContext context;

  SimplePredicate(Tokens tokens, Term.Test test, BlockContext context) {
    this.tokens = tokens;
    this.test = test;
    this.context = context;
  }

  /** The predicate in the skeleton's SQL, or null if the backend has to evaluate it. */
  @Nullable String write(Function<Operand, String> writer) {
    Span span = test.span();
    Call whole = callAt(span);
    if (whole != null) {
      return returns(whole) == ReturnType.BOOLEAN ? writer.apply(operand(span)) : null;
    }
    int operator =
        tokens
            .outermost(span)
            .filter(
                i ->
                    tokens.get(i).isAny(COMPARISONS.keySet())
                        || tokens.get(i).isAny("IS", "NOT", "IN", "BETWEEN"))
            .findFirst()
            .orElse(span.from());
    Span left = new Span(span.from(), operator);
    Span right = new Span(operator + 1, span.to());
    Token token = tokens.get(operator);
    if (left.isEmpty() || right.isEmpty()) {
      return null;
    }
    if (token.is("IS")) {
      return writeIs(left, right, writer);
    }
    if (token.isAny(COMPARISONS.keySet())) {
      return compare(
          left, List.of(right), List.of(requireNonNull(COMPARISONS.get(token.text()))), "", writer);
    }
    boolean negated = token.is("NOT");
    String positive =
        writeInOrBetween(left, new Span(negated ? operator + 1 : operator, span.to()), writer);
    return positive == null || !negated ? positive : "NOT (" + positive + ")";
  }

  private @Nullable String writeIs(Span left, Span right, Function<Operand, String> writer) {
    Call call = callAt(left);
    boolean negated = tokens.get(right.from()).is("NOT");
    Token value = tokens.get(right.last());
    if (call == null || right.size() != (negated ? 2 : 1)) {
      return null;
    }
    boolean isTruthTest = value.isAny("TRUE", "FALSE") && returns(call) == ReturnType.BOOLEAN;
    return value.is("NULL") || isTruthTest
        ? writer.apply(operand(left)) + (negated ? " IS NOT " : " IS ") + value.text()
        : null;
  }

  private @Nullable String writeInOrBetween(
      Span left, Span rest, Function<Operand, String> writer) {
    Span after = new Span(rest.from() + 1, rest.to());
    if (tokens.get(rest.from()).is("IN") && tokens.isParenthesised(after)) {
      List<Span> items = tokens.splitAtCommas(after.inner());
      return items.size() > LONGEST_IN_LIST
          ? null
          : compare(left, items, Collections.nCopies(items.size(), "="), " OR ", writer);
    }
    List<Span> bounds =
        Tokens.splitAt(
            after, tokens.outermost(after).filter(i -> tokens.get(i).is("AND")).toArray());
    return tokens.get(rest.from()).is("BETWEEN") && bounds.size() == 2
        ? compare(left, bounds, List.of(">=", "<="), " AND ", writer)
        : null;
  }

  private @Nullable String compare(
      Span left,
      List<Span> rights,
      List<String> operators,
      String joint,
      Function<Operand, String> writer) {
    // Each comparison must hold a call, or Calcite would take it for a cheap condition.
    boolean eachHasCall = callAt(left) != null || rights.stream().allMatch(r -> callAt(r) != null);
    if (!eachHasCall || !isNumeric(left) || !rights.stream().allMatch(this::isNumeric)) {
      return null;
    }
    return IntStream.range(0, rights.size())
        .mapToObj(
            i ->
                writer.apply(operand(left))
                    + " "
                    + operators.get(i)
                    + " "
                    + writer.apply(operand(rights.get(i))))
        .collect(Collectors.joining(joint));
  }

  private boolean isNumeric(Span written) {
    Span span = tokens.withoutParentheses(written);
    Call call = callAt(span);
    if (call != null) {
      return returns(call) != ReturnType.TEXT;
    }
    if (span.isEmpty() || test.calls().stream().anyMatch(c -> span.contains(c.span().from()))) {
      return false;
    }
    return Constant.of(tokens, span, context)
        .map(c -> c.value() == null || c.value() instanceof Number || c.value() instanceof Boolean)
        .orElseGet(() -> tokens.outermost(span).allMatch(i -> isArithmetic(span, i)));
  }

  /** Anything else might bind more loosely than the comparison, or not be a number. */
  private boolean isArithmetic(Span span, int i) {
    Token token = tokens.get(i);
    if (token.kind() == Token.Kind.SYMBOL) {
      return token.is("(") || token.isAny(ARITHMETIC);
    }
    return token.kind() != Token.Kind.STRING
        && token.kind() != Token.Kind.QUESTION_MARK
        && !token.isAny("ANY", "ALL", "SOME", "NOT", "SYMMETRIC")
        && (i == span.from() || tokens.get(i - 1).isAny(ARITHMETIC));
  }

  private Operand operand(Span span) {
    boolean asDouble = test.calls().stream().anyMatch(call -> returns(call) == ReturnType.DOUBLE);
    return new Operand(span, callAt(span), asDouble);
  }

  private @Nullable Call callAt(Span written) {
    Span span = tokens.withoutParentheses(written);
    return test.calls().stream().filter(call -> call.span().equals(span)).findFirst().orElse(null);
  }

  private ReturnType returns(Call call) {
    return context.function(call.function()).returns();
  }
}
