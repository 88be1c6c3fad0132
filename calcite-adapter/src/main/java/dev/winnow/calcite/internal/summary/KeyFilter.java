package dev.winnow.calcite.internal.summary;

import dev.winnow.calcite.internal.lex.Span;
import dev.winnow.calcite.internal.lex.Splice;
import dev.winnow.calcite.internal.lex.Sql;

/**
 * A condition by which a statement later drops whole groups, so that their rows need no call.
 *
 * @param test what follows the key, such as {@code IN ('a', 'b')}
 */
public record KeyFilter(Span key, Span test) {
  /** For the WHERE clause of the block that aggregates. */
  public Sql sql(Splice splice) {
    return Sql.fill("(({}) {})", splice.sql(key), splice.sql(test));
  }
}
