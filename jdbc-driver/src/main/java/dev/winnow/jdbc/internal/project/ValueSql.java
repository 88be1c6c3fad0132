package dev.winnow.jdbc.internal.project;

import static dev.winnow.internal.WinnowException.Kind.UNSUPPORTED;

import dev.winnow.calcite.internal.block.Aggregation;
import dev.winnow.calcite.internal.block.Block;
import dev.winnow.calcite.internal.block.BlockTree;
import dev.winnow.calcite.internal.block.Call;
import dev.winnow.calcite.internal.block.Clause;
import dev.winnow.calcite.internal.flow.Root;
import dev.winnow.calcite.internal.lex.Span;
import dev.winnow.calcite.internal.lex.Splice;
import dev.winnow.calcite.internal.lex.Sql;
import dev.winnow.calcite.internal.lex.Tokens;
import dev.winnow.calcite.internal.request.ExpensiveValue;
import dev.winnow.internal.WinnowException;
import dev.winnow.jdbc.internal.dialect.Dialect;
import dev.winnow.jdbc.internal.operator.Aliases;
import dev.winnow.jdbc.internal.operator.Draft;
import dev.winnow.jdbc.internal.operator.Guard;
import java.util.List;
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
    if (value.subquery() == null
        && !draft.execution().dialect().has(Dialect.Trait.ALIASES_STAND_ALONE)) {
      value.calls().forEach(sql::writeOutAliases);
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
    return Guard.of(
        draft,
        value.block(),
        value.calls().stream().map(Call::span).toList(),
        splice,
        isUsable,
        value.subquery() == null ? List.of() : List.of(subqueryHasRow()));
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

  private void writeOutAliases(Call call) {
    BlockTree tree = draft.query().tree();
    Block block = value.block();
    Aliases.writeOut(tree, draft.facts(), block, Root.of(tree, block, call.span()).span(), splice);
    if (block.get(Clause.ORDER_BY).contains(call.span())
        || Aggregation.of(tree, block).having().contains(call.span())) {
      for (int i : Aliases.mentions(tree, block, call.span()).keySet()) {
        if (draft.facts().isColumn(block, tokens.get(i).name())) {
          throw new WinnowException(
              UNSUPPORTED,
              "In an argument of %s, %s could mean the column or the alias. Put the table's name before it, or choose another alias."
                  .formatted(call.function(), tokens.nameAsWritten(i)));
        }
      }
    }
  }
}
