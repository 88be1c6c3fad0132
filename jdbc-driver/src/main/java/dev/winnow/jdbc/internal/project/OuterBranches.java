package dev.winnow.jdbc.internal.project;

import dev.winnow.calcite.internal.block.Block;
import dev.winnow.calcite.internal.block.BlockEdits;
import dev.winnow.calcite.internal.block.SelectItem;
import dev.winnow.calcite.internal.block.SelectList;
import dev.winnow.calcite.internal.block.SourceItem;
import dev.winnow.calcite.internal.flow.Step;
import dev.winnow.calcite.internal.lex.Span;
import dev.winnow.calcite.internal.lex.Splice;
import dev.winnow.calcite.internal.lex.Sql;
import dev.winnow.calcite.internal.plan.MovedSteps;
import dev.winnow.calcite.internal.request.ExpensiveValue;
import dev.winnow.jdbc.internal.operator.Draft;
import dev.winnow.jdbc.internal.operator.Guard;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Spares the rows for which a query round a value's block takes no branch that reads its column.
 */
final class OuterBranches {
  private OuterBranches() {}

  /**
   * The statement with that as a further condition of the scan's outermost block; empty if it
   * spares none.
   */
  static Optional<Splice> keptTo(
      Draft draft, ExpensiveValue value, MovedSteps moved, Splice splice) {
    List<Step.Entry> entries = moved.ofKind(Step.Entry.class);
    if (entries.isEmpty() || moved.limit().isPresent() || moved.skipsJoin()) {
      return Optional.empty();
    }
    Step.Entry last = entries.get(entries.size() - 1);
    Block block = last.block();
    List<Span> mentions = draft.pending().mentions(value, last);
    boolean isJoinMoved =
        SourceItem.all(draft.query().tokens(), block).size() == 1
            || moved.ofKind(Step.Join.class).stream().anyMatch(join -> join.block().equals(block));
    Sql guard =
        mentions.isEmpty() || !isJoinMoved
            ? Sql.EMPTY
            : Guard.of(
                draft,
                block,
                mentions,
                splice,
                span ->
                    draft.facts().isRowWise(block, span)
                        && readsSteadyColumns(draft, value, entries),
                List.of());
    if (guard.isEmpty()) {
      return Optional.empty();
    }
    Splice branched = splice.copy();
    BlockEdits.addCondition(branched, block, guard);
    return Optional.of(branched);
  }

  private static boolean readsSteadyColumns(
      Draft draft, ExpensiveValue value, List<Step.Entry> entries) {
    return Stream.concat(Stream.of(value.block()), entries.stream().map(Step.Entry::block))
        .flatMap(block -> SelectList.of(draft.query().tokens(), block).items().stream())
        .map(SelectItem::span)
        .filter(
            item ->
                !item.contains(value.call().span())) // no condition that is known reads that one
        .allMatch(draft.facts()::isSteady);
  }
}
