package dev.winnow.calcite.internal.summary;

import static dev.winnow.internal.WinnowException.Kind.UNSUPPORTED;

import dev.winnow.calcite.internal.block.Aggregation;
import dev.winnow.calcite.internal.block.Block;
import dev.winnow.calcite.internal.block.BlockTree;
import dev.winnow.calcite.internal.block.RowOrder;
import dev.winnow.calcite.internal.block.SelectItem;
import dev.winnow.calcite.internal.block.SelectList;
import dev.winnow.calcite.internal.flow.BlockFacts;
import dev.winnow.calcite.internal.lex.Span;
import dev.winnow.calcite.internal.lex.Token;
import dev.winnow.calcite.internal.lex.Tokens;
import dev.winnow.internal.WinnowException;
import java.util.List;
import java.util.stream.Stream;

/**
 * Works out the expressions that a block groups by, since GROUP BY may name an item of the select
 * list.
 */
final class GroupKeys {
  private GroupKeys() {}

  static List<Span> of(BlockTree tree, BlockFacts facts, Block block) {
    Tokens tokens = tree.tokens();
    Aggregation aggregation = Aggregation.of(tree, block);
    SelectList list = SelectList.of(tokens, block);
    if (aggregation.hasSubtotals()) {
      throw new WinnowException(
          UNSUPPORTED,
          "Under error, ROLLUP and the like cannot stand. Estimate the finest groups in a subquery,"
              + " and add them up in a query round it.");
    }
    if (aggregation.keys().size() == 1 && tokens.get(aggregation.keys().from()).is("ALL")) {
      return list.items().stream()
          .map(SelectItem::expression)
          .filter(item -> item.size() > 1 || !isLiteral(tokens.get(item.from())))
          .filter(
              item ->
                  tree.ownTokens(item)
                      .noneMatch(
                          i -> Aggregation.isAggregate(tokens, i) || Aggregation.isOver(tokens, i)))
          .toList();
    }
    return written(tokens, aggregation.keys())
        .map(key -> resolved(tokens, facts, block, key))
        .toList();
  }

  private static boolean isLiteral(Token token) {
    return token.kind() == Token.Kind.STRING
        || token.kind() == Token.Kind.NUMBER
        || token.isAny("NULL", "TRUE", "FALSE");
  }

  private static Stream<Span> written(Tokens tokens, Span list) {
    return list.isEmpty()
        ? Stream.empty()
        : tokens.splitAtCommas(list).stream()
            .map(key -> RowOrder.SortKey.of(tokens, key).expression())
            .flatMap(
                key ->
                    tokens.isParenthesised(key) && !tokens.opensQuery(key.from())
                        ? written(tokens, key.inner())
                        : Stream.of(key));
  }

  private static Span resolved(Tokens tokens, BlockFacts facts, Block block, Span key) {
    Token token = tokens.get(key.from());
    SelectList list = SelectList.of(tokens, block);
    if (key.size() > 1 || token.kind() == Token.Kind.STRING) {
      return key;
    }
    if (token.isName()) {
      return list.aliased(tokens, token.name())
          .filter(item -> !facts.isColumn(block, token.name()) || facts.groupsByAliasFirst())
          .map(SelectItem::expression)
          .orElse(key);
    }
    int number = token.text().matches("\\d{1,5}") ? Integer.parseInt(token.text()) : 0;
    if (number < 1
        || number > list.items().size()
        || list.hasStarBefore(tokens, number)
        || !facts.groupsByNumber()) {
      throw new WinnowException(
          UNSUPPORTED,
          "Winnow cannot tell what GROUP BY "
              + token.text()
              + " stands for here. Write the column's name or alias.");
    }
    return list.items().get(number - 1).expression();
  }
}
