package dev.winnow.calcite.internal.flow;

import static dev.winnow.internal.WinnowException.Kind.UNSUPPORTED;

import dev.winnow.calcite.internal.block.Block;
import dev.winnow.calcite.internal.block.BlockTree;
import dev.winnow.calcite.internal.block.FromClause;
import dev.winnow.calcite.internal.block.SourceItem;
import dev.winnow.calcite.internal.lex.Span;
import dev.winnow.internal.WinnowException;
import java.util.List;
import java.util.function.Predicate;

/** Finds the rows that an expression inside FROM is computed for: in ON, or in a lateral table. */
final class JoinRows {
  private final BlockTree tree;
  private final BlockFacts facts;
  private final Block block;
  private final FromClause clause;
  private final List<Span> conditions;

  JoinRows(
      BlockTree tree, BlockFacts facts, Block block, FromClause clause, List<Span> conditions) {
    this.tree = tree;
    this.facts = facts;
    this.block = block;
    this.clause = clause;
    this.conditions = conditions;
  }

  SourceRows at(FromClause.Join join, Span read, Predicate<Span> isUsable) {
    Span before = new Span(join.list().from(), join.words().from());
    if (!join.on().contains(read)) {
      return rows(reads(read, before) ? before : Span.EMPTY, Span.EMPTY, List.of());
    }
    if (clause.isNested(join) || join.words().isEmpty()) {
      throw new WinnowException(
          UNSUPPORTED,
          "An expensive function stands in one of several ON clauses that follow each other. Put"
              + " the inner join into parentheses.");
    }
    List<Span> own = tree.conjuncts(join.on());
    List<Span> dropped =
        own.stream().filter(span -> span.contains(read) || !isUsable.test(span)).toList();
    if (dropped.size() == own.size()) { // the join would be of all pairs, though one side may do
      if (!isNeeded(join.table(), read)) {
        return rows(before, Span.EMPTY, List.of());
      }
      boolean isTable =
          clause.items().stream()
              .anyMatch(item -> item.span().equals(join.table()) && item.table() != null);
      if (isTable && !isNeeded(before, read)) {
        return rows(join.table(), Span.EMPTY, List.of());
      }
    }
    return rows(new Span(join.list().from(), join.on().to()), join.words(), dropped);
  }

  private boolean isNeeded(Span tables, Span read) {
    return reads(read, tables)
        || conditions.stream()
            .anyMatch(condition -> reads(condition, tables) && appliesTo(condition, List.of()));
  }

  private boolean reads(Span expression, Span tables) {
    return TableUse.mayRead(
        tree,
        facts,
        block,
        expression,
        clause.items().stream().filter(item -> tables.contains(item.span())).toList());
  }

  private SourceRows rows(Span tables, Span outerJoin, List<Span> dropped) {
    List<SourceItem> absent =
        clause.items().stream().filter(item -> !tables.contains(item.span())).toList();
    return new SourceRows(
        tables.isEmpty() ? List.of() : List.of(tables),
        outerJoin,
        dropped,
        conditions.stream().filter(condition -> appliesTo(condition, absent)).toList(),
        absent);
  }

  /**
   * WHERE sees NULLs in place of a row that found no partner, so it says nothing of that side's
   * rows.
   */
  private boolean appliesTo(Span condition, List<SourceItem> absent) {
    return !TableUse.mayRead(
        tree,
        facts,
        block,
        condition,
        clause.items().stream()
            .filter(item -> absent.contains(item) || clause.isNullSide(item))
            .toList());
  }
}
