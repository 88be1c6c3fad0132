package dev.winnow.calcite.internal.block;

import dev.winnow.calcite.internal.lex.Span;
import dev.winnow.calcite.internal.lex.Syntax;
import dev.winnow.calcite.internal.lex.Token;
import dev.winnow.calcite.internal.lex.Tokens;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/**
 * The parts of a block that combine its rows. A part that is missing is empty.
 *
 * @param keys what follows GROUP BY
 * @param windows what follows WINDOW
 * @param isGrouped whether the block has groups, or one of the well-known aggregates
 * @param hasSubtotals whether a key may be NULL in a row that sums up several groups
 */
public record Aggregation(
    Span keys,
    Span having,
    Span windows,
    Span qualify,
    boolean isGrouped,
    boolean hasWindow,
    boolean hasSubtotals) {
  private static final Pattern AGGREGATE =
      Pattern.compile(
          "COUNT(_IF|_BIG)?|SUM|TOTAL|AVG|M(IN|AX)(_BY)?|ARG_?M(IN|AX)|\\w+_(ARRAY|OBJECT)?AGG|LISTAGG|LIST|GROUP_CONCAT|JSON_GROUP_\\w+|BOOL_(AND|OR)|EVERY|ANY_VALUE|ARBITRARY|FIRST|LAST|STDDEV\\w*|VAR(IANCE|_POP|_SAMP)|MEDIAN|MODE|PERCENTILE_(CONT|DISC)|QUANTILE\\w*|APPROX_\\w+|CORR|COVAR_\\w+|REGR_\\w+");

  public static Aggregation of(BlockTree tree, Block block) {
    Tokens tokens = tree.tokens();
    Span keys = part(tokens, block, "GROUP");
    keys = keys.isEmpty() ? keys : new Span(keys.from() + 1, keys.to());
    Span having = part(tokens, block, "HAVING");
    List<Span> computed =
        List.of(
            block.get(Clause.SELECT),
            block.get(Clause.GROUPING),
            block.isAfterSetOperator() ? Span.EMPTY : block.get(Clause.ORDER_BY));
    int[] own = computed.stream().flatMapToInt(tree::ownTokens).toArray();
    return new Aggregation(
        keys,
        having,
        part(tokens, block, "WINDOW"),
        part(tokens, block, "QUALIFY"),
        !keys.isEmpty()
            || !having.isEmpty()
            || Arrays.stream(own).anyMatch(i -> isAggregate(tokens, i)),
        Arrays.stream(own).anyMatch(i -> isOver(tokens, i)),
        tree.ownTokens(keys).anyMatch(i -> tokens.get(i).isAny("ROLLUP", "CUBE", "SETS")));
  }

  /** Whether a token names a well-known aggregate, and no window follows it. */
  public static boolean isAggregate(Tokens tokens, int name) {
    return tokens.get(name + 1).is("(")
        && (isAggregateName(tokens.get(name)) || isAggregateAny(tokens, name))
        && !tokens.get(afterOptions(tokens, name + 1)).is("OVER")
        && !(tokens.syntax().has(Syntax.Trait.SCALAR_MIN_AND_MAX)
            && tokens.get(name).isAny("MIN", "MAX")
            && tokens.splitAtCommas(tokens.inside(name + 1)).size() > 1);
  }

  private static boolean isAggregateAny(Tokens tokens, int name) {
    return tokens.syntax().has(Syntax.Trait.AGGREGATE_ANY)
        && tokens.get(name).isAny("ANY", "SOME")
        && !tokens.get(name - 1).isAny("=", "<>", "!=", "<", "<=", ">", ">=");
  }

  static boolean isAggregateName(Token token) {
    return token.isName() && AGGREGATE.matcher(token.text().toUpperCase(Locale.ROOT)).matches();
  }

  public static boolean isOver(Tokens tokens, int i) {
    return tokens.get(i).is("OVER")
        && (tokens.get(i - 1).closes() || tokens.get(i - 1).is("NULLS"));
  }

  /**
   * The token after a function's parentheses, and after any FILTER or the like that belongs to
   * them.
   */
  public static int afterOptions(Tokens tokens, int opening) {
    int next = tokens.next(opening);
    Token word = tokens.get(next);
    if (word.is("FILTER") || word.is("WITHIN")) {
      return afterOptions(tokens, next + (word.is("FILTER") ? 1 : 2));
    }
    return next + (tokens.get(next + 1).is("NULLS") && word.isAny("IGNORE", "RESPECT") ? 2 : 0);
  }

  /**
   * The name of the function that a parenthesis belongs to, be it through FILTER or WITHIN GROUP.
   */
  public static int functionOf(Tokens tokens, int opening) {
    int option = opening - (tokens.get(opening - 1).is("GROUP") ? 2 : 1);
    return tokens.get(option).isAny("FILTER", "WITHIN") && tokens.get(option - 1).is(")")
        ? functionOf(tokens, tokens.previous(option))
        : opening - 1;
  }

  private static Span part(Tokens tokens, Block block, String keyword) {
    Span clause = block.get(Clause.GROUPING);
    int start =
        tokens
            .outermost(clause)
            .filter(i -> tokens.get(i).is(keyword) && startsPart(tokens, i))
            .findFirst()
            .orElse(-1);
    return start < 0
        ? Span.EMPTY
        : new Span(
            start + 1,
            tokens
                .outermost(clause)
                .filter(i -> i > start && startsPart(tokens, i))
                .findFirst()
                .orElse(clause.to()));
  }

  private static boolean startsPart(Tokens tokens, int i) {
    Token token = tokens.get(i);
    return tokens.endsOperand(i - 1)
        && (token.isAny("HAVING", "QUALIFY")
            || (token.is("GROUP") && tokens.get(i + 1).is("BY"))
            || (token.is("WINDOW") && tokens.get(i + 2).is("AS")));
  }
}
