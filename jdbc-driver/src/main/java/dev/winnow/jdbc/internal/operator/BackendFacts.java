package dev.winnow.jdbc.internal.operator;

import static java.util.Objects.requireNonNull;

import dev.winnow.calcite.internal.block.Aggregation;
import dev.winnow.calcite.internal.block.Block;
import dev.winnow.calcite.internal.block.BlockTree;
import dev.winnow.calcite.internal.block.Call;
import dev.winnow.calcite.internal.block.Clause;
import dev.winnow.calcite.internal.block.FromClause;
import dev.winnow.calcite.internal.block.HiddenAggregates;
import dev.winnow.calcite.internal.block.OuterScope;
import dev.winnow.calcite.internal.block.PureFunctions;
import dev.winnow.calcite.internal.block.RowOrder;
import dev.winnow.calcite.internal.block.SelectList;
import dev.winnow.calcite.internal.block.SourceItem;
import dev.winnow.calcite.internal.flow.BlockFacts;
import dev.winnow.calcite.internal.flow.SourceRows;
import dev.winnow.calcite.internal.lex.Span;
import dev.winnow.calcite.internal.lex.Splice;
import dev.winnow.calcite.internal.lex.Sql;
import dev.winnow.calcite.internal.lex.Syntax;
import dev.winnow.calcite.internal.lex.Tokens;
import dev.winnow.calcite.internal.request.ExpensiveBlock;
import dev.winnow.calcite.internal.request.Request;
import dev.winnow.calcite.internal.source.OrderGap;
import dev.winnow.calcite.internal.source.SourceText;
import dev.winnow.jdbc.internal.dialect.Dialect;
import dev.winnow.jdbc.internal.repeat.Relations;
import dev.winnow.jdbc.internal.scan.BlockSql;
import dev.winnow.jdbc.internal.scan.SourceColumns;
import dev.winnow.jdbc.internal.session.Execution;
import java.sql.ResultSet;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Answers questions about a statement's blocks by asking the backend, once for each. */
final class BackendFacts implements BlockFacts {
  private final Execution execution;
  private final Request.Query query;
  private final BlockTree tree;
  private final Tokens tokens;
  private final SourceText text;
  private final Relations relations;

  /** The statement with no call in it. */
  private final Splice free;

  private final Map<Block, List<SourceColumns.Column>> columns = new HashMap<>();
  private final Map<Block, Optional<List<Sql>>> outerNames = new HashMap<>();
  private final Map<Span, Boolean> rowWise = new HashMap<>();
  private final Map<Span, Boolean> aggregating = new HashMap<>();
  private Predicate<OrderGap> isClosed = gap -> false;

  BackendFacts(
      Execution execution, Request.Query query, SourceText text, Relations relations, Splice free) {
    this.execution = execution;
    this.query = query;
    this.tree = query.tree();
    this.tokens = query.tokens();
    this.text = text;
    this.relations = relations;
    this.free = free;
  }

  void trustGaps(Predicate<OrderGap> closed) {
    isClosed = closed;
  }

  @Override
  public List<String> columnsOf(Block block, SourceItem item) {
    boolean isAlone = SourceItem.all(tokens, block).size() == 1;
    return columnsOf(block).stream()
        .filter(column -> isAlone || item.equals(column.item()))
        .map(column -> column.name().toLowerCase(Locale.ROOT))
        .toList();
  }

  @Override
  public boolean isColumn(Block block, String name) {
    return columnsOf(block).stream().anyMatch(column -> column.name().equalsIgnoreCase(name));
  }

  @Override
  public Optional<Sql> columnAt(Block block, int place) {
    List<SourceColumns.Column> named = columnsOf(block);
    Sql probe = BlockSql.of(tree, block, free).probe(List.of(Sql.of("*")));
    boolean areAll =
        SourceItem.all(tokens, block).size() == 1
            && named.stream().allMatch(column -> column.item() != null)
            && execution
                .attempt(() -> execution.query(probe, rows -> rows.getMetaData().getColumnCount()))
                .equals(Optional.of(named.size()));
    return areAll && place >= 1 && place <= named.size()
        ? Optional.of(named.get(place - 1).sql())
        : Optional.empty();
  }

