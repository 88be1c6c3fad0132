package dev.winnow.jdbc.internal.repeat;

import dev.winnow.calcite.internal.hint.ColumnName;
import dev.winnow.calcite.internal.lex.Syntax;
import dev.winnow.calcite.internal.lex.Tokens;
import dev.winnow.calcite.internal.source.SourceText;
import dev.winnow.jdbc.internal.session.Execution;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BiPredicate;

/** What the backend says of the tables and views that one statement names. It is asked once. */
public final class Relations {
  private static final int DEEPEST_VIEW = 8;

  private final Execution execution;
  private final Syntax syntax;
  private final Map<ColumnName, Boolean> tables = new HashMap<>();
  private final Map<ColumnName, Tokens> definitions = new HashMap<>();

  public Relations(Execution execution, Syntax syntax) {
    this.execution = execution;
    this.syntax = syntax;
  }

  boolean isTable(ColumnName name) {
    return tables.computeIfAbsent(
        name, unused -> execution.attempt(() -> execution.catalog().isTable(name)).orElse(false));
  }

  boolean isSortedView(ColumnName name) {
    return holds(name, SourceText::sortsQuery, 0);
  }

  boolean isMergingView(ColumnName name) {
    return holds(name, SourceText::mergesRows, 0);
  }

  public boolean isViewWithLimit(ColumnName name) {
    return holds(name, (view, i) -> view.get(i).isAny("LIMIT", "OFFSET"), 0);
  }

  /** Whether a view, or one that it reads, has a token that passes a test. */
  private boolean holds(ColumnName name, BiPredicate<Tokens, Integer> test, int depth) {
    if (depth > DEEPEST_VIEW || isTable(name)) {
      return false;
    }
    Tokens view =
        definitions.computeIfAbsent(
            name,
            unused -> new Tokens(execution.catalog().definition(name).orElse(""), syntax, false));
    return view.all()
        .indexes()
        .anyMatch(
            i ->
                test.test(view, i)
                    || (view.get(i - 1).isAny("FROM", "JOIN")
                        && view.get(i).isName()
                        && holds(ColumnName.of(view, view.dottedName(i)), test, depth + 1)));
  }
}
