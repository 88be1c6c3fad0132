package dev.winnow.calcite.internal.flow;

import dev.winnow.calcite.internal.block.Block;
import dev.winnow.calcite.internal.block.SourceItem;
import dev.winnow.calcite.internal.lex.Span;
import dev.winnow.calcite.internal.lex.Tokens;
import java.util.List;
import java.util.Set;

/** Tells which of a block's tables an expression reads. */
public final class TableUse {
  private TableUse() {}

  /** False only if it surely reads none of these. */
  public static boolean mayRead(
      Tokens tokens, BlockFacts facts, Block block, Span expression, List<SourceItem> items) {
    return items.stream()
        .anyMatch(
            item ->
                expression
                    .indexes()
                    .filter(i -> tokens.get(i).isName())
                    .anyMatch(
                        i -> {
                          String name = tokens.get(i).name();
                          if (item.isCalled(tokens, name)) {
                            return true;
                          }
                          if (!tokens.isBareName(i)) {
                            return false;
                          }
                          List<String> columns = facts.columnsOf(block, item);
                          return columns.isEmpty()
                              || columns.contains(name)
                              || Set.of("rowid", "ctid", "_rowid_").contains(name);
                        }));
  }
}
