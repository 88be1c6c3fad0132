package dev.winnow.calcite.internal.request;

import dev.winnow.calcite.internal.block.Block;
import dev.winnow.calcite.internal.block.BlockEdits;
import dev.winnow.calcite.internal.block.Call;
import dev.winnow.calcite.internal.block.Term;
import dev.winnow.calcite.internal.lex.Span;
import dev.winnow.calcite.internal.lex.Splice;
import dev.winnow.calcite.internal.lex.Sql;
import dev.winnow.calcite.internal.lex.Tokens;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A block whose WHERE clause calls an expensive function.
 *
 * @param conjuncts the conditions that the WHERE clause joins with AND, in written order, and then
 *     any that were adopted from a query round the block
 */
public record ExpensiveBlock(
    Block block,
    List<Conjunct> conjuncts,
    List<Call> calls,
    @Nullable WrittenHint hint,
    boolean unread,
    List<Span> scanned)
    implements Expensive {

  /** One conjunct. Its span includes a {@code winnow_approx} round it; its condition does not. */
  public record Conjunct(Span span, Span condition, Term term) {
    public boolean isExpensive() {
      return !(term instanceof Term.Cheap);
    }
  }

  public List<Conjunct> expensiveConjuncts() {
    return conjuncts.stream().filter(Conjunct::isExpensive).toList();
  }

  @Override
  public List<Span> operands() {
    return Stream.concat(
            expensiveConjuncts().stream().map(Conjunct::span).filter(block.span()::contains),
            calls.stream().flatMap(call -> call.arguments().stream()))
        .toList();
  }

  @Override
  public String text(Tokens tokens) {
    return expensiveConjuncts().stream()
        .map(conjunct -> tokens.text(conjunct.condition()))
        .collect(Collectors.joining(" AND "));
  }

  /** Puts a cheap condition in the place of the expensive ones. */
  public void replaceCondition(Splice splice, Sql replacement) {
    List<Conjunct> expensive = expensiveConjuncts();
    expensive.forEach(conjunct -> splice.replaceCondition(conjunct.span(), Sql.of("1 = 1")));
    if (block.span().contains(expensive.get(0).span())) {
      splice.replaceCondition(expensive.get(0).span(), replacement);
    } else {
      BlockEdits.addCondition(splice, block, replacement);
    }
  }
}
