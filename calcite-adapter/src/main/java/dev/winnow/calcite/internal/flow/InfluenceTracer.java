package dev.winnow.calcite.internal.flow;

import dev.winnow.calcite.internal.block.Aggregation;
import dev.winnow.calcite.internal.block.Block;
import dev.winnow.calcite.internal.block.BlockTree;
import dev.winnow.calcite.internal.block.Clause;
import dev.winnow.calcite.internal.block.CommonTable;
import dev.winnow.calcite.internal.block.OuterScope;
import dev.winnow.calcite.internal.block.PureFunctions;
import dev.winnow.calcite.internal.block.Readers;
import dev.winnow.calcite.internal.block.RowOrder;
import dev.winnow.calcite.internal.block.SelectItem;
import dev.winnow.calcite.internal.block.SelectList;
import dev.winnow.calcite.internal.block.SourceItem;
import dev.winnow.calcite.internal.lex.Span;
import dev.winnow.calcite.internal.lex.Token;
import dev.winnow.calcite.internal.lex.Tokens;
import dev.winnow.calcite.internal.request.Expensive;
import dev.winnow.calcite.internal.request.ExpensiveBlock;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Follows a result outward through a statement, by the names and places of the columns that hold
 * it.
 */
final class InfluenceTracer {
  private final BlockTree tree;
  private final Tokens tokens;
  private final BlockFacts facts;
  private final List<Span> ignored;
  private final Influence influence = new Influence();
  private final Set<List<Object>> followed = new HashSet<>();

  /** The ignored spans are mentions that a filter has taken over. */
  InfluenceTracer(BlockTree tree, BlockFacts facts, List<Span> ignored) {
    this.tree = tree;
    this.tokens = tree.tokens();
    this.facts = facts;
    this.ignored = ignored;
  }

  Influence of(Expensive part) {
    if (part instanceof ExpensiveBlock filter) {
      filter.expensiveConjuncts().forEach(conjunct -> influence.tokens.set(conjunct.span().from()));
      changeRows(part.block(), Clause.WHERE, part.block().keyword());
    } else {
      part.calls().forEach(call -> mark(call.span().from()));
    }
    return influence;
  }

  Influence of(int token) {
    mark(token);
    return influence;
  }

  private void mark(int token) {
    if (influence.tokens.get(token) || ignored.stream().anyMatch(span -> span.contains(token))) {
      return;
    }
    influence.tokens.set(token);
    Block block = tree.blockAt(token).orElse(null);
    int at = block == null ? tree.statement().from() : block.keyword();
    for (CommonTable table : tree.commonTables()) {
      if (table.body().contains(token) && table.body().from() > at) { // VALUES as a WITH entry
        Readers.of(tree, table).forEach(this::changeRowsOf);
        return;
      }
    }
    if (block == null) {
      influence.reachesClient = true;
      return;
    }
    Clause clause = block.clauseAt(token).orElse(Clause.TAIL);
    SelectList list = SelectList.of(tokens, block);
    int item = list.indexAt(token);
    if (item < 0) {
      changeRows(block, clause == Clause.TARGET ? Clause.FROM : clause, token);
      if (Aggregation.of(tree, block).windows().contains(token)) {
        tree.ownTokens(block.span()).filter(i -> Aggregation.isOver(tokens, i)).forEach(this::mark);
      }
      return;
    }
    if (mayGiveSet(block, list.items().get(item), token)) {
      changeRows(block, Clause.SELECT, token);
    }
    output(block, list, OutputColumn.of(tokens, list, item), list.items().get(item));
  }

  private boolean mayGiveSet(Block block, SelectItem item, int token) {
    boolean isInUnknownFunction = false;
    for (int opening = tokens.enclosing(token);
        opening >= item.span().from();
        opening = tokens.enclosing(opening)) {
      if (PureFunctions.returnsSet(tokens, opening - 1)) {
        return true;
      }
      isInUnknownFunction |= RowOrder.mayChangeRowCount(tokens, opening - 1);
    }
    Aggregation aggregation = Aggregation.of(tree, block);
    return isInUnknownFunction
        && !aggregation.isGrouped()
        && !aggregation.hasWindow()
        && !facts.isRowWise(block, item.expression());
  }

