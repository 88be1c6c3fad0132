package dev.winnow.calcite.internal.block;

import dev.winnow.calcite.internal.lex.Span;
import dev.winnow.calcite.internal.lex.Splice;
import dev.winnow.calcite.internal.lex.Sql;
import dev.winnow.calcite.internal.lex.Token;
import dev.winnow.calcite.internal.lex.Tokens;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Finds what must hold for an expression to need one of its parts: that a CASE takes the branch,
 * that an AND is still open, that an aggregate's FILTER passes the row.
 */
public final class BranchConditions {
  /** Within a function's parentheses, these end one expression and may start another. */
  private static final String[] PART_WORDS = {
    ",",
    "ORDER",
    "BY",
    "SEPARATOR",
    "AS",
    "ASC",
    "DESC",
    "NULLS",
    "USING",
    "FOR",
    "FROM",
    "LIMIT",
    "ON",
    "->",
    "=>"
  };

  private final Tokens tokens;
  private final TermParser parser;
  private final Splice splice;
  private final Predicate<Span> isKnown;
  private final IntPredicate combinesRows;
  private final Span wanted;
  private final List<Sql> conditions = new ArrayList<>();

  /**
   * Looks for the guards of one part.
   *
   * @param isKnown whether the backend can compute an expression now as it will in the answer
   * @param combinesRows whether a function's arguments belong to other rows than its result
   */
  public BranchConditions(
      Tokens tokens,
      Splice splice,
      Span wanted,
      Predicate<Span> isKnown,
      IntPredicate combinesRows) {
    this.tokens = tokens;
    this.splice = splice;
    this.wanted = wanted;
    this.isKnown = isKnown;
    this.combinesRows = combinesRows;
    parser = new TermParser(tokens, List.of());
  }

  /**
   * Conditions that are all true wherever the part matters. Each may rely on those before it.
   *
   * @param onlyTruthMatters whether FALSE and NULL have the same effect, as in WHERE
   */
  public List<Sql> in(Span expression, boolean onlyTruthMatters) {
    descend(expression, onlyTruthMatters);
    return List.copyOf(conditions);
  }

  private void descend(Span written, boolean onlyTruthMatters) {
    Span span = tokens.withoutParentheses(written);
    if (span.equals(wanted) || !span.contains(wanted)) {
      return;
    }
    List<Span> alternatives = parser.splitAtOr(span);
    List<Span> parts = alternatives.size() > 1 ? alternatives : parser.splitAtAnd(span);
    if (parts.size() > 1) {
      String needed =
          alternatives.size() > 1
              ? "CASE WHEN ({}) THEN 0 ELSE 1 END = 1"
              : onlyTruthMatters ? "({})" : "CASE WHEN NOT ({}) THEN 0 ELSE 1 END = 1";
      parts.stream()
          .filter(part -> !part.contains(wanted) && isKnown.test(part))
          .forEach(part -> conditions.add(Sql.fill(needed, splice.sql(part))));
      parts.forEach(part -> descend(part, onlyTruthMatters));
      return;
    }
    for (int i = span.from(); i < wanted.from(); i = after(i)) {
      if (after(i) >= wanted.to() && tokens.get(i).is("CASE")) {
        descendCase(i);
      } else if (after(i) >= wanted.to() && !tokens.opensQuery(i)) {
        descendBrackets(i);
      }
    }
  }

  /** The next token that is not inside this one's brackets or CASE. */
  private int after(int token) {
    if (!tokens.get(token).is("CASE") || tokens.get(token - 1).is(".")) {
      return tokens.next(token);
    }
    int[] words = caseWords(token);
    return words.length == 0 ? token + 1 : words[words.length - 1] + 1;
  }

  /** A CASE's own WHEN, THEN, ELSE and END. */
  private int[] caseWords(int keyword) {
    IntStream.Builder words = IntStream.builder();
    for (int i = keyword + 1; i < tokens.all().to() && !tokens.get(i).closes(); i = after(i)) {
      if (tokens.get(i).isAny("WHEN", "THEN", "ELSE", "END")
          && (tokens.endsOperand(i - 1) || i == keyword + 1)) {
        words.add(i);
        if (tokens.get(i).is("END")) {
          break;
        }
      }
    }
    return words.build().toArray();
  }

