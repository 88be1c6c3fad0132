package dev.winnow.jdbc.internal.estimate;

import dev.winnow.ReturnType;
import dev.winnow.calcite.internal.block.BlockEdits;
import dev.winnow.calcite.internal.lex.Splice;
import dev.winnow.calcite.internal.lex.Sql;
import dev.winnow.calcite.internal.request.ExpensiveValue;
import dev.winnow.calcite.internal.request.IntervalEnd;
import dev.winnow.calcite.internal.summary.Summary;
import dev.winnow.internal.estimate.Interval;
import dev.winnow.internal.estimate.Measure;
import dev.winnow.jdbc.internal.dialect.AnswerMap;
import dev.winnow.jdbc.internal.dialect.Dialect;
import dev.winnow.jdbc.internal.dialect.Keys;
import dev.winnow.jdbc.internal.operator.Draft;
import dev.winnow.jdbc.internal.scan.InputKey;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Writes a {@link Finding} into a statement. Only rows that are known to pass are left to make the
 * groups, and each aggregate becomes a lookup by its group.
 */
final class NumberSql {
  private static final MathContext DIGITS_OF_A_DOUBLE = new MathContext(15);

  private final Draft draft;
  private final Dialect dialect;
  private final PlannedEstimate plan;
  private final Summary summary;
  private final Totals totals;
  private final Finding finding;

  NumberSql(Draft draft, PlannedEstimate plan, Totals totals, Finding finding) {
    this.draft = draft;
    this.dialect = draft.execution().dialect();
    this.plan = plan;
    this.summary = plan.questions().summary();
    this.totals = totals;
    this.finding = finding;
  }

  void writeInto(Splice statement) {
    writeRows(statement);
    summary.filterByKeys(statement);
    InputKey spelling = plan.sql().groups().spelling(statement);
    Splice before = statement.copy();
    List<Measures.Measured> measured = plan.measures().measured();
    for (int i = 0; i < measured.size(); i++) {
      Measures.Measured aggregate = measured.get(i);
      Sql own = before.sql(aggregate.call().span());
      if (aggregate.measure().kind() != Measure.Kind.EXTREME) {
        statement.replace(aggregate.call().span(), number(i, Interval::estimate, spelling, own));
        for (IntervalEnd end : draft.query().ends()) {
          if (end.aggregate().equals(aggregate.call().span())) {
            statement.replace(
                end.call().span(),
                number(i, end.isLow() ? Interval::low : Interval::high, spelling, own));
          }
        }
      }
    }
    plan.items().writeInto(statement);
  }

  private void writeRows(Splice statement) {
    InputKey key = plan.sql().key();
    Keys keys = Keys.of(key.type(), finding.kept().stream().map(AnsweredInput::key).toList());
    for (int i = 0; i < summary.values().size(); i++) {
      ExpensiveValue value = summary.values().get(i);
      List<@Nullable Object> answers = new ArrayList<>();
      for (AnsweredInput input : finding.kept()) {
        answers.add(input.answers().get(i));
      }
      Sql lookup =
          dialect
              .answers()
              .lookup(
                  key.sql(),
                  AnswerMap.of(
                      keys, answers, draft.execution().function(value.call().function()).returns()),
                  true);
      value.calls().forEach(call -> statement.replace(call.span(), lookup));
    }
    Sql among = keys.size() == 0 ? Sql.of("1 = 0") : dialect.membership(key.sql(), keys);
    if (summary.filter() != null) {
      summary.filter().replaceCondition(statement, among);
    } else if (summary.isRestricted()) {
      BlockEdits.addCondition(statement, summary.source(), among);
    }
  }

  /**
   * A group that is in neither list has turned up meanwhile, and gets NULL rather than a part of
   * its rows. One with no rows comes from keys that the backend takes for constants.
   */
  private Sql number(int place, ToDoubleFunction<Interval> end, InputKey spelling, Sql own) {
    Measures.Measured aggregate = plan.measures().measured().get(place);
    List<Object> estimated = new ArrayList<>();
    List<Object> digits = new ArrayList<>();
    List<Object> computed = new ArrayList<>();
    totals
        .groupOfSpelling()
        .forEach(
            (key, group) -> {
              List<Optional<Interval>> numbers = finding.numbers().get(group);
              Interval interval = numbers == null ? null : numbers.get(place).orElseThrow();
              if (interval != null && isRightAsComputed(group, aggregate.measure(), interval)) {
                computed.add(key);
              } else if (interval != null) {
                estimated.add(key);
                digits.add(digitsOf(end.applyAsDouble(interval), aggregate.measure().step()));
              }
            });
    if (summary.keys().isEmpty()) {
      return digits.isEmpty()
          ? own
          : Sql.fill(
              "COALESCE({}, {})", aggregate.cast().apply(Sql.fill("'{}'", digits.get(0))), own);
    }
    // A further MIN would change the row that a bare column is taken from.
    Sql group =
        dialect.has(Dialect.Trait.BARE_COLUMNS_FOLLOW_EXTREME)
            ? spelling.sql()
            : Sql.fill("MIN({})", spelling.sql());
    return Sql.fill(
        "COALESCE({}, CASE WHEN {} OR COUNT(*) = 0 THEN {} END)",
        aggregate
            .cast()
            .apply(
                dialect
                    .answers()
                    .lookup(
                        group,
                        new AnswerMap(Keys.of(spelling.type(), estimated), digits, ReturnType.TEXT),
                        false)),
        computed.isEmpty()
            ? Sql.of("1 = 0")
            : dialect.correlatedMembership(group, Keys.of(spelling.type(), computed)),
        own);
  }

  /** Only the backend can tell a sum of 0 from one of no rows. */
  private boolean isRightAsComputed(int group, Measure measure, Interval interval) {

    return finding.completeGroups().contains(group)
        || Double.isNaN(interval.estimate())
        || (measure.kind() == Measure.Kind.SUM && totals.isAllNull(group, measure.column()));
  }

  private static String digitsOf(double number, double step) {
    BigDecimal digits =
        Math.abs(number) < 1e15
            ? new BigDecimal(number, DIGITS_OF_A_DOUBLE)
            : new BigDecimal(number);
    return (step == 0
            ? digits.stripTrailingZeros()
            : digits.setScale((int) Math.round(-Math.log10(step)), RoundingMode.HALF_UP))
        .toPlainString();
  }
}
