package dev.winnow.calcite.internal.block;

import dev.winnow.calcite.internal.lex.Span;
import dev.winnow.calcite.internal.lex.Token;
import dev.winnow.calcite.internal.lex.Tokens;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The rows that a block takes, if it only filters, perhaps sorts, and takes some.
 *
 * @param order the sort keys, with aliases and ordinals replaced by what they stand for
 * @param selectList without words such as TOP
 */
public record RowLimit(long offset, long count, List<SortKey> order, Span selectList) {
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

  private static final Set<String> ROUND_AN_AMOUNT =
      Set.of("ROW ROWS FIRST NEXT ( ) CAST AS :: INT INTEGER BIGINT INT4 INT8".split(" "));
  private static final Set<String> DIRECTIONS = Set.of("ASC", "DESC");

  /** An expression, and the words after it, such as {@code DESC NULLS LAST}. */
  public record SortKey(Span expression, Span direction) {}

  private record Bounds(int offset, int count) {}

  /** Empty unless the first matching rows, in the block's order, are all that the block needs. */
  public static Optional<RowLimit> of(
      Tokens tokens, Block block, IntFunction<@Nullable Object> parameters) {
    Bounds bounds = bounds(tokens, block);
    if (bounds == null) {
      return Optional.empty();
    }
    long offset = bounds.offset() < 0 ? 0 : number(tokens.get(bounds.offset()), parameters);
    long count = bounds.count() < 0 ? 1 : number(tokens.get(bounds.count()), parameters);
    if (count == 0) {
      return Optional.of(new RowLimit(0, 0, List.of(), Span.EMPTY));
    }
    if (offset < 0 || count < 0 || !onlyFilters(tokens, block)) {
      return Optional.empty();
    }
    List<Span> items = tokens.splitAtCommas(selectList(tokens, block));
    if (SelectItems.mentionsAlias(tokens, items, block.get(Clause.WHERE))) {
      return Optional.empty(); // the input's key goes into ORDER BY, to keep pages apart
    }
    List<SortKey> order = new ArrayList<>();
    for (Span key : tokens.splitAtCommas(block.get(Clause.ORDER_BY))) {
      int end = key.to();
      end -= tokens.get(end - 2).is("NULLS") ? 2 : 0;
      end -= tokens.get(end - 1).isAny(DIRECTIONS) ? 1 : 0;
      Span expression = SelectItems.resolve(tokens, items, new Span(key.from(), end));
      if (expression == null) {
        return Optional.empty();
      }
      order.add(new SortKey(expression, new Span(end, key.to())));
    }
    return Optional.of(new RowLimit(offset, count, order, selectList(tokens, block)));
  }

  static boolean isZero(Tokens tokens, Block block) {
    return of(tokens, block, index -> null).filter(limit -> limit.count() == 0).isPresent();
  }

  private static boolean onlyFilters(Tokens tokens, Block block) {
    Span list = selectList(tokens, block);
    return !block.isAfterSetOperator()
        && !block.has(Clause.GROUPING)
        && !block.has(Clause.TAIL)
        && !tokens
            .get(list.from())
            .isAny("DISTINCT", "DISTINCTROW", "UNIQUE", "SQL_CALC_FOUND_ROWS")
        && IntStream.concat(list.indexes(), block.get(Clause.ORDER_BY).indexes())
            .noneMatch(i -> mayChangeRowCount(tokens, i));
  }

  private static boolean mayChangeRowCount(Tokens tokens, int i) {
    Token token = tokens.get(i);
    return token.is("OVER")
        || (token.isName() && tokens.get(i + 1).is("(") && !token.isAny(ONE_ROW_EACH));
  }

  private static Span selectList(Tokens tokens, Block block) {
    Span list = block.get(Clause.SELECT);
    int from = topAmount(tokens, list.from()) < 0 ? list.from() : tokens.next(list.from() + 1);
    return new Span(from + (tokens.get(from).is("ALL") ? 1 : 0), list.to());
  }

  /** The token with n in {@code TOP n} or {@code TOP (n)}, or -1. */
  private static int topAmount(Tokens tokens, int top) {
    Span amount = tokens.withoutParentheses(new Span(top + 1, tokens.next(top + 1)));
    boolean isPlain =
        tokens.get(top).is("TOP")
            && amount.size() == 1
            && isAmount(tokens.get(amount.from()))
            && !tokens.get(tokens.next(top + 1)).isAny("PERCENT", "WITH");
    return isPlain ? amount.from() : -1;
  }

  /** The tokens that hold the offset and the count, -1 where left out; null for any other form. */
  private static @Nullable Bounds bounds(Tokens tokens, Block block) {
    Span clause = block.get(Clause.LIMIT);
    if (clause.isEmpty()) {
      int first = block.get(Clause.SELECT).from();
      int amount = topAmount(tokens, first + (tokens.get(first).is("DISTINCT") ? 1 : 0));
      return amount < 0 ? null : new Bounds(-1, amount);
    }
    int[] amounts = clause.indexes().filter(i -> isAmount(tokens.get(i))).toArray();
    String shape =
        clause
            .indexes()
            .mapToObj(tokens::get)
            .filter(token -> !token.isAny(ROUND_AN_AMOUNT))
            .map(token -> isAmount(token) ? "n" : token.text())
            .collect(Collectors.joining(" "));
    return switch (shape) {
      case "LIMIT n", "FETCH n ONLY" -> new Bounds(-1, amounts[0]);
      case "LIMIT n OFFSET n" -> new Bounds(amounts[1], amounts[0]);
      case "LIMIT n , n", "OFFSET n LIMIT n", "OFFSET n FETCH n ONLY" ->
          new Bounds(amounts[0], amounts[1]);
      case "FETCH ONLY" -> new Bounds(-1, -1);
      case "OFFSET n FETCH ONLY" -> new Bounds(amounts[0], -1);
      default -> null;
    };
  }

  private static boolean isAmount(Token token) {
    return token.kind() == Token.Kind.NUMBER
        || token.kind() == Token.Kind.PARAMETER
        || token.text().matches("'\\d+'");
  }

  /** Negative if it is not a plain count. */
  private static long number(Token token, IntFunction<@Nullable Object> parameters) {
    String text =
        token.kind() != Token.Kind.PARAMETER
            ? token.text().replace("'", "")
            : String.valueOf(parameters.apply(token.parameter()));
    return text.matches("\\d{1,15}") ? Long.parseLong(text) : -1;
  }
}