  private void descendCase(int keyword) {
    int[] words = caseWords(keyword);
    Span operand = new Span(keyword + 1, words[0]);
    List<Sql> earlier = new ArrayList<>();
    descend(operand, false);
    for (int n = 0; n + 1 < words.length && words[n] < wanted.from(); n++) {
      Span part = new Span(words[n] + 1, words[n + 1]);
      boolean isTest = tokens.get(words[n]).is("WHEN");
      boolean isTaken =
          isTest && n + 2 < words.length && new Span(words[n + 1], words[n + 2]).contains(wanted);
      if (isTaken || part.contains(wanted)) {
        boolean isTested = isTaken && isKnown.test(part);
        if ((isTested || !earlier.isEmpty()) && (operand.isEmpty() || isKnown.test(operand))) {
          conditions.add(
              Sql.fill(
                  "CASE {} {} {} END = 1",
                  splice.sql(operand),
                  Sql.join(" ", earlier),
                  isTested
                      ? Sql.fill("WHEN {} THEN 1 ELSE 0", splice.sql(part))
                      : Sql.of("ELSE 1")));
        }
        descend(
            isTaken ? new Span(words[n + 1] + 1, words[n + 2]) : part,
            isTest && !isTaken && operand.isEmpty());
        return;
      }
      if (isTest && isKnown.test(part)) {
        earlier.add(Sql.fill("WHEN {} THEN 0", splice.sql(part)));
      }
    }
  }

  private void descendBrackets(int opening) {
    Token name = tokens.get(opening - 1);
    Span inside = tokens.inside(opening);
    int function = Aggregation.functionOf(tokens, opening);
    boolean isWindow =
        tokens.get(opening).is("(")
            && (name.is("OVER")
                || tokens.get(Aggregation.afterOptions(tokens, opening)).is("OVER"));
    if (isWindow || combinesRows.test(function)) {
      conditions.clear();
    }
    if (name.is("OVER")) {
      return;
    }
    if (tokens.get(inside.from()).is("WHERE")) {
      descend(new Span(inside.from() + 1, inside.to()), true);
      return;
    }
    addFilter(opening);
    List<Span> arguments = tokens.splitAtCommas(inside);
    List<Span> earlier =
        arguments.stream().filter(argument -> argument.to() <= wanted.from()).toList();
    boolean isBuiltIn = !tokens.get(opening - 2).is(".");
    boolean isIf = isBuiltIn && name.isAny("IF", "IIF") && arguments.size() <= 3;
    if (isBuiltIn && name.isAny("COALESCE", "IFNULL", "NVL")) {
      earlier.stream()
          .filter(isKnown)
          .forEach(argument -> conditions.add(Sql.fill("({}) IS NULL", splice.sql(argument))));
    } else if (isIf && !earlier.isEmpty() && isKnown.test(earlier.get(0))) {
      conditions.add(
          Sql.fill(
              "CASE WHEN {} THEN 1 ELSE 2 END = {}", splice.sql(earlier.get(0)), earlier.size()));
    }
    int[] separators =
        tokens.outermost(inside).filter(i -> tokens.get(i).isAny(PART_WORDS)).toArray();
    // Some of those words are operators too, as in IS DISTINCT FROM, and would cut an operand in
    // two.
    if (Arrays.stream(separators).allMatch(i -> tokens.get(i).is(","))
        || tokens.find(inside, "AND", "OR", "&&", "||", "XOR") < 0) {
      int first = inside.from() + (tokens.get(inside.from()).isAny("DISTINCT", "ALL") ? 1 : 0);
      Tokens.splitAt(new Span(first, inside.to()), separators)
          .forEach(part -> descend(part, isIf && earlier.isEmpty()));
    }
  }

  private void addFilter(int opening) {
    int word = tokens.next(opening);
    if (tokens.get(word).is("FILTER") && tokens.get(word + 2).is("WHERE")) {
      Span condition = new Span(word + 3, tokens.partner(word + 1));
      if (isKnown.test(condition)) {
        conditions.add(Sql.fill("({})", splice.sql(condition)));
      }
    }
  }
}
