package dev.winnow.jdbc.internal.operator;

import static dev.winnow.internal.WinnowException.Kind.UNSUPPORTED;

import dev.winnow.ReturnType;
import dev.winnow.calcite.internal.block.Term;
import dev.winnow.calcite.internal.lex.Splice;
import dev.winnow.calcite.internal.lex.Sql;
import dev.winnow.calcite.internal.lex.Tokens;
import dev.winnow.calcite.internal.plan.ComparedTexts;
import dev.winnow.calcite.internal.plan.Skeleton;
import dev.winnow.calcite.internal.plan.SkeletonTranslator;
import dev.winnow.internal.WinnowException;
import dev.winnow.internal.calls.DeclaredFunction;
import dev.winnow.internal.condition.Condition.Case;
import dev.winnow.internal.condition.Condition.Check;
import dev.winnow.jdbc.internal.dialect.AnswerMap;
import dev.winnow.jdbc.internal.dialect.Dialect;
import dev.winnow.jdbc.internal.dialect.Keys;
import dev.winnow.jdbc.internal.forward.SqlErrors;
import dev.winnow.jdbc.internal.scan.BlockSql;
import dev.winnow.jdbc.internal.scan.InputKey;
import dev.winnow.jdbc.internal.scan.SourceColumns;
import dev.winnow.jdbc.internal.session.Execution;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Has the backend evaluate the user's own predicate with answers in place of the calls, so that its
 * collations, casts and functions mean what they always mean.
 */
public final class BackendChecks implements SkeletonTranslator.BackendChecks {
  private static final int ANSWERS_PER_QUERY = 100;
  private static final int ROWS_PER_QUERY = 4096;

  /** For long answers, and where each is a parameter. */
  private static final int FEW_ROWS_PER_QUERY = 250;

  private static final int LONG_ANSWER = 40;

  private final Execution execution;
  private final BlockSql rows;
  private final Tokens tokens;
  private final InputKey key;
  private final Function<int[], Keys> keys;

  private final NearMisses nearMisses;

  public BackendChecks(
      Execution execution,
      BlockSql rows,
      InputKey key,
      Function<int[], Keys> keys,
      NearMisses nearMisses) {
    this.nearMisses = nearMisses;
    this.execution = execution;
    this.rows = rows;
    this.tokens = rows.tokens();
    this.key = key;
    this.keys = keys;
  }

  @Override
  public Check of(Term.Test test, boolean readsRow, boolean wanted) {
    Check check = check(test, readsRow, wanted);
    DeclaredFunction function = execution.function(test.calls().get(0).function());
    List<String> choices =
        Skeleton.choicesOf(
            tokens,
            test.calls().get(0),
            new BackendContext(execution, new SourceColumns(execution, rows)));
    if (test.calls().size() == 1
        && wanted
        && !readsRow
        && !choices.isEmpty()
        && execution.dialect().has(Dialect.Trait.SELECT_WITHOUT_FROM)
        && !nearMisses.canAnyChoiceHold(check, function, choices, tokens.text(test.span()))) {
      return Check.NEVER;
    }
    return test.calls().size() == 1 && function.returns() == ReturnType.TEXT
        ? nearMisses.watching(
            check, function, ComparedTexts.in(tokens, test, execution.parameters()::value).values())
        : check;
  }

  /** Tries the predicate once with NULLs, so that a mistake in it shows before any call. */
  private Check check(Term.Test test, boolean readsRow, boolean wanted) {
    Sql trial = predicate(test, wanted, call -> answer(test, call, null));
    if (readsRow || !execution.dialect().has(Dialect.Trait.SELECT_WITHOUT_FROM)) {
      SqlErrors.unchecked(
          () ->
              execution.query(
                  rows.statement(rows.select(List.of(trial), Sql.of("1 = 0"))), ResultSet::next));
      return cases ->
          inChunks(cases, rowsPerQuery(cases), chunk -> againstRows(test, wanted, chunk));
    }
    SqlErrors.unchecked(
        () ->
            execution.query(rows.statement(rows.selectConstants(List.of(trial))), ResultSet::next));
    Map<List<@Nullable Object>, Boolean> outcomes = new HashMap<>();
    return cases -> {
      List<Case> fresh = new ArrayList<>();
      cases.stream()
          .filter(c -> outcomes.putIfAbsent(c.answers(), false) == null)
          .forEach(fresh::add);
      boolean[] holds =
          inChunks(fresh, ANSWERS_PER_QUERY, chunk -> onAnswersAlone(test, wanted, chunk));
      IntStream.range(0, holds.length).forEach(i -> outcomes.put(fresh.get(i).answers(), holds[i]));
      return Check.each(c -> outcomes.getOrDefault(c.answers(), false)).holds(cases);
    };
  }

