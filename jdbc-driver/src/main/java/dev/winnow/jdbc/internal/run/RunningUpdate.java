package dev.winnow.jdbc.internal.run;

import static dev.winnow.internal.WinnowException.Kind.UNSUPPORTED;

import dev.winnow.calcite.internal.block.Block;
import dev.winnow.calcite.internal.block.BlockTree;
import dev.winnow.calcite.internal.block.Call;
import dev.winnow.calcite.internal.block.Clause;
import dev.winnow.calcite.internal.block.SourceItem;
import dev.winnow.calcite.internal.lex.Span;
import dev.winnow.calcite.internal.lex.Syntax;
import dev.winnow.calcite.internal.lex.Token;
import dev.winnow.calcite.internal.lex.Tokens;
import dev.winnow.calcite.internal.request.Expensive;
import dev.winnow.calcite.internal.request.ExpensiveBlock;
import dev.winnow.internal.WinnowException;
import dev.winnow.jdbc.internal.dialect.Dialect;
import dev.winnow.jdbc.internal.operator.Draft;
import java.util.List;

/**
 * Refuses a call in SET whose inputs the UPDATE itself changes as it runs. No scan could list them.
 */
final class RunningUpdate {
  private RunningUpdate() {}

  static void check(Draft draft, Expensive part) {
    BlockTree tree = draft.query().tree();
    Tokens tokens = tree.tokens();
    Call call = part.calls().get(0);
    boolean runsOnce = part instanceof ExpensiveBlock && !draft.facts().isCorrelated(part.block());
    for (Block update : tree.blocks()) {
      List<Span> assignments = tokens.splitAtCommas(update.get(Clause.SET));
      for (int n = 0; n < assignments.size() && !runsOnce; n++) {
        Span own = assignments.get(n);
        Span expression = new Span(tokens.find(own, "="), own.to());
        if (part.calls().stream().noneMatch(each -> own.contains(each.span()))) {
          continue;
        }
        if (tokens.syntax().has(Syntax.Trait.MYSQL_LOGIC)) {
          reject(
              tokens,
              call,
              assignments.subList(0, n),
              expression,
              "after SET has changed it. Write the new value's expression there, or put this"
                  + " assignment first.");
        }
        if (draft.execution().dialect().has(Dialect.Trait.SET_SEES_CHANGED_ROWS)
            && readsOwnTable(tree, update, expression)) {
          reject(
              tokens,
              call,
              assignments,
              expression,
              "of rows that the UPDATE may have changed already. Compute the new values in a"
                  + " subquery after FROM, and join that.");
        }
      }
    }
  }

  private static boolean readsOwnTable(BlockTree tree, Block update, Span expression) {
    Tokens tokens = tree.tokens();
    String table = tokens.get(SourceItem.all(tokens, update).get(0).name().last()).name();
    return tree.blocks().stream()
        .filter(block -> expression.contains(block.keyword()))
        .flatMap(block -> SourceItem.all(tokens, block).stream())
        .anyMatch(item -> item.table() != null && item.table().last().equalsIgnoreCase(table));
  }

  private static void reject(
      Tokens tokens, Call call, List<Span> assignments, Span expression, String whenAndAdvice) {
    for (Span assignment : assignments) {
      for (int column = assignment.from(); column < tokens.find(assignment, "="); column++) {
        Token name = tokens.get(column);
        if (name.isName()
            && !tokens.get(column + 1).is(".")
            && expression
                .indexes()
                .mapToObj(tokens::get)
                .anyMatch(token -> token.isName() && token.name().equals(name.name()))) {
          throw new WinnowException(
              UNSUPPORTED,
              "%s is an expensive function, and cannot stand in an assignment that reads %s %s"
                  .formatted(call.function(), tokens.nameAsWritten(column), whenAndAdvice));
        }
      }
    }
  }
}