  private void changeRows(Block block, Clause clause, int token) {
    influence.effects.add(new Influence.Effect(block, clause, token));
    if (followed.add(List.of(block))) {
      Readers.of(tree, block).all().forEach(this::changeRowsOf);
    }
  }

  private void changeRowsOf(Readers.Reader reader) {
    if (reader instanceof Readers.Source source) {
      mark(source.item().name().from());
    } else if (reader instanceof Readers.Operand operand) {
      mark(operand.token());
    } else {
      influence.reachesClient = true;
    }
  }

  /** One of a block's own columns holds the result. The item is null for a star. */
  private void output(
      Block block, SelectList list, OutputColumn column, @Nullable SelectItem item) {
    if (!followed.add(List.of(block, column))) {
      return;
    }
    markOrdinals(block, list, column);
    if (item != null) {
      markAliases(block, column, item);
    }
    if (list.isDistinct()) {
      changeRows(block, Clause.GROUPING, block.keyword());
    }
    Readers readers = Readers.of(tree, block);
    for (Readers.Reader reader : readers.all()) {
      if (reader instanceof Readers.Source source && readers.isDirect()) {
        input(source.block(), source.item(), column.renamedBy(tokens, source.columnList()));
      } else if (!(reader instanceof Readers.Operand operand
          && readers.isDirect()
          && tokens.get(operand.token() - 1).is("EXISTS"))) {
        changeRowsOf(reader);
      }
    }
  }

  private void markOrdinals(Block block, SelectList list, OutputColumn column) {
    Stream.of(list.modifiers(), Aggregation.of(tree, block).keys(), block.get(Clause.ORDER_BY))
        .flatMapToInt(tree::ownTokens)
        .filter(
            i ->
                tokens.get(i).isAny("ALL", "*")
                    ? tokens.get(i - 1).is("BY")
                    : mayBeOrdinal(i)
                        && (tokens.get(i).kind() == Token.Kind.PARAMETER
                            || column.mayBeAt(Long.parseLong(tokens.get(i).text()))))
        .forEach(this::mark);
  }

  /** Some drivers write a parameter into the text. */
  private boolean mayBeOrdinal(int i) {
    int opening = tokens.enclosing(i);
    boolean isArgument =
        tokens.get(opening - 1).isName()
            && !tokens.get(opening - 1).isAny("BY", "ON", "ROLLUP", "CUBE", "SETS")
            && tree.blockAt(i).filter(block -> block.keyword() < opening).isPresent();
    Token token = tokens.get(i);
    return (token.kind() == Token.Kind.PARAMETER
            || (token.kind() == Token.Kind.NUMBER && token.text().matches("\\d{1,9}")))
        && tokens.get(i - 1).isAny("BY", ",", "(", "+")
        && (!tokens.get(i - 1).is("+") || tokens.get(i - 2).isAny("BY", ","))
        && !isArgument;
  }

  /** After the rows are grouped an alias may hide a column. Before that, the column always wins. */
  private void markAliases(Block block, OutputColumn column, SelectItem item) {
    for (int i :
        block
            .span()
            .indexes()
            .filter(i -> isMention(i, column) && !item.span().contains(i))
            .toArray()) {
      Clause clause = block.clauseAt(i).orElse(Clause.TAIL);
      boolean standsAlone =
          tokens.enclosing(i) < block.keyword() || tokens.get(i).kind() == Token.Kind.QUOTED_NAME;
      boolean mayHide =
          (clause == Clause.GROUPING
                  || clause == Clause.ORDER_BY
                  || SelectList.of(tokens, block).modifiers().contains(i))
              && (item.alias() != null || standsAlone);
      boolean isInSource =
          SourceItem.all(tokens, block).stream().anyMatch(source -> source.span().contains(i));
      if (!isInSource
          && !TableUse.isHidden(tree, facts, block, i)
          && (mayHide || (item.alias() != null && !facts.isColumn(block, tokens.get(i).name())))) {
        mark(i);
      }
    }
  }

