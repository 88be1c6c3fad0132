package dev.winnow.calcite.internal.flow;

import dev.winnow.calcite.internal.block.Aggregation;
import dev.winnow.calcite.internal.block.Block;
import dev.winnow.calcite.internal.block.BlockTree;
import dev.winnow.calcite.internal.block.Clause;
import dev.winnow.calcite.internal.block.FromClause;
import dev.winnow.calcite.internal.block.RowOrder;
import dev.winnow.calcite.internal.block.SelectItem;
import dev.winnow.calcite.internal.block.SelectList;
import dev.winnow.calcite.internal.lex.Span;
import dev.winnow.calcite.internal.lex.Tokens;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The whole expression that a call is part of.
 *
 * @param isCondition whether FALSE and NULL have the same effect there
 */
public record Root(Span span, boolean isCondition) {
  public static Root of(BlockTree tree, Block block, Span part) {
    Tokens tokens = tree.tokens();
    int token = part.from();
    Aggregation aggregation = Aggregation.of(tree, block);
    Span on =
        FromClause.of(tokens, block).joinAt(token).map(FromClause.Join::on).orElse(Span.EMPTY);
    // Each conjunct by itself, since the others are conditions of the scan.
    Optional<Span> condition =
        Stream.of(on, block.get(Clause.WHERE), aggregation.having(), aggregation.qualify())
            .filter(clause -> clause.contains(token))
            .flatMap(clause -> tree.conjuncts(clause).stream())
            .filter(span -> span.contains(token))
            .findFirst();
    if (condition.isPresent()) {
      return new Root(condition.get(), true);
    }
    Stream<Span> expressions =
        Stream.of(
                SelectList.of(tokens, block).items().stream().map(SelectItem::expression),
                tokens.splitAtCommas(aggregation.keys()).stream()
                    .map(
                        key ->
                            tokens.get(key.last() - 1).is("WITH")
                                ? new Span(key.from(), key.last() - 1)
                                : key),
                tokens.splitAtCommas(block.get(Clause.ORDER_BY)).stream()
                    .map(key -> RowOrder.SortKey.of(tokens, key).expression()),
                tokens.splitAtCommas(block.get(Clause.SET)).stream()
                    .map(
                        assignment ->
                            new Span(
                                Math.max(assignment.from(), tokens.find(assignment, "=", ":=") + 1),
                                assignment.to())))
            .flatMap(each -> each);
    return new Root(
        expressions.filter(span -> span.contains(part)).findFirst().orElse(part), false);
  }
}
