package dev.winnow.jdbc.internal.operator;

import dev.winnow.ReturnType;
import dev.winnow.calcite.internal.block.Call;
import dev.winnow.calcite.internal.lex.Span;
import dev.winnow.calcite.internal.lex.Splice;
import dev.winnow.calcite.internal.lex.Sql;
import dev.winnow.calcite.internal.lex.Token;
import dev.winnow.calcite.internal.lex.Tokens;
import dev.winnow.calcite.internal.request.ApproxMarker;
import dev.winnow.calcite.internal.request.Expensive;
import dev.winnow.calcite.internal.request.ExpensiveBlock;
import dev.winnow.calcite.internal.request.ExpensiveValue;
import dev.winnow.jdbc.internal.session.Execution;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;

/** Puts SQL that costs nothing in the place of operators that have not run. */
public final class StandIns {
  private StandIns() {}

  /**
   * A value is NULL. Its arguments stay, so that the backend checks them and an aggregate among
   * them still counts.
   */
  public static Splice in(
      Splice statement,
      Execution execution,
      Tokens tokens,
      List<Expensive> parts,
      String condition) {
    Splice edited = statement.copy();
    List<Call> calls = new ArrayList<>();
    for (Expensive part : parts) {
      if (part instanceof ExpensiveBlock filter) {
        filter.replaceCondition(edited, Sql.of(condition));
      } else {
        calls.addAll(((ExpensiveValue) part).writtenCalls(tokens));
      }
    }
    calls.sort(Comparator.comparingInt(call -> call.span().size()));
    calls.forEach(
        call -> replace(edited, execution, call, argument -> readsName(tokens, argument)));
    return edited;
  }

  /** Every call is NULL, also in a condition, so that what it is compared with keeps its type. */
  public static Splice forCalls(Splice statement, Execution execution, Tokens tokens) {
    Splice edited = statement.copy();
    List<Call> calls =
        new ArrayList<>(
            Call.findAll(
                tokens,
                name ->
                    name.equals(ApproxMarker.NAME) || execution.functionNames().contains(name)));
    calls.sort(Comparator.comparingInt(call -> call.span().size()));
    for (Call call : calls) {
      if (call.function().equals(ApproxMarker.NAME)) {
        List<Sql> conditions = new ArrayList<>(List.of(edited.sql(call.arguments().get(0))));
        call.arguments().stream()
            .filter(target -> isParameter(tokens, target))
            .forEach(
                target ->
                    conditions.add(
                        Sql.fill("CAST({} AS DOUBLE PRECISION) > 0", edited.sql(target))));
        edited.replace(call.span(), Sql.fill("(({}))", Sql.join(") AND (", conditions)));
      } else {
        replace(
            edited,
            execution,
            call,
            argument -> !tokens.get(argument.last()).is("*") && !isParameter(tokens, argument));
      }
    }
    return edited;
  }

  private static boolean isParameter(Tokens tokens, Span argument) {
    Span bare = tokens.withoutParentheses(argument);
    return bare.size() == 1 && tokens.get(bare.from()).kind() == Token.Kind.PARAMETER;
  }

  private static boolean readsName(Tokens tokens, Span argument) {
    return !tokens.get(argument.last()).is("*")
        && argument
            .indexes()
            .anyMatch(
                i ->
                    tokens.get(i).isName()
                        && !tokens.get(i).isAny("CAST", "AS")
                        && !tokens.get(i - 1).is("AS"));
  }

  private static void replace(
      Splice edited, Execution execution, Call call, Predicate<Span> stays) {
    ReturnType type = execution.function(call.function()).returns();
    Sql none = execution.dialect().answers().none(type);
    List<Sql> tests =
        call.arguments().stream()
            .filter(stays)
            .map(argument -> Sql.fill(" AND ({}) IS NULL", edited.sql(argument)))
            .toList();
    edited.replace(
        call.span(),
        tests.isEmpty()
            ? none
            : execution
                .dialect()
                .cast(
                    Sql.fill(
                        "CASE WHEN 1 = 0{} THEN {} ELSE {} END", Sql.join("", tests), none, none),
                    type));
  }
}
