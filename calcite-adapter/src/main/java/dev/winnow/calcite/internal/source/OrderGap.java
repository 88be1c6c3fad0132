package dev.winnow.calcite.internal.source;

import dev.winnow.calcite.internal.block.Block;
import dev.winnow.calcite.internal.lex.Span;
import dev.winnow.calcite.internal.lex.Splice;
import dev.winnow.calcite.internal.lex.Sql;
import dev.winnow.calcite.internal.lex.Tokens;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A place where the result depends on the order of rows, and the SQL may leave that order open: a
 * LIMIT, DISTINCT ON, a window that counts rows, or an aggregate that lists them.
 *
 * @param block the block whose rows are ordered; null for a set operation or a query in parentheses
 * @param query the query whose own order is open; empty for a window or an aggregate
 * @param isOrdered whether there is an ORDER BY, which may have ties
 * @param edited the token that {@code withKeys} writes anew, given further sort keys
 */
public record OrderGap(
    @Nullable Block block, Span query, boolean isOrdered, int edited, UnaryOperator<Sql> withKeys) {
  /** Whether sort keys may name the query's columns by number. */
  public boolean ordersOutput() {
    return !query.isEmpty();
  }

  public void close(Splice splice, Sql keys) {
    splice.replace(new Span(edited, edited + 1), withKeys.apply(keys));
  }

  /** Has the backend compute a table with a LIMIT by itself, before anything round it. */
  public void materialise(Tokens tokens, Splice splice) {
    if (query.contains(edited) && tokens.get(query.from() - 2).isAny("FROM", "JOIN", "AS", ",")) {
      Span table = new Span(query.from() - 1, query.to() + 1);
      splice.add(
          new Splice.Slot(table.from(), 0, table, "WITH ", ""),
          Sql.fill("winnow_cut_{} AS MATERIALIZED (", edited));
      splice.add(
          new Splice.Slot(query.last(), Integer.MAX_VALUE, table, ") ", ""),
          Sql.fill("SELECT * FROM winnow_cut_{}", edited));
    }
  }
}
