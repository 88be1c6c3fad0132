package dev.winnow.jdbc.internal.operator;

import dev.winnow.calcite.internal.block.Aggregation;
import dev.winnow.calcite.internal.block.Block;
import dev.winnow.calcite.internal.block.BranchConditions;
import dev.winnow.calcite.internal.block.RowOrder;
import dev.winnow.calcite.internal.flow.Root;
import dev.winnow.calcite.internal.lex.Span;
import dev.winnow.calcite.internal.lex.Splice;
import dev.winnow.calcite.internal.lex.Sql;
import dev.winnow.calcite.internal.lex.Tokens;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;

/**
 * Writes the condition under which a statement needs an expression that it has in one or more
 * places.
 */
public final class Guard {
  private Guard() {}

  /**
   * Empty if every row needs it, as far as the conditions that pass the test can tell.
   *
   * @param last conditions that must hold too, in every place
   */
  public static Sql of(
      Draft draft,
      Block block,
      List<Span> places,
      Splice splice,
      Predicate<Span> isUsable,
      List<Sql> last) {
    Tokens tokens = draft.query().tokens();
    IntPredicate mayCombineRows =
        name ->
            Aggregation.isAggregate(tokens, name)
                || (RowOrder.mayChangeRowCount(tokens, name)
                    && !draft.execution().functionNames().contains(tokens.get(name).name()));
    Set<Sql> alternatives = new LinkedHashSet<>();
    for (Span place : places) {
      Root root = Root.of(draft.query().tree(), block, place);
      List<Sql> conditions =
          new ArrayList<>(
              new BranchConditions(
                      tokens,
                      splice,
                      place,
                      span -> draft.pending().isKnown(span) && isUsable.test(span),
                      mayCombineRows)
                  .in(root.span(), root.isCondition()));
      conditions.addAll(last);
      if (conditions.isEmpty()) {
        return Sql.EMPTY;
      }
      Sql all = conditions.get(conditions.size() - 1);
      for (int i = conditions.size() - 2; i >= 0; i--) {
        all = Sql.fill("CASE WHEN {} THEN CASE WHEN {} THEN 1 END END = 1", conditions.get(i), all);
      }
      alternatives.add(all);
    }
    return Sql.fill("({})", Sql.join(" OR ", List.copyOf(alternatives)));
  }
}