  private int rowsPerQuery(List<Case> cases) {
    boolean isLong =
        cases.stream()
                .flatMap(each -> each.answers().stream())
                .mapToInt(answer -> String.valueOf(answer).length())
                .average()
                .orElse(0)
            > LONG_ANSWER;
    return isLong || execution.dialect().has(Dialect.Trait.UNKNOWN_LIMITS)
        ? FEW_ROWS_PER_QUERY
        : ROWS_PER_QUERY;
  }

  private interface ChunkCheck {
    List<Boolean> holds(List<Case> chunk) throws SQLException;
  }

  private static boolean[] inChunks(List<Case> cases, int size, ChunkCheck check) {
    boolean[] holds = new boolean[cases.size()];
    for (int from = 0; from < holds.length; from += size) {
      List<Case> chunk = cases.subList(from, Math.min(holds.length, from + size));
      List<Boolean> outcomes = SqlErrors.unchecked(() -> check.holds(chunk));
      for (int i = 0; i < chunk.size(); i++) {
        holds[from + i] = outcomes.get(i);
      }
    }
    return holds;
  }

  private List<Boolean> onAnswersAlone(Term.Test test, boolean wanted, List<Case> cases)
      throws SQLException {
    List<Sql> items =
        IntStream.range(0, cases.size())
            .mapToObj(
                i ->
                    Sql.fill(
                        "{} AS winnow_{}",
                        predicate(test, wanted, call -> answer(test, call, cases.get(i))),
                        i))
            .toList();
    return execution.query(
        rows.statement(rows.selectConstants(items)),
        row -> {
          row.next();
          List<Boolean> holds = new ArrayList<>();
          for (int i = 1; i <= cases.size(); i++) {
            holds.add(row.getInt(i) == 1);
          }
          return holds;
        });
  }

  private List<Boolean> againstRows(Term.Test test, boolean wanted, List<Case> cases)
      throws SQLException {
    Keys some = keys.apply(cases.stream().mapToInt(Case::input).toArray());
    Sql outcome =
        predicate(
            test,
            wanted,
            call -> {
              List<@Nullable Object> answers = new ArrayList<>();
              cases.forEach(each -> answers.add(each.answers().get(call)));
              return execution
                  .dialect()
                  .answers()
                  .lookup(
                      key.sql(),
                      AnswerMap.of(
                          some,
                          answers,
                          execution.function(test.calls().get(call).function()).returns()),
                      true);
            });
    Map<String, Boolean> byKey = new HashMap<>();
    execution.forEachRow(
        rows.statement(
            rows.select(
                List.of(
                    Sql.fill("DISTINCT {} AS winnow_key", key.sql()),
                    Sql.fill("{} AS winnow_holds", outcome)),
                execution.dialect().membership(key.sql(), some))),
        row -> {
          if (byKey.put(String.valueOf(key.read(row, 1)), row.getInt(2) == 1) != null) {
            throw new WinnowException(
                UNSUPPORTED,
                "The condition "
                    + tokens.text(test.span())
                    + " reads something that is not a plain column. Select that in a subquery, and"
                    + " compare with its name.");
          }
        });
    return IntStream.range(0, cases.size())
        .mapToObj(i -> byKey.getOrDefault(some.get(i).toString(), false))
        .toList();
  }

  private Sql predicate(Term.Test test, boolean wanted, IntFunction<Sql> answerOfCall) {
    Splice splice = rows.splice().copy();
    for (int call = 0; call < test.calls().size(); call++) {
      splice.replace(test.calls().get(call).span(), answerOfCall.apply(call));
    }
    return Sql.fill(
        "CASE WHEN {}({}) THEN 1 ELSE 0 END", wanted ? "" : "NOT ", splice.sql(test.span()));
  }

  private Sql answer(Term.Test test, int call, @Nullable Case of) {
    ReturnType type = execution.function(test.calls().get(call).function()).returns();
    return execution.dialect().answer(of == null ? null : of.answers().get(call), type);
  }
}