  /** An aggregate, a window or a set cannot stand in WHERE. */
  @Override
  public boolean isRowWise(Block block, Span expression) {
    if (tree.ownTokens(expression)
            .anyMatch(
                i ->
                    Aggregation.isAggregate(tokens, i)
                        || Aggregation.isOver(tokens, i)
                        || PureFunctions.returnsSet(tokens, i))
        || hidesAggregate(block, expression)) {
      return false;
    }
    if (tree.ownTokens(expression)
        .noneMatch(
            i ->
                RowOrder.mayChangeRowCount(tokens, i)
                    && !execution.functionNames().contains(tokens.get(i).name()))) {
      return true;
    }
    return rowWise.computeIfAbsent(
        expression,
        unused -> {
          BlockSql rows = rows(block, free, SourceRows.all(block), condition -> false);
          return isValid(
                  rows.statement(
                      rows.select(
                          List.of(Sql.of("1")), Sql.fill("({}) IS NULL", free.sql(expression)))))
              && !(execution.dialect().has(Dialect.Trait.CHECKS_AGGREGATES_LATE)
                  && makesRowOfNone(rows, free.sql(expression)));
        });
  }

  @Override
  public boolean hidesAggregate(Block block, Span span) {
    return HiddenAggregates.suspectsIn(tree, span).stream()
        .anyMatch(
            suspect ->
                aggregating.computeIfAbsent(
                    suspect,
                    unused ->
                        makesRowOfNone(
                            rows(block, free, SourceRows.all(block), condition -> false),
                            tokens.opensQuery(suspect.from())
                                ? Sql.fill("CASE WHEN EXISTS {} THEN 1 END", free.sql(suspect))
                                : free.sql(suspect))));
  }

  private boolean makesRowOfNone(BlockSql rows, Sql expression) {
    return execution
        .attempt(() -> execution.query(rows.probe(List.of(expression)), ResultSet::next))
        .orElse(true);
  }

  /** The order of a block's own windows is dealt with where its rows are scanned. */
  @Override
  public boolean isSteady(Span span) {
    List<Span> read = text.withCommonTables(List.of(span));
    return !text.isVolatile(span)
        && text.gaps(read).stream()
            .allMatch(
                gap ->
                    isClosed.test(gap)
                        || (!gap.ordersOutput()
                            && gap.block() != null
                            && gap.block().span().contains(span)))
        && text.relations(read).stream()
            .noneMatch(item -> relations.isViewWithLimit(requireNonNull(item.table())));
  }

  @Override
  public boolean isCorrelated(Block block) {
    return bareOuterNames(block).isPresent();
  }

  @Override
  public boolean numbersRows() {
    return execution.dialect().has(Dialect.Trait.WINDOW_FUNCTIONS);
  }

  @Override
  public boolean groupsByNumber() {
    return execution.dialect().groupsByNumber(execution);
  }

  @Override
  public boolean groupsByAliasFirst() {
    return execution.dialect().has(Dialect.Trait.GROUPS_BY_ALIAS_FIRST);
  }

  @Override
  public @Nullable Object parameter(int index) {
    return execution.parameters().value(index);
  }

  @Override
  public long maxRows() {
    return query.writes() || query.mode() != Request.Mode.RUN ? 0 : execution.maxRows();
  }

  /**
   * Some rows of a block, joined to those round it if it is correlated.
   *
   * @param isUsable which conditions of the blocks round it may narrow their rows
   */
  BlockSql rows(Block block, Splice statement, SourceRows rows, Predicate<Span> isUsable) {
    return new BlockSql(
        tree,
        block,
        statement,
        rows,
        bareOuterNames(block)
            .map(
                names -> {
                  OuterScope scope = OuterScope.of(tree, block).orElseThrow();
                  Span subquery = new Span(scope.token(), tokens.next(scope.token()));
                  return new BlockSql.Outer(
                      rows(
                          scope.block(),
                          statement,
                          SourceRows.at(tree, this, scope.block(), subquery, isUsable),
                          isUsable),
                      names,
                      null);
                })
            .orElse(null));
  }

  private List<SourceColumns.Column> columnsOf(Block block) {
    List<SourceColumns.Column> found = columns.get(block);
    if (found == null) {
      found = new SourceColumns(execution, BlockSql.of(tree, block, free)).all();
      if (found.isEmpty() && !block.sources().isEmpty()) { // its tables may be correlated
        found = new SourceColumns(execution, withinScopes(block, SourceRows.all(block))).all();
      }
      columns.put(block, found);
    }
    return found;
  }

