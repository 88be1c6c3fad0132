package dev.winnow.calcite.internal.request;

import dev.winnow.calcite.internal.block.Block;
import dev.winnow.calcite.internal.block.BlockTree;
import dev.winnow.calcite.internal.block.Clause;
import dev.winnow.calcite.internal.block.CommonTable;
import dev.winnow.calcite.internal.block.RowLimit;
import dev.winnow.calcite.internal.block.TermParser;
import dev.winnow.calcite.internal.lex.Span;
import dev.winnow.calcite.internal.lex.Token;
import dev.winnow.calcite.internal.lex.Tokens;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Recognises the queries by which tools ask for columns and no rows, so that they cost nothing. */
final class Probes {
  private final BlockTree tree;
  private final Tokens tokens;
  private final TermParser conditions;

  Probes(BlockTree tree) {
    this.tree = tree;
    this.tokens = tree.tokens();
    this.conditions = new TermParser(tokens, List.of());
  }

  /** Whether the statement gives the same result whichever rows pass a condition at this token. */
  boolean isUnread(int token) {
    return isUnread(token, new HashSet<>());
  }

  private boolean isUnread(int token, Set<CommonTable> visiting) {
    if (tree.blocksAround(token).stream().anyMatch(block -> ignores(block, token))
        || isInParenthesesWithLimitZero(token)) {
      return true;
    }
    for (CommonTable table : tree.commonTables()) {
      if (table.body().contains(token) && visiting.add(table)) {
        boolean unread =
            table
                .mentions(tokens, table.query())
                .filter(i -> !table.body().contains(i))
                .allMatch(i -> isUnread(i, visiting));
        visiting.remove(table);
        if (unread) {
          return true;
        }
      }
    }
    return false;
  }

  private boolean ignores(Block block, int token) {
    if (RowLimit.isZero(tokens, block)) {
      return true;
    }
    // An aggregate over no rows still yields a row, so a subquery in the select list is still read.
    Span where = block.get(Clause.WHERE);
    return (where.contains(token) || block.sources().stream().anyMatch(s -> s.contains(token)))
        && !where.isEmpty()
        && conditions.conjuncts(where).stream().anyMatch(this::isAlwaysFalse);
  }

  /** As in {@code (SELECT ...) LIMIT 0} and {@code SELECT ... UNION SELECT ... LIMIT 0}. */
  private boolean isInParenthesesWithLimitZero(int token) {
    int opening = token;
    do {
      opening = tokens.enclosing(opening);
      int end = opening < 0 ? tokens.all().to() : tokens.partner(opening);
      end -= tokens.get(end - 1).is(";") ? 1 : 0;
      if (tokens.get(end - 2).is("LIMIT") && tokens.get(end - 1).text().equals("0")) {
        return true;
      }
    } while (opening >= 0);
    return false;
  }

  private boolean isAlwaysFalse(Span conjunct) {
    Span span = tokens.withoutParentheses(conjunct);
    Token left = tokens.get(span.from());
    if (span.size() == 1) {
      return left.is("FALSE") || (left.kind() == Token.Kind.NUMBER && left.text().equals("0"));
    }
    Token right = tokens.get(span.last());
    if (span.size() != 3 || !isSmallInteger(left) || !isSmallInteger(right)) {
      return false;
    }
    int difference = Integer.parseInt(left.text()) - Integer.parseInt(right.text());
    return switch (tokens.get(span.from() + 1).text()) {
      case "=" -> difference != 0;
      case "<>", "!=" -> difference == 0;
      case "<" -> difference >= 0;
      case ">" -> difference <= 0;
      default -> false;
    };
  }

  private static boolean isSmallInteger(Token token) {
    return token.kind() == Token.Kind.NUMBER && token.text().matches("\\d{1,9}");
  }
}
