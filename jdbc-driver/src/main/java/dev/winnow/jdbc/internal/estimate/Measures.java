package dev.winnow.jdbc.internal.estimate;

import static dev.winnow.internal.WinnowException.Kind.UNSUPPORTED;

import dev.winnow.ReturnType;
import dev.winnow.calcite.internal.lex.Span;
import dev.winnow.calcite.internal.lex.Sql;
import dev.winnow.calcite.internal.summary.AggregateCall;
import dev.winnow.calcite.internal.summary.Summary;
import dev.winnow.internal.WinnowException;
import dev.winnow.internal.estimate.Measure;
import dev.winnow.jdbc.internal.scan.BlockSql;
import dev.winnow.jdbc.internal.scan.Columns;
import dev.winnow.jdbc.internal.session.Execution;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** Turns a summary's aggregates into amounts and measures, and keeps the SQL type of each. */
final class Measures {
  /** An aggregate that answers bear on. The cast makes a value of its type from digits. */
  record Measured(AggregateCall call, Measure measure, UnaryOperator<Sql> cast) {}

  private final Execution execution;
  private final List<ScenarioRows.Copy> copies;
  private final List<Amount> amounts = new ArrayList<>();
  private final List<Measured> measured = new ArrayList<>();

  private Measures(Execution execution, List<ScenarioRows.Copy> copies) {
    this.execution = execution;
    this.copies = copies;
  }

  static Measures of(Execution execution, Summary summary, ScenarioRows rows) throws SQLException {
    Measures measures = new Measures(execution, rows.copies());
    measures.column(Amount.Kind.COUNT, Span.EMPTY, copy -> Sql.of("1"));
    for (AggregateCall call : summary.aggregates()) {
      if (summary.isRestricted()
          || rows.copies().stream().map(copy -> copy.text().sql(call.span())).distinct().count()
              > 1) {
        measures.add(call, rows.top());
      }
    }
    return measures;
  }

  /** The first counts rows. */
  List<Amount> amounts() {
    return amounts;
  }

  List<Measured> measured() {
    return measured;
  }

  boolean hasExtremes() {
    return amounts.stream().anyMatch(Amount::isExtreme);
  }

  private void add(AggregateCall call, BlockSql rows) throws SQLException {
    if (call.kind() == AggregateCall.Kind.MIN || call.kind() == AggregateCall.Kind.MAX) {
      addExtreme(call, rows);
      return;
    }
    NumberType type = NumberType.of(execution, call, rows, copies);
    Function<ScenarioRows.Copy, Sql> counted =
        copy ->
            call.argument().isEmpty()
                ? Sql.of("1")
                : Sql.fill(
                    "CASE WHEN ({}) IS NULL THEN 0 ELSE 1 END", copy.text().sql(call.argument()));
    Function<ScenarioRows.Copy, Sql> summed =
        copy -> execution.dialect().cast(copy.text().sql(call.argument()), ReturnType.DOUBLE);
    int column =
        call.kind() == AggregateCall.Kind.COUNT
            ? column(Amount.Kind.COUNT, call.filter(), counted)
            : column(Amount.Kind.SUM, call.filter(), summed);
    measured.add(
        new Measured(
            call,
            switch (call.kind()) {
              case COUNT -> Measure.count(column);
              case AVG ->
                  new Measure(
                      Measure.Kind.MEAN,
                      column,
                      column(Amount.Kind.COUNT, call.filter(), counted),
                      type.step());
              default -> new Measure(Measure.Kind.SUM, column, column, type.step());
            },
            type.cast()));
  }

  /**
   * Values that no answer bears on are ranked by the backend. Others must be numbers, to be
   * compared across scenarios.
   */
  private void addExtreme(AggregateCall call, BlockSql rows) throws SQLException {
    int column =
        column(
            call.kind() == AggregateCall.Kind.MIN ? Amount.Kind.LEAST : Amount.Kind.MOST,
            call.filter(),
            copy -> copy.text().sql(call.argument()));
    if (!amounts.get(column).isFixed()
        && !Columns.typed(
                execution,
                List.of(rows.splice().sql(call.argument())),
                named -> rows.probe(Columns.named(named)))
            .get(0)
            .kind()
            .isNumeric()) {
      throw new WinnowException(
          UNSUPPORTED,
          "Under error, "
              + call.kind()
              + " of something that depends on an answer must be a number. Put the condition into"
              + " WHERE, or write /*+ EXACT */.");
    }
    measured.add(
        new Measured(
            call, new Measure(Measure.Kind.EXTREME, column, column, 0), UnaryOperator.identity()));
  }

  private int column(Amount.Kind kind, Span filter, Function<ScenarioRows.Copy, Sql> value) {
    Amount amount =
        new Amount(
            kind,
            copies.stream()
                .map(
                    copy -> {
                      Sql filtered =
                          filter.isEmpty()
                              ? value.apply(copy)
                              : Sql.fill(
                                  "CASE WHEN {} THEN {} END",
                                  copy.text().sql(filter),
                                  value.apply(copy));
                      return copy.passes().isEmpty()
                          ? filtered
                          : Sql.fill("CASE WHEN {} = 1 THEN {} END", copy.passes(), filtered);
                    })
                .toList());
    if (!amounts.contains(amount)) {
      amounts.add(amount);
    }
    return amounts.indexOf(amount);
  }
}
