package dev.winnow.calcite.internal.block;

import dev.winnow.calcite.internal.lex.Token;
import dev.winnow.calcite.internal.lex.Tokens;
import java.util.HashSet;
import java.util.Set;

/**
 * Finds places where a missing row adds to the result instead of taking from it. There, a promise
 * about the block's precision and recall would say the opposite of what the user reads into it.
 */
final class Negation {
  private static final Set<String> START_PREDICATE =
      Set.of("AND", "OR", "WHERE", "ON", "HAVING", "WHEN", "THEN", "SELECT", "FROM", "JOIN", ",");

  private final Outline outline;
  private final Tokens tokens;
  private final Set<CommonTable> visited = new HashSet<>();

  private Negation(Outline outline) {
    this.outline = outline;
    this.tokens = outline.tokens();
  }

  static boolean surrounds(Outline outline, Block block) {
    return new Negation(outline).isNegated(block.keyword());
  }

  private boolean isNegated(int token) {
    for (int i = token; i >= 0; i = tokens.enclosing(i)) {
      if (isRightOfExcept(i) || (i != token && followsNot(i))) {
        return true;
      }
    }
    for (CommonTable table : outline.commonTables()) {
      if (table.body().contains(token)
          && visited.add(table)
          && table.mentions(tokens, table.query()).anyMatch(this::isNegated)) {
        return true;
      }
    }
    return false;
  }

  private boolean isRightOfExcept(int token) {
    int levelStart = tokens.enclosing(token);
    for (int i = tokens.previous(token); i > levelStart; i = tokens.previous(i)) {
      if (tokens.get(i).isAny("UNION", "EXCEPT", "MINUS") && tokens.endsOperand(i - 1)) {
        return !tokens.get(i).is("UNION");
      }
    }
    return false;
  }

  private boolean followsNot(int opening) {
    if (tokens.get(opening - 1).is("ALL") && tokens.get(opening - 2).kind() == Token.Kind.SYMBOL) {
      return true; // <> ALL (...) is NOT IN
    }
    int levelStart = tokens.enclosing(opening);
    for (int i = tokens.previous(opening);
        i > levelStart && !tokens.get(i).isAny(START_PREDICATE);
        i = tokens.previous(i)) {
      if (tokens.get(i).isAny("NOT", "!")
          && !tokens.get(i - 1).is("IS")
          && !tokens.get(i + 1).is("MATERIALIZED")
          && !tokens.get(i - 1).is("IF")) {
        return true;
      }
    }
    return false;
  }
}
