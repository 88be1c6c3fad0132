package dev.winnow.calcite.internal.flow;

import dev.winnow.calcite.internal.block.Block;
import dev.winnow.calcite.internal.block.BlockTree;
import dev.winnow.calcite.internal.block.SourceItem;
import dev.winnow.calcite.internal.lex.Span;
import dev.winnow.calcite.internal.lex.Tokens;
import java.util.List;
import java.util.Set;

/** Tells which of a block's tables an expression reads. */
public final class TableUse {
  private static final Set<String> HIDDEN_COLUMNS = Set.of("rowid", "_rowid_", "ctid");

  private TableUse() {}

  /** False only if it surely reads none of these. */
  public static boolean mayRead(
      BlockTree tree, BlockFacts facts, Block block, Span expression, List<SourceItem> items) {
    Tokens tokens = tree.tokens();
    return !items.isEmpty()
        && expression
            .indexes()
            .filter(i -> tokens.get(i).isName() && !tree.isDefinition(i))
            .anyMatch(
                i -> {
                  String name = tokens.get(i).name();
                  if (items.stream().anyMatch(item -> item.isCalled(tokens, name))) {
                    return true;
                  }
                  return tokens.isBareName(i)
                      && !isHidden(tree, facts, block, i)
                      && items.stream()
                          .map(item -> facts.columnsOf(block, item))
                          .anyMatch(
                              columns ->
                                  columns.isEmpty()
                                      || columns.contains(name)
                                      || HIDDEN_COLUMNS.contains(name));
                });
  }

  /** Whether a name in one of a block's subqueries means a column of that subquery's own tables. */
  static boolean isHidden(BlockTree tree, BlockFacts facts, Block block, int name) {
    return tree.blocksAround(name).stream()
        .takeWhile(inner -> !inner.equals(block))
        .anyMatch(
            inner ->
                SourceItem.all(tree.tokens(), inner).stream()
                        .noneMatch(item -> item.span().contains(name))
                    && facts.isColumn(inner, tree.tokens().get(name).name()));
  }
}
