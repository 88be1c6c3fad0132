package dev.winnow.calcite.internal.block;

import dev.winnow.calcite.internal.lex.Token;
import dev.winnow.calcite.internal.lex.Tokens;
import java.util.HashSet;
import java.util.Set;

/**
 * Finds places where a statement can see which rows a block did not return. Unlike under {@link
 * Negation}, that need not be what it is after, so these are allowed, with a warning.
 */
public final class Complement {
  private static final Set<String> TEST_FOR_ABSENCE =
      Set.of("IS", "=", "<", "<=", "<>", "!=", "<=>", "XOR", "THEN");

  private final Outline outline;
  private final Tokens tokens;
  private final Set<CommonTable> visited = new HashSet<>();

  private Complement(Outline outline) {
    this.outline = outline;
    this.tokens = outline.tokens();
  }

  public static boolean isVisible(Outline outline, Block block) {
    return new Complement(outline).isVisible(block.keyword());
  }

  private boolean isVisible(int token) {
    for (int i = token; i >= 0; i = tokens.enclosing(i)) {
      if (isPaddedByJoin(i) || (i != token && isCompared(i))) {
        return true;
      }
    }
    return outline.commonTables().stream()
        .anyMatch(
            table ->
                table.body().contains(token)
                    && visited.add(table)
                    && table.mentions(tokens, table.query()).anyMatch(this::isVisible));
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