  /** Whether or not the block is correlated, which cannot be told before its columns are known. */
  private BlockSql withinScopes(Block block, SourceRows rows) {
    return new BlockSql(
        tree,
        block,
        free,
        rows,
        OuterScope.of(tree, block)
            .map(
                scope -> {
                  List<Span> before =
                      FromClause.of(tokens, scope.block())
                          .joinAt(scope.token())
                          .filter(join -> join.table().contains(scope.token()))
                          .map(join -> List.of(new Span(join.list().from(), join.words().from())))
                          .orElse(scope.block().sources());
                  return new BlockSql.Outer(
                      withinScopes(
                          scope.block(),
                          new SourceRows(before, Span.EMPTY, List.of(), List.of(), List.of())),
                      List.of(),
                      null);
                })
            .orElse(null));
  }

  /** Empty if the block is not correlated. */
  private Optional<List<Sql>> bareOuterNames(Block block) {
    Optional<List<Sql>> known = outerNames.get(block);
    if (known == null) {
      known =
          OuterScope.of(tree, block)
              .map(scope -> findBareOuterNames(block))
              .filter(
                  names ->
                      (!names.isEmpty() || OuterScope.isNamedIn(tree, block))
                          && !runsAlone(block, names));
      outerNames.put(block, known);
    }
    return known;
  }

  /**
   * A word may be a keyword and also the name of an outer column. SQLite takes a quoted name that
   * it does not find for a string.
   */
  private boolean runsAlone(Block block, List<Sql> outerNames) {
    if (tokens.syntax().has(Syntax.Trait.UNKNOWN_NAMES_ARE_STRINGS)
        && outerNames.stream().anyMatch(name -> name.toString().startsWith("\""))) {
      return false;
    }
    Splice whole = free.copy();
    query.parts().stream()
        .filter(
            part -> part instanceof ExpensiveBlock && block.span().contains(part.block().span()))
        .sorted(Comparator.comparingInt(filter -> filter.block().span().size()))
        .forEach(filter -> showOperands((ExpensiveBlock) filter, whole));
    return isValid(
        BlockSql.of(tree, block, whole)
            .withCommonTables(
                whole.sql(
                    block.upTo(block.isAfterSetOperator() ? Clause.GROUPING : Clause.LIMIT))));
  }

  /** Puts all that a filter's condition reads in the place of its stand-in. */
  private void showOperands(ExpensiveBlock filter, Splice statement) {
    for (ExpensiveBlock.Conjunct conjunct : filter.expensiveConjuncts()) {
      Splice condition = statement.copy();
      condition.restoreCondition(conjunct.span());
      List<Sql> parts = new ArrayList<>();
      for (Call call :
          filter.calls().stream().filter(own -> conjunct.span().contains(own.span())).toList()) {
        call.arguments().stream()
            .filter(argument -> argument.indexes().anyMatch(i -> tokens.get(i).isName()))
            .forEach(argument -> parts.add(Sql.fill("({}) IS NULL", condition.sql(argument))));
        condition.replace(call.span(), Sql.of("NULL"));
      }
      parts.add(Sql.fill("({})", condition.sql(conjunct.condition())));
      statement.replaceCondition(conjunct.span(), Sql.join(" AND ", parts));
    }
  }

  private List<Sql> findBareOuterNames(Block block) {
    List<Block> scopes =
        Stream.iterate(
                OuterScope.of(tree, block),
                Optional::isPresent,
                scope -> OuterScope.of(tree, scope.orElseThrow().block()))
            .map(scope -> scope.orElseThrow().block())
            .toList();
    Map<String, Sql> names = new LinkedHashMap<>();
    block
        .span()
        .indexes()
        .filter(i -> tokens.isBareName(i) && !tree.isDefinition(i))
        .forEach(
            i -> {
              String name = tokens.get(i).name();
              if (scopes.stream().anyMatch(scope -> isColumn(scope, name))
                  && tree.blocksAround(i).stream()
                      .filter(inner -> block.span().contains(inner.span()))
                      .noneMatch(
                          inner ->
                              isColumn(inner, name)
                                  || (inner.get(Clause.ORDER_BY).contains(i)
                                      && SelectList.of(tokens, inner)
                                          .aliased(tokens, name)
                                          .isPresent()))) {
                names.putIfAbsent(name, Sql.of(tokens.text(Span.of(i))));
              }
            });
    return List.copyOf(names.values());
  }

  private boolean isValid(Sql sql) {
    return execution
        .attempt(
            () -> {
              execution.validate(sql);
              return true;
            })
        .isPresent();
  }
}
