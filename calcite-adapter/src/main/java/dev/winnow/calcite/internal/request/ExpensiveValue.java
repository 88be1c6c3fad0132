package dev.winnow.calcite.internal.request;

import dev.winnow.calcite.internal.block.Block;
import dev.winnow.calcite.internal.block.Call;
import dev.winnow.calcite.internal.block.SelectList;
import dev.winnow.calcite.internal.lex.Span;
import dev.winnow.calcite.internal.lex.Tokens;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A call whose answer the statement needs as a value.
 *
 * @param calls the places where one block writes this very call, which all get one replacement
 * @param subquery if the call is all that a scalar subquery selects; its span is then the
 *     subquery's
 */
public record ExpensiveValue(
    Block block,
    Place place,
    List<Call> calls,
    @Nullable Block subquery,
    @Nullable WrittenHint hint,
    boolean unread,
    List<Span> scanned)
    implements Expensive {
  /** Which rows a call is computed for. */
  public enum Place {
    /** Those that the tables before it in FROM give, as in ON. */
    JOIN,
    /** Those that the other conditions of WHERE pass. */
    CONDITION,
    /** Those that pass WHERE. */
    ROWS,
    GROUPS
  }

  public Call call() {
    return calls.get(0);
  }

  @Override
  public List<Span> operands() {
    return subquery != null
        ? List.of(call().span().inner())
        : calls.stream().flatMap(call -> call.arguments().stream()).toList();
  }

  /** The calls themselves, also where a subquery stands for one. */
  public List<Call> writtenCalls(Tokens tokens) {
    return subquery == null
        ? calls
        : List.of(
            new Call(
                call().function(),
                SelectList.of(tokens, subquery).items().get(0).expression(),
                call().arguments()));
  }

  @Override
  public String text(Tokens tokens) {
    return tokens.text(writtenCalls(tokens).get(0).span());
  }
}
