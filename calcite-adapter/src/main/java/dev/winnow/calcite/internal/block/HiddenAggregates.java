package dev.winnow.calcite.internal.block;

import dev.winnow.calcite.internal.lex.Span;
import dev.winnow.calcite.internal.lex.Tokens;
import java.util.List;

/**
 * Finds what may aggregate a block's rows without looking like it. An aggregate in a subquery
 * belongs to the block round it if it reads only that block's columns, and PostgreSQL takes {@code
 * t.count} for {@code count(t)}. Only the backend can tell for sure.
 */
public final class HiddenAggregates {
  private HiddenAggregates() {}

  /** Subqueries with their parentheses, and dotted names. */
  public static List<Span> suspectsIn(BlockTree tree, Span expression) {
    Tokens tokens = tree.tokens();
    return tree.ownTokens(expression)
        .mapToObj(i -> tokens.opensQuery(i) ? new Span(i, tokens.next(i)) : attributeAt(tokens, i))
        .filter(
            span ->
                !span.isEmpty()
                    && (!tokens.opensQuery(span.from())
                        || span.indexes().anyMatch(i -> mayAggregateColumn(tokens, i))))
        .toList();
  }

  private static Span attributeAt(Tokens tokens, int i) {
    Span name = tokens.get(i - 1).is(".") ? Span.EMPTY : tokens.dottedName(i);
    return name.size() > 1
            && Aggregation.isAggregateName(tokens.get(name.last()))
            && !tokens.get(name.to()).isAny("(", ".")
        ? name
        : Span.EMPTY;
  }

  private static boolean mayAggregateColumn(Tokens tokens, int name) {
    return !attributeAt(tokens, name).isEmpty()
        || (RowOrder.mayChangeRowCount(tokens, name)
            && new Span(name + 1, Aggregation.afterOptions(tokens, name + 1))
                .indexes()
                .anyMatch(i -> tokens.get(i).isName()));
  }
}
