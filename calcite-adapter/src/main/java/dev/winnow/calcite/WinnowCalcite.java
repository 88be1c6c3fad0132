package dev.winnow.calcite;

import dev.winnow.calcite.internal.enumerable.ConvertibleFilter;
import dev.winnow.calcite.internal.hint.Hint;
import dev.winnow.calcite.internal.lex.Splice;
import dev.winnow.calcite.internal.lex.Syntax;
import dev.winnow.calcite.internal.lex.Tokens;
import dev.winnow.calcite.internal.plan.ExpensiveOperator;
import dev.winnow.calcite.internal.plan.HintMarker;
import dev.winnow.calcite.internal.plan.OperatorTable;
import dev.winnow.calcite.internal.request.Expensive;
import dev.winnow.calcite.internal.request.ExpensiveBlock;
import dev.winnow.calcite.internal.request.Request;
import dev.winnow.calcite.internal.request.RequestReader;
import dev.winnow.calcite.internal.request.Vocabulary;
import dev.winnow.calcite.internal.request.WrittenHint;
import dev.winnow.internal.WinnowException;
import dev.winnow.internal.calls.RegisteredFunctions;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.apache.calcite.plan.RelOptRule;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.SqlOperatorTable;

/**
 * Winnow for a program with its own Calcite planner. Functions come from {@code Winnow.register}.
 *
 * <ol>
 *   <li>Chain {@link #operators()} after the planner's operator table.
 *   <li>Pass the SQL through {@link #normalizeHints} before parsing it.
 *   <li>Fire {@link #rule()} in a {@code HepPlanner}, after subqueries are removed and before
 *       filters are moved or fields are trimmed. The result converts to the enumerable convention.
 * </ol>
 */
public final class WinnowCalcite {
  private WinnowCalcite() {}

  /** The rule that turns a filter on an expensive function into the approximate filter. */
  public static RelOptRule rule() {
    return ConvertibleFilter.RULE;
  }

  /** The registered functions, now and later, and the operator that carries a hint. */
  public static SqlOperatorTable operators() {
    return new OperatorTable(
        () -> {
          List<SqlOperator> operators = new ArrayList<>(List.of(HintMarker.INSTANCE));
          RegisteredFunctions.all()
              .values()
              .forEach(function -> operators.add(new ExpensiveOperator(function)));
          return operators;
        });
  }

  /**
   * Checks Winnow's hints, and ties each to the condition of its own block in a form that Calcite
   * can parse. SQL with no hint comes back as it is.
   *
   * @throws IllegalArgumentException if a hint or the place of a function is wrong
   */
  public static String normalizeHints(String sql) {
    try {
      Tokens tokens = new Tokens(sql, Syntax.of(Syntax.Trait.BACKTICK_NAMES), true);
      Vocabulary vocabulary =
          new Vocabulary(RegisteredFunctions.all().keySet(), name -> false, Map.of());
      if (!(RequestReader.readFilters(tokens, vocabulary) instanceof Request.Query query)) {
        return sql;
      }
      Splice splice = query.unhinted().copy();
      List<ExpensiveBlock> innermostFirst = new ArrayList<>(filtersOf(query));
      innermostFirst.sort(Comparator.comparingInt(block -> block.block().span().size()));
      innermostFirst.forEach(block -> mark(block, splice));
      return (query.mode() == Request.Mode.RUN ? "" : "EXPLAIN PLAN FOR ") + splice.statement();
    } catch (WinnowException e) {
      throw new IllegalArgumentException(e.getMessage(), e);
    }
  }

  /** Calcite's own engine has the filter operator alone. */
  private static List<ExpensiveBlock> filtersOf(Request.Query query) {
    List<ExpensiveBlock> filters = new ArrayList<>();
    for (Expensive part : query.parts()) {
      if (part instanceof ExpensiveBlock filter) {
        filters.add(filter);
      } else {
        throw new IllegalArgumentException(
            part.calls().get(0).function()
                + " is an expensive function, and in a program's own planner may stand only in a"
                + " WHERE condition, and not in another's argument. The JDBC driver takes it"
                + " anywhere.");
      }
    }
    return filters;
  }

  private static void mark(ExpensiveBlock block, Splice splice) {
    WrittenHint written = block.hint();
    if (written != null) {
      ExpensiveBlock.Conjunct marked =
          block.expensiveConjuncts().stream()
              .filter(conjunct -> !conjunct.condition().equals(conjunct.span()))
              .findFirst()
              .orElse(block.expensiveConjuncts().get(0));
      Hint hint = written.resolve(index -> "?", Map.of());
      splice.replace(marked.span(), HintMarker.around(splice.sql(marked.condition()), hint));
    }
  }
}
