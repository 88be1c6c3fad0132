package dev.winnow.calcite.internal.block;

import dev.winnow.calcite.internal.lex.Span;
import dev.winnow.calcite.internal.lex.Token;
import dev.winnow.calcite.internal.lex.Tokens;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The rows that a LIMIT, FETCH or TOP takes.
 *
 * @param offsetToken where the offset is written, or -1
 */
public record RowLimit(long offset, long count, int offsetToken) {

  private static final Set<String> ROUND_AN_AMOUNT =
      Set.of("ROW ROWS FIRST NEXT ( ) CAST AS :: INT INTEGER BIGINT INT4 INT8".split(" "));

  private record Bounds(int offset, int count) {}

  /** Empty if the block has none, or one that is no plain number of rows. */
  public static Optional<RowLimit> of(
      Tokens tokens, Block block, IntFunction<@Nullable Object> parameters) {
    Bounds bounds = bounds(tokens, block);
    if (bounds == null) {
      return Optional.empty();
    }
    long offset = bounds.offset() < 0 ? 0 : number(tokens.get(bounds.offset()), parameters);
    long count = bounds.count() < 0 ? 1 : number(tokens.get(bounds.count()), parameters);
    return count == 0 || (offset >= 0 && count > 0)
        ? Optional.of(new RowLimit(Math.max(0, offset), count, bounds.offset()))
        : Optional.empty();
  }

  /** Whether the block has a LIMIT or the like, of any form. */
  public static boolean isIn(Tokens tokens, Block block) {
    return block.has(Clause.LIMIT)
        || tokens.find(SelectList.of(tokens, block).modifiers(), "TOP") >= 0;
  }

  public long end() {
    return offset + count;
  }

  public static boolean isZero(Tokens tokens, Block block) {
    return of(tokens, block, index -> null).filter(limit -> limit.count() == 0).isPresent();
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
