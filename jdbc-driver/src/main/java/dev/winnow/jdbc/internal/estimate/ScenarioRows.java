package dev.winnow.jdbc.internal.estimate;

import static java.util.Objects.requireNonNull;

import dev.winnow.Range;
import dev.winnow.ReturnType;
import dev.winnow.calcite.internal.block.Block;
import dev.winnow.calcite.internal.block.BlockEdits;
import dev.winnow.calcite.internal.block.BlockTree;
import dev.winnow.calcite.internal.block.Clause;
import dev.winnow.calcite.internal.flow.SourceRows;
import dev.winnow.calcite.internal.flow.Step;
import dev.winnow.calcite.internal.lex.Span;
import dev.winnow.calcite.internal.lex.Splice;
import dev.winnow.calcite.internal.lex.Sql;
import dev.winnow.calcite.internal.summary.Level;
import dev.winnow.calcite.internal.summary.Summary;
import dev.winnow.calcite.internal.summary.Unknown;
import dev.winnow.internal.estimate.Scenarios;
import dev.winnow.jdbc.internal.dialect.Dialect;
import dev.winnow.jdbc.internal.operator.Draft;
import dev.winnow.jdbc.internal.scan.BlockSql;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The rows that come to an aggregate if all pass the filter, with a copy for each scenario of
 * whatever depends on answers. The backend computes them from the user's own text, with constants
 * for the calls.
 */
final class ScenarioRows {
  /**
   * One scenario, as the block that aggregates sees it.
   *
   * @param text gives any of that block's expressions
   * @param passes 1 or 0, by the conditions that read answers; empty if there are none
   */
  record Copy(int scenario, Splice text, Sql passes) {}

  private final Draft draft;
  private final Summary summary;
  private final Splice rows;
  private final List<Copy> copies = new ArrayList<>();

  /** By level, what it hands on to the next. */
  private final Map<List<Object>, Sql> carried = new HashMap<>();

  private ScenarioRows(Draft draft, Summary summary, Splice rows) {
    this.draft = draft;
    this.summary = summary;
    this.rows = rows;
  }

  /** The splice has a stand-in for every value that has not run. */
  static ScenarioRows of(Draft draft, Questions questions, Splice splice) {
    Summary summary = questions.summary();
    ScenarioRows made = new ScenarioRows(draft, summary, splice.copy());
    if (summary.filter() != null) {
      summary.filter().replaceCondition(made.rows, Sql.of("1 = 1"));
    }
    summary
        .levels()
        .forEach(
            level ->
                level
                    .conditions()
                    .forEach(condition -> made.rows.replace(condition, Sql.of("1 = 1"))));
    summary
        .plan()
        .scan()
        .moved()
        .ofKind(Step.UnknownOrder.class)
        .forEach(order -> BlockEdits.dropOrder(made.rows, order.block()));
    summary.filterByKeys(made.rows);
    Scenarios scenarios = questions.scenarios(false);
    for (int scenario : questions.passingScenarios()) {
      Splice text = splice.copy();
      for (int i = 0; i < summary.unknowns().size(); i++) {
        made.assume(
            summary.unknowns().get(i),
            scenarios.outcome(scenario, questions.firstUnknown() + i),
            text);
      }
      made.copies.add(new Copy(scenario, text, made.carryAnswers(text)));
    }
    return made;
  }

  List<Copy> copies() {
    return copies;
  }

  /** An expression of the block with the calls, as the block that aggregates sees it. */
  Sql carried(Sql column) {
    Sql seen = column;
    for (int level = 0; level < summary.levels().size() - 1; level++) {
      seen = carry(level, seen);
    }
    return seen;
  }

  /** All columns must have been carried by now. */
  BlockSql top() {
    BlockTree tree = draft.query().tree();
    Block block = summary.aggregator();
    return new BlockSql(
        tree, block, rows, SourceRows.where(block, tree.conjuncts(block.get(Clause.WHERE))), null);
  }

  private void assume(Unknown unknown, int outcome, Splice text) {
    if (unknown instanceof Unknown.Comparison comparison) {
      Sql truth = Sql.of(List.of("(1 = 1)", "(1 = 0)", "(NULLIF(1, 1) = 1)").get(outcome));
      comparison.places().forEach(place -> text.replace(place, truth));
      return;
    }
    Dialect dialect = draft.execution().dialect();
    ReturnType type = draft.execution().function(unknown.value().call().function()).returns();
    Sql answer =
        outcome == unknown.outcomes() - 1
            ? dialect.answers().none(type)
            : dialect.answer(answerOf(unknown, outcome, type), type);
    unknown.value().calls().forEach(call -> text.replace(call.span(), answer));
  }

  private static Object answerOf(Unknown unknown, int outcome, ReturnType type) {
    if (unknown instanceof Unknown.Choice choice) {
      return choice.answers().get(outcome);
    }
    Range range = ((Unknown.Scale) unknown).range();
    double end = outcome == 0 ? range.low() : range.high();
    return type == ReturnType.INTEGER ? (Object) (long) end : (Object) end;
  }

  /** Makes each level read this scenario's copies of its columns. Returns whether a row passes. */
  private Sql carryAnswers(Splice text) {
    Map<String, Sql> inputs = Map.of();
    Sql passes = Sql.EMPTY;
    for (int number = 0; ; number++) {
      Level level = summary.levels().get(number);
      for (Map.Entry<Span, String> mention : level.mentions().entrySet()) {
        text.replace(mention.getKey(), requireNonNull(inputs.get(mention.getValue())));
      }
      List<Sql> conditions =
          new ArrayList<>(passes.isEmpty() ? List.of() : List.of(Sql.fill("{} = 1", passes)));
      level
          .conditions()
          .forEach(condition -> conditions.add(Sql.fill("({})", text.sql(condition))));
      passes =
          conditions.isEmpty()
              ? Sql.EMPTY
              : Sql.fill("CASE WHEN {} THEN 1 ELSE 0 END", Sql.join(" AND ", conditions));
      if (number == summary.levels().size() - 1) {
        return passes;
      }
      Map<String, Sql> outputs = new HashMap<>();
      for (Map.Entry<String, Span> column : level.columns().entrySet()) {
        outputs.put(
            column.getKey(),
            carry(
                number,
                column.getValue().isEmpty()
                    ? requireNonNull(inputs.get(column.getKey()))
                    : text.sql(column.getValue())));
      }
      inputs = outputs;
      passes = passes.isEmpty() ? passes : carry(number, passes);
    }
  }

  private Sql carry(int level, Sql column) {
    String name = "winnow_" + carried.size();
    return carried.computeIfAbsent(
        List.of(level, column),
        unused ->
            BlockEdits.handOn(
                rows,
                draft.query().tokens(),
                summary.levels().get(level).block(),
                requireNonNull(summary.levels().get(level + 1).entry()).columnList(),
                column,
                name));
  }
}
