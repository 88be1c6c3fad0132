package dev.winnow.jdbc.internal.project;

import static dev.winnow.internal.WinnowException.Kind.UNSUPPORTED;

import dev.winnow.calcite.internal.block.Aggregation;
import dev.winnow.calcite.internal.block.Block;
import dev.winnow.calcite.internal.block.Call;
import dev.winnow.calcite.internal.block.Clause;
import dev.winnow.calcite.internal.block.ExpensiveValue;
import dev.winnow.calcite.internal.block.Guards;
import dev.winnow.calcite.internal.block.RowOrder;
import dev.winnow.calcite.internal.block.SelectItem;
import dev.winnow.calcite.internal.block.SelectList;
import dev.winnow.calcite.internal.flow.Root;
import dev.winnow.calcite.internal.lex.Span;
import dev.winnow.calcite.internal.lex.Splice;
import dev.winnow.calcite.internal.lex.Sql;
import dev.winnow.calcite.internal.lex.Tokens;
import dev.winnow.internal.WinnowException;
import dev.winnow.jdbc.internal.dialect.Dialect;
import dev.winnow.jdbc.internal.operator.Draft;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/** The SQL for a value's arguments, and for the condition under which it is needed. */
final class ValueSql {
  private final Draft draft;
  private final ExpensiveValue value;
  private final Tokens tokens;
  private final Splice splice;

  private ValueSql(Draft draft, ExpensiveValue value, Splice splice) {
    this.draft = draft;
    this.value = value;
    this.tokens = draft.query().tokens();
    this.splice = splice;
  }

  static ValueSql of(Draft draft, ExpensiveValue value, Splice statement) {
    ValueSql sql = new ValueSql(draft, value, statement.copy());
    if (value.subquery() == null) {
      value
          .calls()
          .forEach(
              call ->
                  sql.writeOutAliases(
                      Root.of(draft.query().tree(), value.block(), call).span(), call.span()));
    }
    return sql;
  }

  Sql argument(Span argument) {
    Sql text = argument.size() == 1 ? splice.sql(argument) : Sql.fill("({})", splice.sql(argument));
    return value.subquery() == null ? text : subquerySelecting(text);
  }

  /** What a call turns into, given the SQL for its answer. */
  Sql replacement(Sql answer) {
    return value.subquery() == null
        ? answer
        : Sql.fill("CASE WHEN {} THEN {} END", subqueryHasRow(), answer);
  }

  /** Empty if every row needs the answer, as far as the conditions that pass the test can tell. */
  Sql guard(Predicate<Span> isUsable) {
    Set<Sql> alternatives = new LinkedHashSet<>();
    for (Call call : value.calls()) {
      Root root = Root.of(draft.query().tree(), value.block(), call);
      List<Sql> conditions =
          new ArrayList<>(
              new Guards(
                      tokens,
                      splice,
                      call.span(),
                      span -> draft.pending().isKnown(span) && isUsable.test(span),
                      this::mayCombineRows)
                  .in(root.span(), root.isCondition()));
      if (value.subquery() != null) {
        conditions.add(subqueryHasRow());
      }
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

  private boolean mayCombineRows(int name) {
    return Aggregation.isAggregate(tokens, name)
        || (RowOrder.mayChangeRowCount(tokens, name)
            && !draft.execution().functionNames().contains(tokens.get(name).name()));
  }

  /** The arguments stay in it, since one may be the aggregate that gives the subquery its row. */
  private Sql subqueryHasRow() {
    List<Sql> tests =
        value.call().arguments().stream()
            .filter(argument -> argument.indexes().anyMatch(i -> tokens.get(i).isName()))
            .map(argument -> Sql.fill("({}) IS NULL", splice.sql(argument)))
            .toList();
    return Sql.fill(
        "{} = 1",
        subquerySelecting(Sql.fill("CASE WHEN {} THEN 1 ELSE 1 END", Sql.join(" AND ", tests))));
  }

  private Sql subquerySelecting(Sql item) {
    Splice edited = splice.copy();
    edited.replace(value.writtenCalls(tokens).get(0).span(), item);
    return Sql.fill("({})", edited.sql(value.call().span().inner()));
  }

  /**
   * A scan has no select list of the user's, so it cannot use an alias as some backends let a
   * statement do.
   */
  private void writeOutAliases(Span expression, Span call) {
    Block block = value.block();
    SelectList list = SelectList.of(tokens, block);
    for (int i : draft.query().tree().ownTokens(expression).filter(tokens::isBareName).toArray()) {
      SelectItem item =
          list.aliased(tokens, tokens.get(i).name())
              .filter(named -> !named.span().contains(i))
              .orElse(null);
      if (item == null || draft.execution().dialect().has(Dialect.Trait.ALIASES_STAND_ALONE)) {
        continue;
      }
      if (!draft.facts().isColumn(block, tokens.get(i).name())) {
        if (item.span().to() <= i || !list.span().contains(i)) {
          writeOutAliases(item.expression(), Span.EMPTY);
          splice.replace(Span.of(i), Sql.fill("({})", splice.sql(item.expression())));
        }
      } else if (call.contains(i)
          && (block.get(Clause.ORDER_BY).contains(i)
              || Aggregation.of(draft.query().tree(), block).having().contains(i))) {
        throw new WinnowException(
            UNSUPPORTED,
            "In an argument of %s, %s could mean the column or the alias. Put the table's name before it, or choose another alias."
                .formatted(value.call().function(), tokens.nameAsWritten(i)));
      }
    }
  }
}
