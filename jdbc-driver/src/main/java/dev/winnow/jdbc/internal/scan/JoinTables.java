package dev.winnow.jdbc.internal.scan;

import dev.winnow.calcite.internal.block.BlockEdits;
import dev.winnow.calcite.internal.block.FromClause;
import dev.winnow.calcite.internal.block.SourceItem;
import dev.winnow.calcite.internal.flow.BlockFacts;
import dev.winnow.calcite.internal.flow.SourceRows;
import dev.winnow.calcite.internal.flow.TableUse;
import dev.winnow.calcite.internal.lex.Span;
import dev.winnow.calcite.internal.lex.Tokens;
import dev.winnow.calcite.internal.plan.Placeholder;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The two tables whose rows a condition compares. */
public record JoinTables(SourceItem left, SourceItem right, BlockSql block, BlockFacts facts) {
  /** Empty unless the values read just two of the block's tables. */
  static Optional<JoinTables> readBy(List<Placeholder> values, BlockSql block, BlockFacts facts) {
    List<SourceItem> items = SourceItem.all(block.tokens(), block.block());
    List<SourceItem> read =
        items.stream()
            .filter(
                item ->
                    items.size() > 1
                        && values.stream()
                            .anyMatch(
                                value ->
                                    TableUse.mayRead(
                                        block.tree(),
                                        facts,
                                        block.block(),
                                        value.span(),
                                        List.of(item))))
            .toList();
    return read.size() == 2
        ? Optional.of(new JoinTables(read.get(0), read.get(1), block, facts))
        : Optional.empty();
  }

  /** One that reads no table goes with the left. */
  JoinSide sideOf(Span expression) {
    return !reads(expression, right)
        ? JoinSide.LEFT
        : reads(expression, left) ? JoinSide.NEITHER : JoinSide.RIGHT;
  }

  JoinSide sideOf(SourceColumns.Column column) {
    return left.equals(column.item())
        ? JoinSide.LEFT
        : right.equals(column.item()) ? JoinSide.RIGHT : JoinSide.NEITHER;
  }

  /** The rows of one table alone, if the block pairs each of them with each of the other's. */
  Optional<BlockSql> rowsOf(JoinSide side) {
    Tokens tokens = block.tokens();
    FromClause from = FromClause.of(tokens, block.block());
    FromClause.Join join = from.joinAt(right.span().from()).orElseThrow();
    List<Span> conditions =
        Stream.concat(block.conditions().stream(), block.tree().conjuncts(join.on()).stream())
            .toList();
    boolean isProduct =
        from.items().size() == 2
            && block.block().sources().equals(List.of(join.list()))
            && join.list().from() == left.span().from()
            && join.words()
                .indexes()
                .allMatch(i -> tokens.get(i).isAny(",", "CROSS", "INNER", "JOIN"))
            && (join.on().isEmpty() ? right.span() : join.on()).to() == join.list().to()
            && Stream.of(left, right)
                .allMatch(
                    item ->
                        item.isBare(tokens)
                            && (item.table() != null || tokens.opensQuery(item.span().from())))
            && (right.table() != null || !reads(right.span(), left))
            && conditions.stream().noneMatch(condition -> sideOf(condition) == JoinSide.NEITHER)
            && BlockEdits.addedConditions(block.splice(), block.block()).isEmpty();
    SourceItem own = side == JoinSide.LEFT ? left : right;
    return !isProduct
        ? Optional.empty()
        : Optional.of(
            new BlockSql(
                block.tree(),
                block.block(),
                block.splice(),
                new SourceRows(
                    List.of(own.span()),
                    Span.EMPTY,
                    List.of(),
                    conditions.stream().filter(condition -> sideOf(condition) == side).toList(),
                    List.of(side == JoinSide.LEFT ? right : left)),
                null));
  }

  private boolean reads(Span expression, SourceItem item) {
    return TableUse.mayRead(block.tree(), facts, block.block(), expression, List.of(item));
  }
}
