package dev.winnow.calcite.internal.block;

import dev.winnow.calcite.internal.lex.Span;
import dev.winnow.calcite.internal.lex.Splice;
import dev.winnow.calcite.internal.lex.Sql;
import dev.winnow.calcite.internal.lex.Tokens;
import java.util.List;

/** Adds to a block's clauses, whether or not it has them. */
public final class BlockEdits {
  private BlockEdits() {}

  /** The first alias that is added stays. */
  public static void addAlias(Splice splice, Block block, SelectItem item, String quotedName) {
    Splice.Slot slot =
        new Splice.Slot(
            item.span().last(), 0, new Span(block.keyword(), item.span().to()), " AS ", "");
    if (splice.added(slot).isEmpty()) {
      splice.add(slot, Sql.of(quotedName));
    }
  }

  /** After the block's own, so that their numbers stay. */
  public static void addItem(Splice splice, Block block, SelectList list, Sql item) {
    splice.add(
        new Splice.Slot(
            list.span().last(), 1, new Span(block.keyword(), list.span().to()), ", ", ", "),
        item);
  }

  /**
   * Adds a column to a subquery, and returns it as the block round that sees it.
   *
   * @param columnList the names that that block gives to the subquery's columns, if any
   */
  public static Sql handOn(
      Splice splice, Tokens tokens, Block subquery, Span columnList, Sql column, String name) {
    String carried = name + "_of_" + subquery.keyword();
    addItem(
        splice, subquery, SelectList.of(tokens, subquery), Sql.fill("{} AS {}", column, carried));
    if (!columnList.isEmpty()) {
      splice.add(new Splice.Slot(columnList.last(), 0, columnList, ", ", ", "), Sql.of(carried));
    }
    return Sql.of(carried);
  }

  public static void dropOrder(Splice splice, Block block) {
    Span keys = block.get(Clause.ORDER_BY);
    splice.replace(new Span(keys.from() - 2, keys.to()), Sql.EMPTY);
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
