package dev.winnow.jdbc.internal.project;

import dev.winnow.calcite.internal.block.Aggregation;
import dev.winnow.calcite.internal.block.Block;
import dev.winnow.calcite.internal.block.Clause;
import dev.winnow.calcite.internal.block.RowLimit;
import dev.winnow.calcite.internal.block.RowOrder;
import dev.winnow.calcite.internal.block.SelectList;
import dev.winnow.calcite.internal.lex.Span;
import dev.winnow.calcite.internal.lex.Splice;
import dev.winnow.calcite.internal.lex.Sql;
import dev.winnow.calcite.internal.lex.Tokens;
import dev.winnow.calcite.internal.request.ExpensiveValue;
import dev.winnow.jdbc.internal.operator.Draft;
import dev.winnow.jdbc.internal.scan.BlockSql;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Finds the rows that DISTINCT ON, or the LIMIT of a correlated block, may take from each of its
 * sets.
 */
final class LeadingRows {
  private LeadingRows() {}

  /**
   * A condition with a window, which holds for those rows and for all that tie with them, so that
   * the answer may take any. Empty if the block makes no such choice, or its order is not known
   * yet.
   */
  static Sql condition(Draft draft, ExpensiveValue value, Splice splice) {
    Tokens tokens = draft.query().tokens();
    Block block = value.block();
    SelectList list = SelectList.of(tokens, block);
    boolean isCorrelated = draft.facts().isCorrelated(block);
    boolean isDistinctOn = list.isDistinct() && tokens.get(list.modifiers().from() + 1).is("ON");
    Optional<RowLimit> limit =
        RowLimit.of(tokens, block, draft.facts()::parameter)
            .filter(rows -> isCorrelated && list.modifiers().isEmpty());
    if (!(isDistinctOn || limit.isPresent()) || !onlyFiltersAndSorts(draft, value, list)) {
      return Sql.EMPTY;
    }
    Span on = isDistinctOn ? tokens.inside(list.modifiers().from() + 2) : Span.EMPTY;
    Optional<RowOrder> sets = RowOrder.of(tokens, block, on, place -> Optional.empty());
    Optional<RowOrder> order =
        RowOrder.of(
            tokens,
            block,
            block.get(Clause.ORDER_BY),
            place -> draft.facts().columnAt(block, place));
    if (sets.isEmpty()
        || order.isEmpty()
        || !draft.pending().isKnown(on)
        || Stream.of(sets.get(), order.get())
            .flatMap(each -> each.keys().stream())
            .anyMatch(key -> !draft.pending().isKnown(key.expression()))) {
      return Sql.EMPTY;
    }
    List<Sql> partition = new ArrayList<>(sets.get().expressions(splice));
    if (isCorrelated) {
      partition.add(BlockSql.outerRowNumber(block));
    }
    return Sql.fill(
        "RANK() OVER (PARTITION BY {} ORDER BY {}) <= {}",
        Sql.join(", ", partition),
        Sql.join(", ", order.get().sql(splice)),
        isDistinctOn ? 1 : limit.orElseThrow().end());
  }

  private static boolean onlyFiltersAndSorts(Draft draft, ExpensiveValue value, SelectList list) {
    Block block = value.block();
    Aggregation aggregation = Aggregation.of(draft.query().tree(), block);
    return draft.facts().numbersRows()
        && value.place() == ExpensiveValue.Place.ROWS
        && value.subquery() == null
        && block.has(Clause.ORDER_BY)
        && !block.has(Clause.TAIL)
        && !block.isAfterSetOperator()
        && !aggregation.isGrouped()
        && !aggregation.hasWindow()
        && draft.pending().isKnown(block.get(Clause.WHERE))
        && draft.pending().isKnown(block.get(Clause.ORDER_BY))
        && list.items().stream()
            .allMatch(item -> draft.facts().isRowWise(block, item.expression()));
  }
}
