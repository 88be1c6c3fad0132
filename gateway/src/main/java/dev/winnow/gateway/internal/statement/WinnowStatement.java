package dev.winnow.gateway.internal.statement;

import dev.winnow.calcite.internal.lex.Token;
import dev.winnow.calcite.internal.lex.Tokens;
import dev.winnow.jdbc.internal.engine.Host;
import java.util.Optional;

/**
 * A statement that may be Winnow's. Of a cursor or a COPY, the engine sees only the query.
 *
 * @param before the text round the query, with {@code after}
 */
record WinnowStatement(Wrapper wrapper, String before, Tokens query, String after) {
  /** What stands round the query. */
  enum Wrapper {
    NONE,
    CURSOR,
    HELD_CURSOR,
    COPY_TO_CLIENT,
    COPY_TO_FILE,
    COPY_TO_PROGRAM
  }

  /** Empty if the statement is the server's alone. */
  static Optional<WinnowStatement> of(Tokens statement, Host host) {
    return Optional.of(unwrap(statement)).filter(found -> host.mayClaim(found.query()));
  }

  /** The line break ends a comment with which the query may end. */
  String around(String sql) {
    return wrapper == Wrapper.NONE ? sql : before + " " + sql + "\n" + after;
  }

  private static WinnowStatement unwrap(Tokens tokens) {
    if (tokens.isBalanced() && tokens.get(0).is("COPY") && tokens.get(1).is("(")) {
      int closing = tokens.partner(1);
      return cut(
          tokens,
          copyTo(tokens.get(closing + 2)),
          tokens.get(1).end(),
          tokens.get(closing).start());
    }
    int word =
        tokens.isBalanced() && tokens.get(0).is("DECLARE") ? tokens.find(tokens.all(), "FOR") : -1;
    if (word < 0) {
      return new WinnowStatement(Wrapper.NONE, "", tokens, "");
    }
    boolean isHeld = tokens.get(word - 1).is("HOLD") && tokens.get(word - 2).is("WITH");
    return cut(
        tokens,
        isHeld ? Wrapper.HELD_CURSOR : Wrapper.CURSOR,
        tokens.get(word).end(),
        tokens.sql().length());
  }

  private static Wrapper copyTo(Token target) {
    if (target.isAny("STDOUT", "STDIN")) {
      return Wrapper.COPY_TO_CLIENT;
    }
    return target.is("PROGRAM") ? Wrapper.COPY_TO_PROGRAM : Wrapper.COPY_TO_FILE;
  }

  private static WinnowStatement cut(Tokens tokens, Wrapper wrapper, int from, int to) {
    String sql = tokens.sql();
    return new WinnowStatement(
        wrapper, sql.substring(0, from), tokens.with(sql.substring(from, to)), sql.substring(to));
  }
}
