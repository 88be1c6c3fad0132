package dev.winnow.calcite.internal.flow;

import dev.winnow.calcite.internal.block.Block;
import dev.winnow.calcite.internal.block.Clause;
import dev.winnow.calcite.internal.block.RowLimit;
import dev.winnow.calcite.internal.block.RowOrder;
import dev.winnow.calcite.internal.block.SourceItem;
import dev.winnow.calcite.internal.lex.Span;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One thing that a statement does with an operator's rows on their way to the client. */
public sealed interface Step {
  /** The block that does it. */
  Block block();

  /** Whether it may leave rows out. */
  default boolean narrows() {
    return false;
  }

  /**
   * The block reads the one before it as a subquery or a WITH entry.
   *
   * @param columnList the names that it gives to the columns, if any
   */
  record Entry(Block block, SourceItem item, Span columnList) implements Step {}

  /**
   * The rows are joined to other tables.
   *
   * @param isKnown whether the backend can compute the join now as it will in the answer
   */
  record Join(Block block, boolean isNullSide, boolean isKnown) implements Step {
    @Override
    public boolean narrows() {
      return true;
    }
  }

  /**
   * WHERE, HAVING or QUALIFY.
   *
   * @param known the conditions that can be applied now
   * @param open those that cannot
   */
  record Filter(Block block, List<Span> known, List<Span> open) implements Step {
    @Override
    public boolean narrows() {
      return true;
    }
  }

  /** An ORDER BY that cannot be computed yet. */
  record UnknownOrder(Block block) implements Step {}

  /**
   * Only the first rows are taken.
   *
   * @param order null unless each of the block's rows is one row of the operator's, sorted by keys
   *     that are known
   * @param takesSortKey whether it is the operator's own block, with a known ORDER BY that can be
   *     added to
   */
  record Limit(
      Block block, RowLimit rows, Cause cause, @Nullable RowOrder order, boolean takesSortKey)
      implements Step {
    /** What asks for it. */
    public enum Cause {
      CLAUSE,
      EXISTS,
      MAX_ROWS
    }

    @Override
    public boolean narrows() {
      return true;
    }

    public boolean isSorted() {
      return cause != Cause.EXISTS && block.has(Clause.ORDER_BY);
    }
  }

  /**
   * The rows are aggregated, and the numbers may be estimated.
   *
   * @param terms what a plan says of that
   */
  record Aggregate(Block block, Map<String, String> terms) implements Step {}

  /** Nothing reads the operator's column. */
  record Unread(Block block) implements Step {}

  /**
   * Nothing can move past this.
   *
   * @param hidesNarrowing whether rows may be left out further on, where the steps are not listed
   */
  record Barrier(Block block, Obstacle obstacle, boolean hidesNarrowing) implements Step {
    @Override
    public boolean narrows() {
      return hidesNarrowing;
    }
  }
}
