package dev.winnow.calcite.internal.summary;

import static dev.winnow.internal.WinnowException.Kind.UNSUPPORTED;

import dev.winnow.calcite.internal.block.Aggregation;
import dev.winnow.calcite.internal.block.Block;
import dev.winnow.calcite.internal.block.BlockTree;
import dev.winnow.calcite.internal.block.Clause;
import dev.winnow.calcite.internal.block.RowOrder;
import dev.winnow.calcite.internal.block.SelectList;
import dev.winnow.calcite.internal.flow.BlockFacts;
import dev.winnow.calcite.internal.lex.Span;
import dev.winnow.calcite.internal.lex.Token;
import dev.winnow.calcite.internal.lex.Tokens;
import dev.winnow.internal.WinnowException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * One place where a block calls an aggregate.
 *
 * @param span with its FILTER
 * @param argument empty if it counts rows
 * @param filter empty if it has none
 */
public record AggregateCall(Kind kind, Span span, Span argument, Span filter) {
  /** Those that can be bounded. */
  public enum Kind {
    COUNT,
    SUM,
    AVG,
    MIN,
    MAX
  }

  /** In written order. Throws for one that cannot be bounded. */
  static List<AggregateCall> in(
      BlockTree tree, BlockFacts facts, Block block, Set<String> declaredFunctions) {
    Tokens tokens = tree.tokens();
    List<AggregateCall> calls = new ArrayList<>();
    List<Span> computed =
        Stream.of(Clause.SELECT, Clause.GROUPING, Clause.ORDER_BY)
            .filter(clause -> clause != Clause.ORDER_BY || !block.isAfterSetOperator())
            .map(block::get)
            .toList();
    for (int name : computed.stream().flatMapToInt(tree::ownTokens).toArray()) {
      if (tokens.get(name).is("COLUMNS") && tokens.get(name + 1).is("(")) {
        throw new WinnowException(
            UNSUPPORTED,
            "Under error, COLUMNS(...) cannot stand beside or in an aggregate. Name each column."
                + " No call was made.");
      } else if (Aggregation.isAggregate(tokens, name)) {
        calls.add(at(tokens, name));
      } else if (RowOrder.mayChangeRowCount(tokens, name)
          && !declaredFunctions.contains(tokens.get(name).name())
          && calls.stream().noneMatch(call -> call.span().contains(name))
          && isUnknownAggregate(tree, facts, block, name)) {
        throw unbounded(tokens.nameAsWritten(name) + ", which may be an aggregate,");
      }
    }
    if (computed.stream().anyMatch(clause -> facts.hidesAggregate(block, clause))) {
      throw new NotEstimable(
          "a subquery or a dotted name may aggregate the rows. Write each aggregate as a column of"
              + " its own, and use it in a query round that");
    }
    return calls;
  }

  /** What it reads in each row. */
  Stream<Span> operands() {
    return Stream.of(argument, filter).filter(operand -> !operand.isEmpty());
  }

  private static AggregateCall at(Tokens tokens, int name) {
    Token word = tokens.get(name);
    Span span = new Span(name, Aggregation.afterOptions(tokens, name + 1));
    Span argument = tokens.inside(name + 1);
    int option = tokens.next(name + 1);
    Span filter = tokens.get(option).is("FILTER") ? tokens.inside(option + 1) : Span.EMPTY;
    filter =
        tokens.get(filter.from()).is("WHERE") ? new Span(filter.from() + 1, filter.to()) : filter;
    if (word.is("COUNT_IF") && filter.isEmpty()) {
      return new AggregateCall(Kind.COUNT, span, Span.EMPTY, argument);
    }
    if (tokens.get(name - 1).is(".")) {
      throw unbounded(word.text() + " after a dot, which may be another function,");
    }
    if (!word.isAny("COUNT", "SUM", "AVG", "MIN", "MAX")) {
      throw unbounded(word.text());
    }
    if (tokens.get(argument.from()).is("DISTINCT") && !word.isAny("MIN", "MAX")) {
      throw unbounded(word.text() + "(DISTINCT ...)");
    }
    if (tokens.splitAtCommas(argument).size() > 1
        || tokens.find(argument, "ORDER") >= 0
        || (argument.size() > 1 && tokens.get(argument.last()).is("*"))) {
      throw unbounded(tokens.text(span));
    }
    argument =
        tokens.get(argument.from()).isAny("ALL", "DISTINCT", "*")
            ? new Span(argument.from() + 1, argument.to())
            : argument;
    return new AggregateCall(
        Kind.valueOf(word.text()), span, argument.isEmpty() ? Span.EMPTY : argument, filter);
  }

  /** No aggregate holds another, and none may stand in WHERE. */
  private static boolean isUnknownAggregate(
      BlockTree tree, BlockFacts facts, Block block, int name) {
    Tokens tokens = tree.tokens();
    Span span = new Span(name, Aggregation.afterOptions(tokens, name + 1));
    return !tokens.get(name).isAny("OVER", "HAVING", "QUALIFY", "FILTER", "DISTINCT", "GROUP")
        && !tokens.get(name - 1).isAny("AS", "::")
        && !tokens.get(span.to()).is("OVER")
        && span.indexes().noneMatch(i -> isAliasThatNoAggregateReads(tree, facts, block, i))
        && tree.ownTokens(span)
            .noneMatch(i -> Aggregation.isAggregate(tokens, i) || Aggregation.isOver(tokens, i))
        && !facts.isRowWise(block, span);
  }

  /** After the select list, an aggregate may read the alias of a key. */
  private static boolean isAliasThatNoAggregateReads(
      BlockTree tree, BlockFacts facts, Block block, int token) {
    Tokens tokens = tree.tokens();
    String name = tokens.get(token).name();
    return tokens.isBareName(token)
        && SelectList.of(tokens, block)
            .aliased(tokens, name)
            .filter(item -> !facts.isColumn(block, name))
            .filter(
                item ->
                    block.get(Clause.SELECT).contains(token)
                        || tree.ownTokens(item.expression())
                            .anyMatch(
                                i ->
                                    Aggregation.isAggregate(tokens, i)
                                        || Aggregation.isOver(tokens, i)))
            .isPresent();
  }

  private static WinnowException unbounded(String what) {
    return new WinnowException(
        UNSUPPORTED,
        what
            + " cannot be bounded from a sample. Under error, only COUNT, SUM, AVG, MIN and MAX may"
            + " stand. Put it into a statement of its own with /*+ EXACT */. No call was made.");
  }
}
