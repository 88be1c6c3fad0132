package dev.winnow.calcite.internal.block;

import dev.winnow.calcite.internal.lex.Span;
import dev.winnow.calcite.internal.lex.Splice;
import dev.winnow.calcite.internal.lex.Sql;
import dev.winnow.calcite.internal.lex.Tokens;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The block round another whose columns that one may read.
 *
 * @param token where in the outer block the inner one stands
 */
public record OuterScope(Block block, int token) {
  public static Optional<OuterScope> of(BlockTree tree, Block inner) {
    Tokens tokens = tree.tokens();
    for (Block outer : tree.blocksAround(inner.keyword())) {
      if (!outer.equals(inner) && isVisible(tree, outer, inner)) {
        return Optional.of(new OuterScope(outer, tokens.enclosing(inner.keyword())));
      }
    }
    return Optional.empty();
  }

  /** Marks the qualified columns that a block reads of the blocks round it. Their text stays. */
  public static void markNames(BlockTree tree, Block inner, Splice splice) {
    Tokens tokens = tree.tokens();
    tree.blocksAround(inner.keyword()).stream()
        .filter(block -> of(tree, block).isPresent())
        .reduce((nearer, further) -> further)
        .ifPresent(
            widest ->
                outerNames(tree, widest.span())
                    .forEach(
                        (name, owner) ->
                            splice.replaceCharacters(
                                tokens.get(name.from()).start(),
                                tokens.get(name.last()).end(),
                                new Sql(
                                    List.of(
                                        new Sql.OuterName(tokens.text(name), owner.keyword()))))));
  }

  /** Whether a qualified name shows that a block reads a block round it. */
  public static boolean isNamedIn(BlockTree tree, Block inner) {
    return outerNames(tree, inner.span()).values().stream()
        .anyMatch(owner -> !inner.span().contains(owner.keyword()));
  }

  /**
   * Each qualified column whose table is not one of its own block's, with the block that has it.
   */
  private static Map<Span, Block> outerNames(BlockTree tree, Span span) {
    Tokens tokens = tree.tokens();
    Map<Block, List<SourceItem>> items = new HashMap<>();
    Map<Span, Block> owners = new HashMap<>();
    for (int i = span.from(); i < span.to(); i = Math.max(i + 1, tokens.dottedName(i).to())) {
      Span name = tokens.dottedName(i);
      if (name.size() < 3 || tokens.get(name.to()).isAny("(", ".") || isTableName(tree, name)) {
        continue;
      }
      List<Block> around = tree.blocksAround(i);
      around.stream()
          .filter(
              block ->
                  items.computeIfAbsent(block, unused -> SourceItem.all(tokens, block)).stream()
                      .anyMatch(
                          item ->
                              item.isCalled(tokens, tokens.get(name.from()).name())
                                  || item.isCalled(tokens, tokens.get(name.last() - 2).name())))
          .findFirst()
          .filter(owner -> !owner.equals(around.get(0)))
          .ifPresent(owner -> owners.put(name, owner));
    }
    return owners;
  }

  private static boolean isTableName(BlockTree tree, Span name) {
    return tree.blockAt(name.from()).stream()
        .flatMap(block -> SourceItem.all(tree.tokens(), block).stream())
        .anyMatch(item -> item.name().equals(name));
  }

  /**
   * A table in FROM sees the tables before it only if it is lateral, which DuckDB need not be told.
   */
  private static boolean isVisible(BlockTree tree, Block outer, Block inner) {
    Tokens tokens = tree.tokens();
    return SourceItem.all(tokens, outer).stream()
        .filter(item -> item.name().isEmpty() && item.span().contains(inner.keyword()))
        .findFirst()
        .map(
            item ->
                tokens.get(item.span().from()).is("LATERAL")
                    || tokens.get(item.span().from() - 1).is("APPLY")
                    || outerNames(tree, item.span()).containsValue(outer))
        .orElse(true);
  }
}
