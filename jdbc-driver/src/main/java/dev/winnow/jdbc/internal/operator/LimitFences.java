package dev.winnow.jdbc.internal.operator;

import dev.winnow.calcite.internal.block.Block;
import dev.winnow.calcite.internal.block.BlockTree;
import dev.winnow.calcite.internal.block.Clause;
import dev.winnow.calcite.internal.block.Readers;
import dev.winnow.calcite.internal.block.SourceItem;
import dev.winnow.calcite.internal.flow.BlockFacts;
import dev.winnow.calcite.internal.lex.Span;
import dev.winnow.calcite.internal.lex.Splice;
import dev.winnow.calcite.internal.lex.Sql;
import dev.winnow.calcite.internal.lex.Token;
import dev.winnow.calcite.internal.lex.Tokens;
import java.util.HashSet;
import java.util.Set;

/**
 * Keeps a join's filter above a subquery's sorted LIMIT. DuckDB moves it below in some plans, which
 * a rewrite can bring about, but only if the LIMIT is a constant. A correlated subquery takes no
 * other.
 */
final class LimitFences {
  private LimitFences() {}

  static void writeInto(Splice statement, BlockTree tree, BlockFacts facts) {
    Tokens tokens = tree.tokens();
    for (Block block : tree.blocks()) {
      if (block.has(Clause.ORDER_BY)
          && block.has(Clause.LIMIT)
          && isJoined(tree, block, new HashSet<>())
          && tree.blocksAround(block.keyword()).stream().noneMatch(facts::isCorrelated)) {
        tokens
            .outermost(block.get(Clause.LIMIT))
            .filter(i -> isCount(tokens, i))
            .mapToObj(Span::of)
            .forEach(
                count -> statement.replace(count, Sql.fill("(SELECT {})", statement.sql(count))));
      }
    }
  }

  private static boolean isCount(Tokens tokens, int i) {
    Token.Kind kind = tokens.get(i).kind();
    return tokens.get(i - 1).isAny("LIMIT", "FIRST", "NEXT")
        && (kind == Token.Kind.NUMBER || kind == Token.Kind.PARAMETER)
        && !tokens.get(i + 1).isAny("%", "PERCENT");
  }

  private static boolean isJoined(BlockTree tree, Block block, Set<Block> seen) {
    return seen.add(block)
        && Readers.of(tree, block).all().stream()
            .anyMatch(
                reader ->
                    reader instanceof Readers.Source source
                        && (SourceItem.all(tree.tokens(), source.block()).size() > 1
                            || isJoined(tree, source.block(), seen)));
  }
}
