package dev.winnow.calcite.internal.request;

import static dev.winnow.internal.WinnowException.Kind.UNSUPPORTED;
import static java.util.Objects.requireNonNull;

import dev.winnow.calcite.internal.block.Aggregation;
import dev.winnow.calcite.internal.block.Block;
import dev.winnow.calcite.internal.block.BlockTree;
import dev.winnow.calcite.internal.block.Call;
import dev.winnow.calcite.internal.block.Clause;
import dev.winnow.calcite.internal.block.Readers;
import dev.winnow.calcite.internal.block.SelectItem;
import dev.winnow.calcite.internal.block.SelectList;
import dev.winnow.calcite.internal.lex.Splice;
import dev.winnow.calcite.internal.lex.Sql;
import dev.winnow.calcite.internal.lex.Tokens;
import dev.winnow.internal.WinnowException;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A call of {@code winnow_checked()}: false for a row that was accepted unchecked, or has a
 * predicted value.
 */
public record CheckedMark(Call call, Block block) {
  public static final String NAME = "winnow_checked";

  /** It is known only after all calls, so nothing that is called may depend on it. */
  static CheckedMark of(BlockTree tree, Call call, List<Expensive> parts) {
    Block block = tree.blockAt(call.span().from()).orElse(null);
    boolean isPlaced =
        block != null
            && call.arguments().isEmpty()
            && !block.changesRows()
            && (block.get(Clause.SELECT).contains(call.span())
                || block.get(Clause.ORDER_BY).contains(call.span())
                || Aggregation.of(tree, block).keys().contains(call.span()))
            && !Aggregation.of(tree, block).hasWindow()
            && parts.stream()
                .allMatch(
                    part ->
                        part.block().equals(block)
                            && part.calls().stream()
                                .noneMatch(each -> each.span().contains(call.span()))
                            && !(part instanceof ExpensiveValue value
                                && value.place() == ExpensiveValue.Place.GROUPS));
    if (!isPlaced) {
      throw misplaced();
    }
    return new CheckedMark(call, requireNonNull(block));
  }

  public static WinnowException misplaced() {
    return new WinnowException(
        UNSUPPORTED,
        "winnow_checked() takes no argument, and stands in the select list of the one SELECT that"
            + " calls the functions, with no window and no estimate. Select it there with an alias,"
            + " and use that in a query round it.");
  }

  /** Whether it only shows, and cannot change which rows or answers the statement needs. */
  public boolean isOnlyShown(BlockTree tree) {
    Tokens tokens = tree.tokens();
    SelectItem item = itemIn(tokens);
    return item != null
        && item.expression().equals(call.span())
        && Readers.of(tree, block).blocks().isEmpty()
        && Stream.of(Clause.SELECT, Clause.GROUPING, Clause.ORDER_BY)
            .flatMapToInt(clause -> block.get(clause).indexes())
            .filter(i -> !item.span().contains(i))
            .noneMatch(
                i ->
                    tokens.get(i).name().equals(item.alias())
                        || tokens.get(i).name().equals(NAME)
                        || (tokens.get(i - 1).isAny("BY", ",")
                            && !block.get(Clause.SELECT).contains(i)
                            && (!tokens.get(i).isName() || tokens.get(i).is("ALL"))));
  }

  /** Null outside the select list. */
  public @Nullable SelectItem itemIn(Tokens tokens) {
    SelectList list = SelectList.of(tokens, block);
    int index = list.indexAt(call.span().from());
    return index < 0 ? null : list.items().get(index);
  }

  /** Each test holds for the rows that one operator left unchecked. */
  public void write(Splice statement, List<Sql> unchecked) {
    statement.replace(
        call.span(),
        unchecked.isEmpty()
            ? Sql.of("(1 = 1)")
            : Sql.fill(
                "(CASE WHEN {} THEN 0 ELSE 1 END = 1)", Sql.join(" THEN 0 WHEN ", unchecked)));
  }
}
