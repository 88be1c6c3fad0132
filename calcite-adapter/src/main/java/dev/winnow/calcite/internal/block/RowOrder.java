package dev.winnow.calcite.internal.block;

import dev.winnow.calcite.internal.lex.Span;
import dev.winnow.calcite.internal.lex.Splice;
import dev.winnow.calcite.internal.lex.Sql;
import dev.winnow.calcite.internal.lex.Tokens;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;

/**
 * The order of a block that only filters and sorts, so that each of its rows is one row of its
 * sources.
 *
 * @param keys with aliases and ordinals replaced by what they stand for
 * @param starColumns the column for each key that is the number of one under a star
 */
public record RowOrder(List<SortKey> keys, Map<Span, Sql> starColumns) {
  public static final RowOrder NONE = new RowOrder(List.of(), Map.of());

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

  /**
   * Empty if a sort key might mean several things.
   *
   * @param written the keys of ORDER BY or DISTINCT ON
   * @param starColumn gives the column of the block's tables at a place, from 1
   */
  public static Optional<RowOrder> of(
      Tokens tokens, Block block, Span written, IntFunction<Optional<Sql>> starColumn) {
    SelectList list = SelectList.of(tokens, block);
    if (SelectItems.mentionsAlias(tokens, list, block.get(Clause.WHERE))) {
      return Optional.empty(); // the input's key goes into ORDER BY, to keep pages apart
    }
    List<SortKey> keys = new ArrayList<>();
    Map<Span, Sql> starColumns = new HashMap<>();
    for (Span span : tokens.splitAtCommas(written)) {
      SortKey key = SortKey.of(tokens, span);
      Span expression = SelectItems.resolve(tokens, list, key.expression());
      if (expression == null
          && startsWithStar(tokens, list)
          && tokens.text(key.expression()).matches("\\d{1,5}")) {
        starColumn
            .apply(Integer.parseInt(tokens.text(key.expression())))
            .ifPresent(column -> starColumns.put(key.expression(), column));
      }
      if (expression == null && !starColumns.containsKey(key.expression())) {
        return Optional.empty();
      }
      keys.add(expression == null ? key : new SortKey(expression, key.direction()));
    }
    return Optional.of(new RowOrder(keys, starColumns));
  }

  /** Whether a token names a function that might be an aggregate, or return a set. */
  public static boolean mayChangeRowCount(Tokens tokens, int name) {
    return PureFunctions.isOther(tokens, name)
        ? !tokens.get(name).isAny(ONE_ROW_EACH)
        : tokens.get(name).isAny("COUNT", "MIN", "MAX") && tokens.get(name + 1).is("(");
  }

  /** Without their directions. */
  public List<Sql> expressions(Splice splice) {
    return keys.stream().map(key -> expression(key, splice)).toList();
  }

  public List<Sql> sql(Splice splice) {
    return keys.stream()
        .map(key -> Sql.fill("{} {}", expression(key, splice), splice.sql(key.direction())))
        .toList();
  }

  private Sql expression(SortKey key, Splice splice) {
    return starColumns.getOrDefault(key.expression(), splice.sql(key.expression()));
  }

  private static boolean startsWithStar(Tokens tokens, SelectList list) {
    return list.items().stream().limit(1).anyMatch(item -> item.star(tokens) == item.span().last());
  }
}
