package dev.winnow.jdbc.internal.estimate;

import dev.winnow.calcite.internal.lex.Sql;
import dev.winnow.jdbc.internal.dialect.Dialect;
import dev.winnow.jdbc.internal.dialect.Expression;
import dev.winnow.jdbc.internal.scan.BlockSql;
import dev.winnow.jdbc.internal.scan.InputKey;
import dev.winnow.jdbc.internal.scan.ScanShape;
import java.util.List;
import java.util.stream.Stream;

/**
 * All that an estimate's queries read of a row, as the block that aggregates sees it.
 *
 * @param key the input's, in the block with the calls
 * @param carriedKey the same, further out
 * @param keyed what the key is made of
 * @param clues the features, and then any score
 */
record RowSql(
    BlockSql rows,
    ScanShape shape,
    InputKey key,
    Sql carriedKey,
    List<Expression> keyed,
    List<Sql> clues,
    List<ScenarioRows.Copy> copies,
    GroupSpellings groups,
    List<Amount> amounts) {
  /** With a salt, an input's key is never its value, which a store must not hold. */
  static RowSql of(
      Dialect dialect,
      ScenarioRows rows,
      ScanShape shape,
      GroupSpellings groups,
      List<Amount> amounts) {
    InputKey key = shape.key(dialect, 1);
    Sql carriedKey = rows.carried(key.scanned());
    List<Expression> keyed =
        shape.keyed(dialect).stream()
            .map(
                value -> new Expression(rows.carried(value.sql()), value.kind(), value.arrayType()))
            .toList();
    List<Sql> clues =
        Stream.concat(shape.features().stream(), Stream.ofNullable(shape.score()))
            .map(clue -> rows.carried(clue.sql()))
            .toList();
    return new RowSql(
        rows.top(), shape, key, carriedKey, keyed, clues, rows.copies(), groups, amounts);
  }
}
