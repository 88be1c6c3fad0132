package dev.winnow.calcite.internal.block;

import dev.winnow.calcite.internal.lex.Span;
import dev.winnow.calcite.internal.lex.Splice;
import dev.winnow.calcite.internal.lex.Sql;
import dev.winnow.calcite.internal.lex.Tokens;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * The order of a block that only filters and sorts, so that each of its rows is one row of its
 * sources.
 *
 * @param keys with aliases and ordinals replaced by what they stand for
 */
public record RowOrder(List<SortKey> keys) {
  /**
   * Functions known to give one row for one row. Any other might be an aggregate or return a set.
   */
  private static final Set<String> ONE_ROW_EACH =
      Set.of(
          ("IN AND OR NOT WHEN THEN ELSE SELECT BY CAST TRY_CAST CONVERT EXTRACT COALESCE NULLIF"
               + " IFNULL NVL IF IIF GREATEST LEAST LOWER UPPER LCASE UCASE INITCAP LENGTH"
               + " CHAR_LENGTH SUBSTR SUBSTRING LEFT RIGHT TRIM LTRIM RTRIM LPAD RPAD REPLACE"
               + " REGEXP_REPLACE CONCAT CONCAT_WS POSITION INSTR STRPOS SPLIT_PART REVERSE MD5 ABS"
               + " SIGN ROUND FLOOR CEIL CEILING TRUNC MOD POWER SQRT EXP LN LOG DATE YEAR MONTH"
               + " DAY HOUR DATE_TRUNC DATE_PART DATE_FORMAT DATEDIFF TO_CHAR STRFTIME NOW VARCHAR"
               + " CHAR DECIMAL NUMERIC TIMESTAMP JSON_EXTRACT JSON_VALUE RANDOM RAND")
              .split(" "));

  /** An expression, and the words after it, such as {@code DESC NULLS LAST}. */
  public record SortKey(Span expression, Span direction) {
    public static SortKey of(Tokens tokens, Span key) {
      int end = key.to();
      end -= tokens.get(end - 2).is("NULLS") ? 2 : 0;
      end -= tokens.get(end - 1).isAny("ASC", "DESC") ? 1 : 0;
      return new SortKey(new Span(key.from(), end), new Span(end, key.to()));
    }
  }

  /** Empty if a sort key might mean several things. */
  public static Optional<RowOrder> of(Tokens tokens, Block block) {
    SelectList list = SelectList.of(tokens, block);
    if (SelectItems.mentionsAlias(tokens, list, block.get(Clause.WHERE))) {
      return Optional.empty(); // the input's key goes into ORDER BY, to keep pages apart
    }
    List<SortKey> keys = new ArrayList<>();
    for (Span span : tokens.splitAtCommas(block.get(Clause.ORDER_BY))) {
      SortKey key = SortKey.of(tokens, span);
      Span expression = SelectItems.resolve(tokens, list, key.expression());
      if (expression == null) {
        return Optional.empty();
      }
      keys.add(new SortKey(expression, key.direction()));
    }
    return Optional.of(new RowOrder(keys));
  }

  /** Whether a token names a function that might be an aggregate, or return a set. */
  public static boolean mayChangeRowCount(Tokens tokens, int name) {
    return PureFunctions.isOther(tokens, name)
        ? !tokens.get(name).isAny(ONE_ROW_EACH)
        : tokens.get(name).isAny("COUNT", "MIN", "MAX") && tokens.get(name + 1).is("(");
  }

  public List<Sql> sql(Splice splice) {
    return keys.stream()
        .map(key -> Sql.fill("{} {}", splice.sql(key.expression()), splice.sql(key.direction())))
        .toList();
  }
}
