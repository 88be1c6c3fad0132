package dev.winnow.calcite.internal.request;

import dev.winnow.calcite.internal.block.Block;
import dev.winnow.calcite.internal.block.BlockTree;
import dev.winnow.calcite.internal.lex.Token;
import dev.winnow.calcite.internal.lex.Tokens;
import java.util.Set;

/**
 * Finds places where a statement can see which rows a block did not return. Unlike under {@link
 * Negation}, that need not be what it is after, so these are allowed, with a warning.
 */
public final class Complement {
  private static final Set<String> TEST_FOR_ABSENCE =
      Set.of("IS", "=", "<", "<=", "<>", "!=", "<=>", "XOR", "THEN");

  private final Tokens tokens;

  private Complement(Tokens tokens) {
    this.tokens = tokens;
  }

  public static boolean isVisible(BlockTree tree, Block block) {
    return Surroundings.any(tree, block, new Complement(tree.tokens())::showsAbsence);
  }

  private boolean showsAbsence(int token) {
    return isPaddedByJoin(token) || (tokens.get(token).opens() && isCompared(token));
  }

  /** As in {@code (SELECT count(*) ...) = 0} and {@code CASE WHEN id IN (...) THEN}. */
  private boolean isCompared(int opening) {
    return tokens.get(tokens.next(opening)).isAny(TEST_FOR_ABSENCE)
        || (tokens.get(opening - 1).isAny("=", ">", ">=")
            && tokens.get(opening - 2).kind() == Token.Kind.NUMBER);
  }

  /** Whether a table stands on a side of a join where a missing row turns into NULLs. */
  private boolean isPaddedByJoin(int table) {
    int before = table - (tokens.get(table - 1).is("LATERAL") ? 2 : 1);
    if (isJoin(before, "LEFT", "FULL", "ANTI")
        || (tokens.get(before).is("APPLY") && tokens.get(before - 1).is("OUTER"))) {
      return true;
    }
    if (!tokens.get(before).isAny("FROM", "JOIN", "(")) {
      return false;
    }
    for (int i = tokens.next(table);
        i < tokens.all().to()
            && !tokens.get(i).closes()
            && !tokens.get(i).isAny(",", "WHERE", "SELECT", "FROM");
        i = tokens.next(i)) {
      if (isJoin(i, "RIGHT", "FULL")) {
        return true;
      }
    }
    return false;
  }

  private boolean isJoin(int token, String... sides) {
    return tokens.get(token).is("JOIN")
        && tokens.get(token - (tokens.get(token - 1).is("OUTER") ? 2 : 1)).isAny(sides);
  }
}
