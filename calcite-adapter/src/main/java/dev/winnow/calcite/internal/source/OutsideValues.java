package dev.winnow.calcite.internal.source;

import dev.winnow.calcite.internal.block.Assignments;
import dev.winnow.calcite.internal.block.Call;
import dev.winnow.calcite.internal.block.PureFunctions;
import dev.winnow.calcite.internal.block.Term;
import dev.winnow.calcite.internal.lex.Span;
import dev.winnow.calcite.internal.lex.Splice;
import dev.winnow.calcite.internal.lex.Sql;
import dev.winnow.calcite.internal.lex.Token;
import dev.winnow.calcite.internal.lex.Tokens;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * What a predicate compares an answer with, besides constants and columns: variables, subqueries
 * and the backend's functions. A decision holds only for as long as these stay the same.
 */
public final class OutsideValues {
  private static final Set<String> SESSION_WORDS =
      Set.of(
          "USER CURRENT_USER SESSION_USER SYSTEM_USER CURRENT_ROLE CURRENT_SCHEMA CURRENT_CATALOG"
              .split(" "));

  private OutsideValues() {}

  /** A query for each; empty if one of them takes an answer, and so has no value by itself. */
  public static Optional<List<Sql>> queries(Tokens tokens, Term.Test test, Splice splice) {
    List<Sql> queries = new ArrayList<>();
    for (int i = test.span().from(); i < test.span().to(); ) {
      int start = i;
      Token token = tokens.get(i);
      Optional<Call> call =
          test.calls().stream().filter(own -> own.span().from() == start).findFirst();
      Span name = tokens.dottedName(i);
      if (call.isPresent()) {
        i = call.get().span().to();
      } else if (token.is("(")
          && tokens.get(i + 1).isAny("SELECT", "WITH", "TABLE", "VALUES", "FROM")) {
        i = tokens.next(i);
        queries.add(Sql.fill("SELECT * FROM {} winnow_outside", splice.sql(new Span(start, i))));
      } else if (Assignments.isVariable(tokens, i + 1)) {
        i = Math.max(i + 2, tokens.dottedName(i + 1).to());
        queries.add(
            Sql.fill(
                "SELECT {}{}",
                token.text().endsWith("@@") ? "@@" : "@",
                splice.sql(new Span(start + 1, i))));
      } else if (token.isAny(SESSION_WORDS)
          || (!name.isEmpty() && PureFunctions.isOther(tokens, name.last()))) {
        i = tokens.get(name.to()).is("(") ? tokens.next(name.to()) : name.to();
        queries.add(Sql.fill("SELECT {}", splice.sql(new Span(start, i))));
      } else {
        i++;
      }
      Span read = new Span(start, i);
      if (call.isEmpty()
          && test.calls().stream().anyMatch(own -> read.contains(own.span().from()))) {
        return Optional.empty();
      }
    }
    return Optional.of(queries);
  }
}
