package dev.winnow.calcite.internal.flow;

import dev.winnow.calcite.internal.block.Block;
import dev.winnow.calcite.internal.block.SourceItem;
import dev.winnow.calcite.internal.lex.Span;
import dev.winnow.calcite.internal.lex.Sql;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What the text of a statement does not show, and its backend or its caller knows. */
public interface BlockFacts {
  /** In lower case. Empty if they cannot be found out. */
  List<String> columnsOf(Block block, SourceItem item);

  /** Whether one of a block's own tables has a column with this lower-case name. */
  boolean isColumn(Block block, String name);

  /**
   * The column at a place, from 1, if the block has one table and no two of its columns share a
   * name.
   */
  Optional<Sql> columnAt(Block block, int place);

  /** Whether an expression gives one value for each row, and so is no aggregate, window or set. */
  boolean isRowWise(Block block, Span expression);

  /** Whether a subquery or a dotted name in the span may aggregate the block's own rows. */
  boolean hidesAggregate(Block block, Span span);

  /** False if a span is known to differ between runs, by chance or by the backend's plan. */
  boolean isSteady(Span span);

  boolean isCorrelated(Block block);

  /** Whether the backend can tell the place of each row in an order. */
  boolean numbersRows();

  /** Whether a number in GROUP BY stands for a column. */
  boolean groupsByNumber();

  /** Whether a name in GROUP BY means an alias even if a column has it too. */
  boolean groupsByAliasFirst();

  @Nullable Object parameter(int index);

  /** The most rows that the client will read; 0 for all. */
  long maxRows();
}
