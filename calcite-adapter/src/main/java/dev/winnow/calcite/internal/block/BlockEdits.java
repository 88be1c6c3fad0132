package dev.winnow.calcite.internal.block;

import dev.winnow.calcite.internal.lex.Span;
import dev.winnow.calcite.internal.lex.Splice;
import dev.winnow.calcite.internal.lex.Sql;
import java.util.List;

/** Adds to a block's clauses, whether or not it has them. */
public final class BlockEdits {
  private BlockEdits() {}

  public static void addAlias(Splice splice, Block block, SelectItem item, String quotedName) {
    splice.add(
        new Splice.Slot(
            item.span().last(), 0, new Span(block.keyword(), item.span().to()), " AS ", ""),
        Sql.of(quotedName));
  }

  /** After the block's own, so that their numbers stay. */
  public static void addItem(Splice splice, Block block, SelectList list, Sql item) {
    splice.add(
        new Splice.Slot(
            list.span().last(), 1, new Span(block.keyword(), list.span().to()), ", ", ", "),
        item);
  }

  /** The condition must bind as tightly as AND. */
  public static void addCondition(Splice splice, Block block, Sql condition) {
    if (block.has(Clause.WHERE)) {
      splice.add(
          new Splice.Slot(block.get(Clause.WHERE).from() - 1, 0, block.upTo(Clause.WHERE), " ", ""),
          Sql.of("("));
    }
    splice.add(conditions(block), condition);
  }

  public static List<Sql> addedConditions(Splice splice, Block block) {
    return splice.added(conditions(block));
  }

  public static void addSortKey(Splice splice, Block block, Sql key) {
    splice.add(sortKeys(block), key);
  }

  public static List<Sql> addedSortKeys(Splice splice, Block block) {
    return splice.added(sortKeys(block));
  }

  private static Splice.Slot conditions(Block block) {
    Span rows = block.upTo(Clause.WHERE);
    return new Splice.Slot(
        rows.last(), 2, rows, block.has(Clause.WHERE) ? ") AND " : " WHERE ", " AND ");
  }

  private static Splice.Slot sortKeys(Block block) {
    Span sorted = block.upTo(Clause.ORDER_BY);
    return new Splice.Slot(
        sorted.last(), 3, sorted, block.has(Clause.ORDER_BY) ? ", " : " ORDER BY ", ", ");
  }
}
