package dev.winnow.gateway.internal.statement;

import dev.winnow.calcite.internal.lex.Span;
import dev.winnow.calcite.internal.lex.Syntax;
import dev.winnow.calcite.internal.lex.Token;
import dev.winnow.calcite.internal.lex.Tokens;
import dev.winnow.gateway.internal.relay.SessionState;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Parts a client's text into statements, as the server would. */
final class QueryText {
  /** Superset's parser prints a hint so, and before its SELECT. */
  private static final Pattern SPACED_HINT =
      Pattern.compile("(?i)/\\* \\+ *(EXACT\\b|(APPROX|PRECISION|RECALL|RHO) *\\()");

  /**
   * One statement, with the comments before it.
   *
   * @param position the characters before it in the client's text
   */
  record Part(String text, int position, boolean beginsBlock) {}

  private QueryText() {}

  static Syntax syntaxOf(SessionState state) {
    return Syntax.POSTGRESQL
        .with(Syntax.Trait.NUMBERED_PARAMETERS, true)
        .with(
            Syntax.Trait.BACKSLASH_ESCAPES,
            state.parameter("standard_conforming_strings").equals("off"));
  }

  static List<Part> split(String sql, Syntax syntax) {
    Tokens tokens = new Tokens(sql, syntax, false);
    if (!tokens.isBalanced()) {
      return List.of(new Part(sql, 0, false));
    }
    List<Part> parts = new ArrayList<>();
    int start = 0;
    int position = 0;
    for (Span span : Tokens.splitAt(tokens.all(), separators(tokens))) {
      int end = span.to() < tokens.all().to() ? tokens.get(span.to()).start() : sql.length();
      if (!span.isEmpty()) {
        parts.add(
            new Part(
                sql.substring(start, end),
                position,
                tokens.get(span.from()).isAny("BEGIN", "START")));
      }
      position += sql.codePointCount(start, end) + 1;
      start = end + 1;
    }
    return parts;
  }

  static Tokens lex(String statement, Syntax syntax) {
    Tokens tokens = new Tokens(statement, syntax, false);
    StringBuilder mended = new StringBuilder(statement);
    for (Tokens.Comment comment : tokens.comments()) {
      if (tokens.get(comment.after() + 1).isAny("SELECT", "WITH")
          && SPACED_HINT.matcher(comment.token().text()).lookingAt()) {
        mended.replace(comment.token().start(), comment.token().start() + 4, "/*+ ");
      }
    }
    return statement.contentEquals(mended) ? tokens : tokens.with(mended.toString());
  }

  /** The semicolons, but for those in a routine's {@code BEGIN ATOMIC ... END}. */
  private static int[] separators(Tokens tokens) {
    IntStream.Builder separators = IntStream.builder();
    int first = 0;
    int depth = 0;
    for (int i : tokens.outermost(tokens.all()).toArray()) {
      Token token = tokens.get(i);
      boolean isKeyword = !tokens.get(i - 1).isAny(".", "AS");
      if (isKeyword
          && (depth > 0
              ? token.is("CASE")
              : token.is("BEGIN")
                  && tokens.get(i + 1).is("ATOMIC")
                  && tokens.get(first).is("CREATE"))) {
        depth++;
      } else if (isKeyword && depth > 0 && token.is("END")) {
        depth--;
      } else if (depth == 0 && token.is(";")) {
        separators.add(i);
        first = i + 1;
      }
    }
    return separators.build().toArray();
  }
}