  /** A column of one of a block's sources holds the result. */
  private void input(Block block, SourceItem source, OutputColumn column) {
    if (!followed.add(List.of(block, source, column))) {
      return;
    }
    influence.columns.computeIfAbsent(block, unused -> new HashSet<>()).add(column);
    SelectList list = SelectList.of(tokens, block);
    boolean hasHiddenReads =
        !source.isBare(tokens)
            || block.sources().stream()
                .anyMatch(
                    tables -> tree.ownTokens(tables).anyMatch(i -> tokens.get(i).is("NATURAL")));
    if (hasHiddenReads) {
      mark(source.name().from());
    }
    if (list.items().isEmpty() && !block.changesRows()) {
      output(block, list, column.after(0, false), null);
    }
    for (int i : block.span().indexes().filter(i -> !source.span().contains(i)).toArray()) {
      int item = list.indexAt(i);
      if (item >= 0 && list.items().get(item).star(tokens) == i) {
        star(block, source, column, item);
      } else if (readsColumn(block, source, column, i)) {
        mark(i);
      }
    }
  }

  private void star(Block block, SourceItem source, OutputColumn column, int index) {
    SelectList list = SelectList.of(tokens, block);
    SelectItem item = list.items().get(index);
    int star = item.star(tokens);
    boolean isQualified = star > item.span().from();
    if (!isQualified || source.isCalled(tokens, tokens.get(star - 2).name())) {
      influence.tokens.set(star);
      boolean isCountExact =
          !list.hasStarBefore(tokens, index)
              && (isQualified || SourceItem.all(tokens, block).size() == 1);
      output(
          block,
          list,
          star < item.span().last() ? OutputColumn.ANY : column.after(index, isCountExact),
          null);
    }
  }

  private boolean readsColumn(Block block, SourceItem source, OutputColumn column, int i) {
    Token token = tokens.get(i);
    if (tokens.get(i - 1).is(".")) {
      return source.isCalled(tokens, tokens.get(i - 2).name())
          && (token.is("*") || column.mayBeCalled(token.name()));
    }
    if (token.is("*")) {
      return tokens.get(i - 1).isAny("RETURNING", ",") && block.get(Clause.TAIL).contains(i);
    }
    boolean readsByPattern =
        (token.is("COLUMNS") && tokens.get(i + 1).is("("))
            || (token.is("#") && tokens.get(i + 1).kind() == Token.Kind.NUMBER);
    if (readsByPattern) {
      output(block, SelectList.of(tokens, block), OutputColumn.ANY, null);
      return true;
    }
    boolean isWholeRow =
        tokens.isBareName(i) && source.isCalled(tokens, token.name()) && !tree.isDefinition(i);
    return (isWholeRow || isMention(i, column))
        && !TableUse.isHidden(tree, facts, block, i)
        && !isInOtherTable(block, i);
  }

  private boolean isMention(int i, OutputColumn column) {
    return tokens.isBareName(i)
        && column.mayBeCalled(tokens.get(i).name())
        && !tree.isDefinition(i)
        && !tokens.get(i).isAny("CASE", "ARRAY", "ROW", "EXISTS");
  }

  /** A subquery in FROM cannot see the tables beside it, unless it is lateral. */
  private boolean isInOtherTable(Block block, int i) {
    return block.get(Clause.FROM).contains(i)
        && tree.blocksAround(i).stream()
            .takeWhile(inner -> !inner.equals(block))
            .reduce((nearer, further) -> further)
            .filter(
                inner ->
                    OuterScope.of(tree, inner)
                        .filter(scope -> scope.block().equals(block))
                        .isEmpty())
            .isPresent();
  }
}
