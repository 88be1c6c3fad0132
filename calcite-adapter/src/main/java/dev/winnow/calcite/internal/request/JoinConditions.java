package dev.winnow.calcite.internal.request;

import dev.winnow.calcite.internal.block.Block;
import dev.winnow.calcite.internal.block.BlockTree;
import dev.winnow.calcite.internal.block.Call;
import dev.winnow.calcite.internal.block.Clause;
import dev.winnow.calcite.internal.block.FromClause;
import dev.winnow.calcite.internal.block.OuterScope;
import dev.winnow.calcite.internal.lex.Span;
import dev.winnow.calcite.internal.lex.Tokens;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * Moves an expensive condition from an inner join's ON into WHERE, where it means the same and can
 * be approximate.
 */
final class JoinConditions {
  private JoinConditions() {}

  /** The statement with one condition moved; empty if none may be. */
  static Optional<String> moveOne(
      BlockTree tree, List<Call> calls, Predicate<Block> isApproximate) {
    Tokens tokens = tree.tokens();
    for (Call call : calls) {
      Block block = tree.blockAt(call.span().from()).orElse(null);
      if (block == null
          || block.changesRows()
          || !block.get(Clause.FROM).contains(call.span())
          || !isApproximate.test(block)) {
        continue;
      }
      Optional<String> moved =
          FromClause.of(tokens, block).joinAt(call.span().from()).stream()
              .flatMap(
                  join ->
                      tree.conjuncts(join.on()).stream()
                          .filter(
                              condition ->
                                  condition.contains(call.span())
                                      && meansTheSameInWhere(tree, block, join, condition)))
              .findFirst()
              .map(condition -> moved(tokens, block, condition));
      if (moved.isPresent()) {
        return moved;
      }
    }
    return Optional.empty();
  }

  private static boolean meansTheSameInWhere(
      BlockTree tree, Block block, FromClause.Join join, Span condition) {
    Tokens tokens = tree.tokens();
    Span tables = block.get(Clause.FROM);
    FromClause from = FromClause.of(tokens, block);
    boolean isInner =
        join.words().indexes().allMatch(i -> tokens.get(i).isAny("INNER", "JOIN"))
            && join.list().equals(tables)
            && !from.padsEarlierTables()
            && !from.isNested(join);
    boolean seesAllTables = join.on().to() == tables.to() && tokens.find(tables, ",") < 0;
    boolean keepsNames =
        OuterScope.of(tree, block).isEmpty()
            && (seesAllTables
                || condition
                    .indexes()
                    .noneMatch(
                        i ->
                            tokens.isBareName(i)
                                && !tokens.get(i).isAny("AND", "OR", "NOT", "TRUE", "FALSE")));
    boolean keepsParameters =
        !hasParameter(tokens, condition)
            || !hasParameter(tokens, new Span(condition.to(), tables.to()));
    return isInner
        && keepsNames
        && keepsParameters
        && block.get(Clause.SELECT).to() < tables.from();
  }

  private static boolean hasParameter(Tokens tokens, Span span) {
    return span.indexes().anyMatch(i -> tokens.get(i).parameter() > 0);
  }

  private static String moved(Tokens tokens, Block block, Span condition) {
    Span where = block.get(Clause.WHERE);
    int from =
        where.isEmpty()
            ? tokens.get(block.get(Clause.FROM).last()).end()
            : tokens.get(where.from()).start();
    int to = where.isEmpty() ? from : tokens.get(where.last()).end();
    String conditions =
        where.isEmpty()
            ? " WHERE " + tokens.text(condition)
            : " " + tight(tokens, condition) + " AND " + tight(tokens, where);
    return new StringBuilder(tokens.sql())
        .replace(from, to, conditions + " ")
        .replace(
            tokens.get(condition.from()).start(), tokens.get(condition.last()).end(), " 1 = 1 ")
        .toString();
  }

  /** So that it binds as tightly as AND. */
  private static String tight(Tokens tokens, Span condition) {
    return tokens.find(condition, "OR", "XOR", "||", "|", ":=", ":") < 0
        ? tokens.text(condition)
        : "(" + tokens.text(condition) + ")";
  }
}
