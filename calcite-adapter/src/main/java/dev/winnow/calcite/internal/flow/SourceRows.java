package dev.winnow.calcite.internal.flow;

import dev.winnow.calcite.internal.block.Block;
import dev.winnow.calcite.internal.block.BlockTree;
import dev.winnow.calcite.internal.block.Clause;
import dev.winnow.calcite.internal.block.FromClause;
import dev.winnow.calcite.internal.block.SourceItem;
import dev.winnow.calcite.internal.lex.Span;
import dev.winnow.calcite.internal.lex.Tokens;
import java.util.List;
import java.util.function.Predicate;

/**
 * Rows of a block's tables, among them all that an expression is computed for.
 *
 * @param from lists of tables
 * @param outerJoin the words of a join whose pairs are wanted, and so must become an inner one
 * @param dropped conditions in {@code from} that cannot be computed yet
 * @param conditions those of the WHERE clause that apply
 * @param absent the block's tables that are left out
 */
public record SourceRows(
    List<Span> from,
    Span outerJoin,
    List<Span> dropped,
    List<Span> conditions,
    List<SourceItem> absent) {
  public static SourceRows all(Block block) {
    return where(block, List.of());
  }

  public static SourceRows where(Block block, List<Span> conditions) {
    return new SourceRows(block.sources(), Span.EMPTY, List.of(), conditions, List.of());
  }

  /** One row, whatever the block's tables hold. */
  public static SourceRows none(Tokens tokens, Block block) {
    return new SourceRows(
        List.of(), Span.EMPTY, List.of(), List.of(), SourceItem.all(tokens, block));
  }

  public SourceRows withConditions(List<Span> others) {
    return new SourceRows(from, outerJoin, dropped, others, absent);
  }

  /**
   * The rows for which a block computes an expression.
   *
   * @param isUsable which conditions may narrow the rows
   */
  public static SourceRows at(
      BlockTree tree, BlockFacts facts, Block block, Span read, Predicate<Span> isUsable) {
    List<Span> usable =
        tree.conjuncts(block.get(Clause.WHERE)).stream()
            .filter(span -> !span.contains(read) && isUsable.test(span))
            .toList();
    FromClause clause = FromClause.of(tree.tokens(), block);
    return clause
        .joinAt(read.from())
        .map(join -> new JoinRows(tree, facts, block, clause, usable).at(join, read, isUsable))
        .orElseGet(() -> where(block, usable));
  }
}
