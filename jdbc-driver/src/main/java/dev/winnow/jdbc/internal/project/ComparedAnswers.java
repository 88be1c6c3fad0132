package dev.winnow.jdbc.internal.project;

import dev.winnow.ReturnType;
import dev.winnow.calcite.internal.block.Term;
import dev.winnow.calcite.internal.lex.Span;
import dev.winnow.calcite.internal.lex.Sql;
import dev.winnow.calcite.internal.lex.Tokens;
import dev.winnow.calcite.internal.plan.ComparedTexts;
import dev.winnow.calcite.internal.request.ExpensiveValue;
import dev.winnow.internal.calls.DeclaredFunction;
import dev.winnow.internal.condition.Condition;
import dev.winnow.jdbc.internal.dialect.Dialect;
import dev.winnow.jdbc.internal.operator.Draft;
import dev.winnow.jdbc.internal.operator.NearMisses;
import dev.winnow.jdbc.internal.session.Execution;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** Warns of a value's answers that just miss a text which the statement compares them with. */
final class ComparedAnswers {
  private static final Set<String> COMPARISONS = Set.of("=", "==", "<>", "!=");

  /** More distinct answers are free text, and no labels. */
  private static final int MOST_ANSWERS = 1000;

  private final Execution execution;
  private final Set<String> texts;

  private ComparedAnswers(Execution execution, Set<String> texts) {
    this.execution = execution;
    this.texts = texts;
  }

  /**
   * Finds the texts after {@code =} or in a list after IN, behind the call or a column that holds
   * it.
   */
  static ComparedAnswers of(Draft draft, ExpensiveValue value) {
    Tokens tokens = draft.query().tokens();
    Set<String> texts = new TreeSet<>();
    for (int i :
        tokens.all().indexes().filter(i -> draft.pending().isReadBy(value, Span.of(i))).toArray()) {
      int after = tokens.get(i + 1).is("(") ? tokens.next(i + 1) : tokens.next(i);
      after += tokens.get(after).is("NOT") ? 1 : 0;
      if (tokens.get(after).isAny(COMPARISONS) || tokens.get(after).is("IN")) {
        texts.addAll(
            ComparedTexts.in(
                    tokens,
                    new Term.Test(new Span(after + 1, tokens.next(after + 1)), List.of()),
                    draft.facts()::parameter)
                .values());
      }
    }
    return new ComparedAnswers(draft.execution(), texts);
  }

  List<String> cautions(DeclaredFunction function, Set<Object> answers) {
    if (function.returns() != ReturnType.TEXT || texts.isEmpty() || answers.size() > MOST_ANSWERS) {
      return List.of();
    }
    NearMisses misses = new NearMisses();
    List<Condition.Case> cases =
        answers.stream()
            .map(answer -> new Condition.Case(0, List.of(), Collections.singletonList(answer)))
            .toList();
    misses
        .watching(
            Condition.Check.each(
                each ->
                    texts.stream()
                        .anyMatch(
                            text -> equalInBackend(String.valueOf(each.answers().get(0)), text))),
            function,
            texts)
        .holds(cases);
    return misses.cautions();
  }

  /** The backend is asked only where its collation might say otherwise than Java. */
  private boolean equalInBackend(String answer, String text) {
    Dialect dialect = execution.dialect();
    return answer.equals(text)
        || (answer.strip().equalsIgnoreCase(text.strip())
            && execution
                .value(
                    Sql.fill(
                        "SELECT CASE WHEN {} = {} THEN 1 END",
                        dialect.answer(answer, ReturnType.TEXT),
                        dialect.answer(text, ReturnType.TEXT)))
                .isPresent());
  }
}
