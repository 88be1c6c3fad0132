package dev.winnow.calcite.internal.request;

import dev.winnow.calcite.internal.block.Block;
import dev.winnow.calcite.internal.block.BlockTree;
import dev.winnow.calcite.internal.block.CommonTable;
import dev.winnow.calcite.internal.lex.Tokens;
import java.util.HashSet;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Walks outward from a block: through its parentheses, and from a WITH entry to where it is read.
 */
final class Surroundings {
  private Surroundings() {}

  /**
   * Whether a test holds anywhere on the way.
   *
   * @param test takes the block's keyword, an opening parenthesis, or a WITH entry's name
   */
  static boolean any(BlockTree tree, Block block, IntPredicate test) {
    return any(tree, block.keyword(), test, new HashSet<>());
  }

  private static boolean any(
      BlockTree tree, int token, IntPredicate test, Set<CommonTable> visited) {
    Tokens tokens = tree.tokens();
    return IntStream.iterate(token, i -> i >= 0, tokens::enclosing).anyMatch(test)
        || tree.commonTables().stream()
            .anyMatch(
                table ->
                    table.body().contains(token)
                        && visited.add(table)
                        && table
                            .mentions(tokens, table.query())
                            .anyMatch(mention -> any(tree, mention, test, visited)));
  }
}
