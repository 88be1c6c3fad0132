package dev.winnow.calcite.internal.request;

import dev.winnow.calcite.internal.block.Block;
import dev.winnow.calcite.internal.block.BlockTree;
import dev.winnow.calcite.internal.lex.Token;
import dev.winnow.calcite.internal.lex.Tokens;
import java.util.Set;

/**
 * Finds places where a missing row adds to the result instead of taking from it. There, a promise
 * about the block's precision and recall would say the opposite of what the user reads into it.
 */
final class Negation {
  private static final Set<String> START_PREDICATE =
      Set.of("AND", "OR", "WHERE", "ON", "HAVING", "WHEN", "THEN", "SELECT", "FROM", "JOIN", ",");

  private final Tokens tokens;

  private Negation(Tokens tokens) {
    this.tokens = tokens;
  }

  static boolean surrounds(BlockTree tree, Block block) {
    return Surroundings.any(tree, block, new Negation(tree.tokens())::negates);
  }

  private boolean negates(int token) {
    return isRightOfExcept(token) || (tokens.get(token).opens() && followsNot(token));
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
