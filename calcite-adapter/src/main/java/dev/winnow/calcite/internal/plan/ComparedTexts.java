package dev.winnow.calcite.internal.plan;

import static dev.winnow.internal.WinnowException.Kind.UNSUPPORTED;

import dev.winnow.ReturnType;
import dev.winnow.calcite.internal.block.Call;
import dev.winnow.calcite.internal.block.Term;
import dev.winnow.calcite.internal.lex.Span;
import dev.winnow.calcite.internal.lex.Syntax;
import dev.winnow.calcite.internal.lex.Token;
import dev.winnow.calcite.internal.lex.Tokens;
import dev.winnow.internal.WinnowException;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The texts in a predicate that an answer may be compared with. */
public final class ComparedTexts {
  private static final Set<String> COMPARISONS =
      Set.of("= == <> != < <= > >= <=> LIKE IS BETWEEN".split(" "));
  private static final Set<String> PASS_A_VALUE_ON = Set.of("COALESCE", "IFNULL", "NULLIF");
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?[\\d.]+(e[-+]?\\d+)?|[\\d.%_-]+", Pattern.CASE_INSENSITIVE);

  private ComparedTexts() {}

  /** Each literal or parameter outside the calls, by its token. */
  public static Map<Integer, String> in(
      Tokens tokens, Term.Test test, IntFunction<@Nullable Object> parameters) {
    Map<Integer, String> texts = new TreeMap<>();
    test.span()
        .indexes()
        .filter(i -> test.calls().stream().noneMatch(call -> call.span().contains(i)))
        .forEach(
            i -> {
              Token token = tokens.get(i);
              if (token.kind() == Token.Kind.STRING && token.text().matches("(?s)'.*'|\".*\"")) {
                texts.put(
                    i, token.text().substring(1, token.text().length() - 1).replace("''", "'"));
              } else if (token.kind() == Token.Kind.PARAMETER
                  && parameters.apply(token.parameter()) instanceof String text) {
                texts.put(i, text);
              }
            });
    return texts;
  }

  /** Where a word counts as 0, {@code f(x) = 'Yes'} would give the very opposite rows. */
  public static void rejectWordsForNumbers(Tokens tokens, Term.Test test, BlockContext context) {
    if (!tokens.syntax().has(Syntax.Trait.TEXT_COMPARES_WITH_NUMBERS)) {
      return;
    }
    for (Call call : test.calls()) {
      ReturnType type = context.function(call.function()).returns();
      Span answer = withWrappers(tokens, call.span(), test.span());
      boolean meetsWord =
          in(tokens, test, context::parameter).entrySet().stream()
              .anyMatch(
                  text ->
                      !NUMBER.matcher(text.getValue().strip()).matches()
                          && areCompared(tokens, answer, text.getKey()));
      if (type != ReturnType.TEXT && meetsWord) {
        String name = call.function();
        throw new WinnowException(
            UNSUPPORTED,
            "%s returns %s, and this database would silently misread the text that it is compared with. Write %s, or declare it with \"returns: text\"."
                .formatted(
                    name,
                    type == ReturnType.BOOLEAN ? "a boolean" : "a number",
                    type == ReturnType.BOOLEAN
                        ? name + "(...) or NOT " + name + "(...)"
                        : "a number there"));
      }
    }
  }

  private static Span withWrappers(Tokens tokens, Span value, Span predicate) {
    int opening = tokens.enclosing(value.from());
    if (opening < predicate.from()) {
      return value;
    }
    Span group = new Span(opening, tokens.next(opening));
    if (tokens.get(opening - 1).isAny(PASS_A_VALUE_ON)) {
      return withWrappers(tokens, new Span(opening - 1, group.to()), predicate);
    }
    boolean isFunction =
        opening > predicate.from()
            && tokens.get(opening - 1).isName()
            && tokens.endsOperand(opening - 1);
    return group.inner().equals(value) && !isFunction
        ? withWrappers(tokens, group, predicate)
        : value;
  }

  private static boolean areCompared(Tokens tokens, Span answer, int text) {
    int first = text;
    int last = text;
    while (tokens.get(first - 1).is("(") && tokens.get(last + 1).is(")")) {
      first--;
      last++;
    }
    int operator = answer.to() + (tokens.get(answer.to()).is("NOT") ? 1 : 0);
    return (tokens.get(operator).isAny(COMPARISONS) && first == operator + 1)
        || (tokens.get(answer.from() - 1).isAny(COMPARISONS) && last == answer.from() - 2)
        || (tokens.get(operator).is("IN")
            && tokens.enclosing(text) == operator + 1
            && tokens.isParenthesised(new Span(operator + 1, tokens.next(operator + 1))))
        || (tokens.get(answer.from() - 1).is("CASE")
            && tokens.get(first - 1).is("WHEN")
            && tokens.get(last + 1).is("THEN"));
  }
}
