package dev.winnow.jdbc.internal.estimate;

import static java.util.Objects.requireNonNull;

import dev.winnow.Range;
import dev.winnow.ReturnType;
import dev.winnow.calcite.internal.lex.Splice;
import dev.winnow.calcite.internal.lex.Sql;
import dev.winnow.calcite.internal.summary.Unknown;
import dev.winnow.internal.WinnowException;
import dev.winnow.internal.calls.DeclaredFunction;
import dev.winnow.jdbc.internal.dialect.Dialect;
import dev.winnow.jdbc.internal.forward.SqlErrors;
import dev.winnow.jdbc.internal.scan.BlockSql;
import dev.winnow.jdbc.internal.session.Execution;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Tells from a value's answers how an unknown came out. */
final class Outcomes {
  private static final int ANSWERS_PER_QUERY = 100;

  private final Execution execution;
  private final BlockSql rows;

  /** By comparison and answer. The backend judges them, under its own collations and casts. */
  private final Map<List<Object>, Double> judged = new HashMap<>();

  Outcomes(Execution execution, BlockSql rows) {
    this.execution = execution;
    this.rows = rows;
  }

  /** As a {@link Question}'s positions. */
  double[] of(Unknown unknown, List<@Nullable Object> answers) {
    if (unknown instanceof Unknown.Comparison comparison) {
      List<Optional<Object>> fresh =
          answers.stream()
              .map(Optional::ofNullable)
              .distinct()
              .filter(answer -> !judged.containsKey(List.of(unknown, answer)))
              .toList();
      for (int from = 0; from < fresh.size(); from += ANSWERS_PER_QUERY) {
        judge(comparison, fresh.subList(from, Math.min(fresh.size(), from + ANSWERS_PER_QUERY)));
      }
      return answers.stream()
          .mapToDouble(
              answer -> requireNonNull(judged.get(List.of(unknown, Optional.ofNullable(answer)))))
          .toArray();
    }
    return answers.stream()
        .mapToDouble(answer -> answer == null ? unknown.outcomes() - 1 : position(unknown, answer))
        .toArray();
  }

  /** A remembered answer may be from before its range was declared. */
  private double position(Unknown unknown, Object answer) {
    DeclaredFunction function = execution.function(unknown.value().call().function());
    Range range = function.options().range().orElse(null);
    if (range != null && !range.contains(((Number) answer).doubleValue())) {
      throw new WinnowException(
          WinnowException.Kind.FUNCTION_FAILED,
          "A remembered answer of %s, %s, is outside its range %s. Widen the range, or run WINNOW FORGET %s."
              .formatted(function.name(), answer, range, function.name()));
    }
    if (unknown instanceof Unknown.Scale scale) {
      return (((Number) answer).doubleValue() - scale.range().low())
          / (scale.range().high() - scale.range().low());
    }
    int choice = ((Unknown.Choice) unknown).answers().indexOf(answer);
    if (choice < 0) {
      throw new IllegalStateException(
          "An answer of " + function.name() + " is none of its choices");
    }
    return choice;
  }

  private void judge(Unknown.Comparison comparison, List<Optional<Object>> answers) {
    ReturnType type = execution.function(comparison.value().call().function()).returns();
    List<Sql> truths = new ArrayList<>();
    for (Optional<Object> answer : answers) {
      answer.ifPresent(execution.dialect().answers()::checkHolds);
      Splice text = rows.splice().copy();
      comparison
          .uses()
          .forEach(use -> text.replace(use, execution.dialect().answer(answer.orElse(null), type)));
      truths.add(
          Sql.fill(
              "{} AS winnow_{}",
              Dialect.truthValue(text.sql(comparison.places().get(0))),
              truths.size()));
    }
    SqlErrors.unchecked(
        () ->
            execution.query(
                Sql.fill("SELECT {}", Sql.join(", ", truths)),
                row -> {
                  row.next();
                  for (int i = 0; i < answers.size(); i++) {
                    int truth = row.getInt(i + 1);
                    judged.put(
                        List.of(comparison, answers.get(i)), row.wasNull() ? 2.0 : 1.0 - truth);
                  }
                  return true;
                }));
  }
}
