package dev.winnow.jdbc.internal.operator;

import dev.winnow.calcite.internal.block.Block;
import dev.winnow.calcite.internal.block.BlockTree;
import dev.winnow.calcite.internal.block.SelectItem;
import dev.winnow.calcite.internal.block.SelectList;
import dev.winnow.calcite.internal.flow.BlockFacts;
import dev.winnow.calcite.internal.lex.Span;
import dev.winnow.calcite.internal.lex.Splice;
import dev.winnow.calcite.internal.lex.Sql;
import dev.winnow.calcite.internal.lex.Tokens;
import java.util.Map;
import java.util.TreeMap;

/**
 * A scan has no select list of the user's, so it cannot use an alias as some backends let a
 * statement do.
 */
public final class Aliases {
  private Aliases() {}

  /** Replaces each alias in an expression, unless a column has its name, by what it stands for. */
  public static void writeOut(
      BlockTree tree, BlockFacts facts, Block block, Span expression, Splice splice) {
    SelectList list = SelectList.of(tree.tokens(), block);
    mentions(tree, block, expression)
        .forEach(
            (i, item) -> {
              if ((item.span().to() <= i || !list.span().contains(i))
                  && !facts.isColumn(block, tree.tokens().get(i).name())) {
                writeOut(tree, facts, block, item.expression(), splice);
                splice.replace(Span.of(i), Sql.fill("({})", splice.sql(item.expression())));
              }
            });
  }

  /** The tokens of an expression that have the name of another item of the select list. */
  public static Map<Integer, SelectItem> mentions(BlockTree tree, Block block, Span expression) {
    Tokens tokens = tree.tokens();
    SelectList list = SelectList.of(tokens, block);
    Map<Integer, SelectItem> mentions = new TreeMap<>();
    tree.ownTokens(expression)
        .filter(tokens::isBareName)
        .forEach(
            i ->
                list.aliased(tokens, tokens.get(i).name())
                    .filter(item -> !item.span().contains(i))
                    .ifPresent(item -> mentions.put(i, item)));
    return mentions;
  }
}
