package dev.winnow.calcite.internal.block;

import dev.winnow.calcite.internal.lex.Span;
import dev.winnow.calcite.internal.lex.Splice;
import dev.winnow.calcite.internal.lex.Sql;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A block whose WHERE clause calls an expensive function.
 *
 * @param conjuncts the conditions that the WHERE clause joins with AND, in written order
 * @param hint null if the user wrote none and the connection's defaults do not apply
 * @param unread whether the statement cannot depend on the block's rows, as in a metadata probe
 * @param scanned all that the backend runs to list the inputs
 */
public record ExpensiveBlock(
    Block block,
    List<Conjunct> conjuncts,
    List<Call> calls,
    @Nullable WrittenHint hint,
    boolean unread,
    List<Span> scanned) {

  /** One conjunct. Its span includes a {@code winnow_approx} round it; its condition does not. */
  public record Conjunct(Span span, Span condition, Term term) {
    public boolean isExpensive() {
      return !(term instanceof Term.Cheap);
    }
  }

  public List<Conjunct> expensiveConjuncts() {
    return conjuncts.stream().filter(Conjunct::isExpensive).toList();
  }

  /** Whether the other block must be decided before this one can be scanned. */
  public boolean reads(ExpensiveBlock other) {
    return !other.block.equals(block)
        && scanned.stream().anyMatch(span -> span.contains(other.block.keyword()));
  }

  /** Puts a cheap condition in the place of the expensive ones. */
  public void replaceCondition(Splice splice, Sql replacement) {
    Sql next = replacement;
    for (Conjunct conjunct : expensiveConjuncts()) {
      splice.replace(conjunct.span(), next);
      next = Sql.of("1 = 1");
    }
  }
}
