package dev.winnow.calcite.internal.flow;

import static java.util.Objects.requireNonNull;

import dev.winnow.calcite.internal.block.Aggregation;
import dev.winnow.calcite.internal.block.Block;
import dev.winnow.calcite.internal.block.BlockTree;
import dev.winnow.calcite.internal.block.BranchConditions;
import dev.winnow.calcite.internal.block.Call;
import dev.winnow.calcite.internal.block.Clause;
import dev.winnow.calcite.internal.block.FromClause;
import dev.winnow.calcite.internal.block.Readers;
import dev.winnow.calcite.internal.block.RowLimit;
import dev.winnow.calcite.internal.block.RowOrder;
import dev.winnow.calcite.internal.block.SelectItem;
import dev.winnow.calcite.internal.block.SelectList;
import dev.winnow.calcite.internal.block.SourceItem;
import dev.winnow.calcite.internal.lex.Span;
import dev.winnow.calcite.internal.lex.Splice;
import dev.winnow.calcite.internal.lex.Token;
import dev.winnow.calcite.internal.lex.Tokens;
import dev.winnow.calcite.internal.request.Expensive;
import dev.winnow.calcite.internal.request.ExpensiveBlock;
import dev.winnow.calcite.internal.request.ExpensiveValue;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Lists the {@link Step}s from an operator to the statement's result, up to the last that leaves
 * rows out.
 */
public final class Route {
  /** How far the steps may be listed as they are, for a backend that rejects a longer scan. */
  public enum Reach {
    STATEMENT,
    BLOCK,
    NOTHING
  }

  private final Pending pending;
  private final BlockTree tree;
  private final Tokens tokens;
  private final BlockFacts facts;
  private final Expensive part;
  private final @Nullable Block lastCovered;
  private final Reach reach;
  private final List<Step> steps = new ArrayList<>();

  /** What is made from columns that may differ between runs. */
  private final List<Influence> unsteady = new ArrayList<>();

  private Route(Pending pending, Expensive part, @Nullable Block lastCovered, Reach reach) {
    this.pending = pending;
    this.tree = pending.tree();
    this.tokens = tree.tokens();
    this.facts = pending.facts();
    this.part = part;
    this.lastCovered = lastCovered;
    this.reach = reach;
  }

  /** The last block is the one whose rows a promise covers; null if all steps may move. */
  public static List<Step> of(
      Pending pending, Expensive part, @Nullable Block lastCovered, Reach reach) {
    if (!pending.isRead(part)) {
      return List.of(new Step.Unread(part.block()));
    }
    boolean isInJoin =
        part instanceof ExpensiveValue value && value.place() == ExpensiveValue.Place.JOIN;
    if (isInJoin || !pending.tree().blocks().contains(part.block())) {
      return List.of();
    }
    return new Route(pending, part, lastCovered, reach).list(pending::touches);
  }

  /**
   * The steps from a block's rows to an aggregate, for when no operator is pending. Any that is in
   * the way stays among them, as a barrier.
   */
  public static List<Step> toAggregate(Pending none, Block block, Step.Aggregate aggregate) {
    Route route = new Route(none, rowsOf(block, Span.EMPTY), null, Reach.STATEMENT);
    route.addAfterWhere(block);
    return Stream.concat(
            route.steps.stream()
                .takeWhile(
                    step ->
                        !(step instanceof Step.Barrier barrier
                            && barrier.obstacle() == Obstacle.AGGREGATE)),
            Stream.of(aggregate))
        .toList();
  }

  /** For a subquery in an expression of a block that has neither groups nor windows. */
  public static List<Step> ofSubquery(Pending pending, Block block, Span subquery) {
    return new Route(pending, rowsOf(block, subquery), null, Reach.STATEMENT)
        .list(condition -> !pending.isKnown(condition));
  }

  /**
   * Whether a value is needed only for the rows that leave its block, and not for a window or a
   * group.
   */
  public static boolean followsWindows(Pending pending, Expensive part) {
    BlockTree tree = pending.tree();
    Aggregation aggregation = Aggregation.of(tree, part.block());
    return part instanceof ExpensiveValue value
        && value.place()
            == (aggregation.isGrouped() ? ExpensiveValue.Place.GROUPS : ExpensiveValue.Place.ROWS)
        && !pending.touches(part.block().get(Clause.WHERE))
        && !pending.touches(aggregation.having())
        && part.calls().stream()
            .noneMatch(
                call ->
                    isInWindow(tree.tokens(), part.block(), call)
                        || aggregation.windows().contains(call.span()));
  }

  /** Stands for something that is computed for each of a block's rows. */
  private static ExpensiveValue rowsOf(Block block, Span computed) {
    return new ExpensiveValue(
        block,
        ExpensiveValue.Place.ROWS,
        List.of(new Call("", computed, List.of())),
        null,
        null,
        false,
        List.of());
  }

  private static boolean isInWindow(Tokens tokens, Block block, Call call) {
    return IntStream.iterate(
            tokens.enclosing(call.span().from()),
            opening -> opening > block.keyword(),
            tokens::enclosing)
        .anyMatch(
            opening ->
                tokens.get(opening - 1).is("OVER")
                    || tokens.get(Aggregation.afterOptions(tokens, opening)).is("OVER"));
  }

  private List<Step> list(Predicate<Span> isOpen) {
    List<Span> open = conditionsOf(part.block()).stream().filter(isOpen).toList();
    if (!open.isEmpty()) {
      steps.add(new Step.Filter(part.block(), List.of(), open));
    }
    if (reach == Reach.NOTHING) {
      block(part.block(), Obstacle.FORM);
    }
    addAfterWhere(part.block());
    while (!steps.isEmpty() && !mayMatter(steps.get(steps.size() - 1))) {
      steps.remove(steps.size() - 1);
    }
    return List.copyOf(steps);
  }

  /** A query that leaves no row out may still need a value for only some. */
  private boolean mayMatter(Step step) {
    return step.narrows()
        || (step instanceof Step.Entry entry
            && part instanceof ExpensiveValue
            && pending.parts().contains(part)
            && pending.mentions(part, entry).stream()
                .anyMatch(
                    mention ->
                        !new BranchConditions(
                                tokens, new Splice(tokens), mention, span -> true, name -> false)
                            .in(Root.of(tree, entry.block(), mention).span(), false)
                            .isEmpty()));
  }

  /** Without those that the operator itself decides. */
  private List<Span> conditionsOf(Block block) {
    List<Span> conditions = new ArrayList<>(tree.conjuncts(block.get(Clause.WHERE)));
    if (part instanceof ExpensiveBlock filter) {
      filter.expensiveConjuncts().forEach(conjunct -> conditions.remove(conjunct.span()));
    }
    return conditions;
  }

  private void addAfterWhere(Block block) {
    addCombining(block);
    SelectList list = SelectList.of(tokens, block);
    list.items().stream()
        .filter(item -> !facts.isSteady(item.span()))
        .forEach(
            item ->
                unsteady.add(new InfluenceTracer(tree, facts, List.of()).of(item.span().from())));
    Readers readers = Readers.of(tree, block);
    Readers.Reader reader = readers.sole().orElse(null);
    boolean isTested =
        reader instanceof Readers.Operand operand && tokens.get(operand.token() - 1).is("EXISTS");
    if (RowLimit.isIn(tokens, block)
        && !block.isAfterSetOperator()
        && !pending.isLimitUsedUp(block)) {
      addLimitClause(block, isTested);
    }
    if (block.equals(lastCovered)) {
      block(block, Obstacle.HINT);
    }
    if (isTested) {
      addLimit(block, new RowLimit(0, 1, -1), Step.Limit.Cause.EXISTS);
    } else if (reader instanceof Readers.Source source) {
      addReader(block, source);
    } else if (reader instanceof Readers.Client
        && facts.maxRows() > 0
        && !pending.isLimitUsedUp(block)) {
      addLimit(block, new RowLimit(0, facts.maxRows(), -1), Step.Limit.Cause.MAX_ROWS);
    } else if (reader == null) {
      steps.add(
          new Step.Barrier(
              block,
              readers.isDirect() ? Obstacle.READ_TWICE : Obstacle.SET_OPERATION,
              isSlicedAfter(block, new HashSet<>())));
    }
  }

  private void addCombining(Block block) {
    Aggregation aggregation = Aggregation.of(tree, block);
    boolean isOwn = block.equals(part.block());
    if (aggregation.isGrouped()
        && !(isOwn
            && part instanceof ExpensiveValue value
            && value.place() == ExpensiveValue.Place.GROUPS)) {
      block(block, Obstacle.AGGREGATE);
    } else {
      addFilter(block, tree.conjuncts(aggregation.having()), span -> true);
    }
    if (aggregation.hasWindow() && !(isOwn && followsWindows(pending, part))) {
      block(block, Obstacle.WINDOW);
    }
    addFilter(block, tree.conjuncts(aggregation.qualify()), span -> true);
    SelectList list = SelectList.of(tokens, block);
    if (list.isDistinct()) {
      block(block, Obstacle.DISTINCT);
    }
    boolean mayHideAggregate =
        !aggregation.isGrouped()
            && !aggregation.hasWindow()
            && Stream.concat(
                    list.items().stream().map(SelectItem::expression),
                    tokens.splitAtCommas(block.get(Clause.ORDER_BY)).stream()
                        .map(key -> RowOrder.SortKey.of(tokens, key).expression()))
                .anyMatch(expression -> !facts.isRowWise(block, expression));
    if (mayHideAggregate || pending.any(influence -> influence.multipliesRows(block))) {
      block(block, Obstacle.UNKNOWN_FUNCTION);
    }
  }

  private void addLimitClause(Block block, boolean isTested) {
    Optional<RowLimit> rows = RowLimit.of(tokens, block, facts::parameter);
    boolean countsAll =
        tokens.find(SelectList.of(tokens, block).modifiers(), "SQL_CALC_FOUND_ROWS") >= 0;
    if (rows.isEmpty() || countsAll) {
      steps.add(new Step.Barrier(block, Obstacle.LIMIT_FORM, true));
    } else if (!isTested || rows.get().offset() > 0 || block.equals(lastCovered)) {
      addLimit(block, rows.get(), Step.Limit.Cause.CLAUSE);
    }
  }

  private void addLimit(Block block, RowLimit rows, Step.Limit.Cause cause) {
    boolean isExists = cause == Step.Limit.Cause.EXISTS;
    boolean isOwn = block.equals(part.block());
    Span tail = block.get(Clause.TAIL);
    if (!tail.isEmpty()
        && (!tokens.get(tail.from()).isAny("ON", "RETURNING", "WITH", "FOR", "LOCK")
            || tokens.find(tail, "SKIP", "XML", "JSON", "CUBE") >= 0)) {
      block(block, Obstacle.FORM);
    }
    if (facts.isCorrelated(block) && !(isExists && isOwn && steps.isEmpty())) {
      block(block, Obstacle.CORRELATED);
    }
    Span sorting = block.get(Clause.ORDER_BY);
    // Rows that were taken at random are as good as any others that could have been.
    boolean isOrderKnown =
        !pending.touches(sorting) && (facts.isSteady(sorting) || rows.offset() == 0);
    Aggregation own = Aggregation.of(tree, part.block());
    Optional<RowOrder> order =
        isExists
            ? Optional.of(RowOrder.NONE)
            : RowOrder.of(tokens, block, sorting, place -> facts.columnAt(block, place))
                .filter(
                    found ->
                        isOrderKnown
                            && (found.keys().isEmpty()
                                || facts.numbersRows()
                                || part instanceof ExpensiveValue));
    steps.add(
        new Step.Limit(
            block,
            rows,
            cause,
            own.isGrouped() || own.hasWindow() ? null : order.orElse(null),
            isOwn && !sorting.isEmpty() && isKnown(sorting) && !block.changesRows()));
  }

  private void addReader(Block inner, Readers.Source source) {
    Block block = source.block();
    Span sorting = inner.get(Clause.ORDER_BY);
    if (!sorting.isEmpty() && (!isKnown(sorting) || hasShiftingOrdinal(inner))) {
      steps.add(new Step.UnknownOrder(inner));
    }
    if (facts.isCorrelated(inner) || facts.isCorrelated(block)) {
      block(block, Obstacle.CORRELATED);
    }
    if (reach != Reach.STATEMENT || !takesFurtherColumns(inner, source)) {
      block(block, Obstacle.FORM);
    }
    steps.add(new Step.Entry(block, source.item(), source.columnList()));
    FromClause from = FromClause.of(tokens, block);
    List<SourceItem> others =
        from.items().stream().filter(item -> !item.equals(source.item())).toList();
    boolean isJoinKnown = isJoinKnown(block, source.item());
    if (!others.isEmpty()) {
      steps.add(new Step.Join(block, from.isNullSide(source.item()), isJoinKnown));
    }
    addFilter(
        block,
        conditionsOf(block),
        span -> isJoinKnown || !TableUse.mayRead(tree, facts, block, span, others));
    if (!isRecursive(block)) {
      addAfterWhere(block);
    }
  }

  private boolean isJoinKnown(Block block, SourceItem own) {
    IntPredicate elsewhere = token -> !own.span().contains(token);
    return !pending.any(influence -> influence.changesSources(block, elsewhere))
        && unsteady.stream().noneMatch(influence -> influence.changesSources(block, elsewhere))
        && block.sources().stream()
            .flatMap(
                list ->
                    list.contains(own.span())
                        ? Stream.of(
                            new Span(list.from(), own.span().from()),
                            new Span(own.span().to(), list.to()))
                        : Stream.of(list))
            .allMatch(facts::isSteady);
  }

  /** A scan hands an operator's inputs outward as further columns of each subquery. */
  private boolean takesFurtherColumns(Block inner, Readers.Source source) {
    SelectList list = SelectList.of(tokens, inner);
    int names = tokens.splitAtCommas(source.columnList()).size();
    boolean namesAll = names == list.items().size() && !list.hasStarBefore(tokens, names);
    boolean isNatural =
        source.block().sources().stream().anyMatch(tables -> tokens.find(tables, "NATURAL") >= 0);
    return !list.items().isEmpty()
        && !inner.has(Clause.TAIL)
        && (names == 0 || namesAll)
        && source.item().isBare(tokens)
        && !isNatural
        && !isRecursive(source.block())
        && !readsWholeRow(source);
  }

  private boolean readsWholeRow(Readers.Source source) {
    SelectList list = SelectList.of(tokens, source.block());
    return source
        .block()
        .span()
        .indexes()
        .filter(i -> !source.item().span().contains(i))
        .anyMatch(
            i -> {
              boolean isStarItem =
                  list.items().stream().anyMatch(item -> item.star(tokens) == i + 2);
              return (tokens.get(i).is("COLUMNS") && tokens.get(i + 1).is("("))
                  || (tokens.get(i).isName()
                      && source.item().isCalled(tokens, tokens.get(i).name())
                      && (tokens.isBareName(i)
                          ? !facts.isColumn(source.block(), tokens.get(i).name())
                          : tokens.get(i + 2).is("*") && !isStarItem));
            });
  }

  /** Those further columns come in through a star, and move what stands after it. */
  private boolean hasShiftingOrdinal(Block block) {
    SelectList list = SelectList.of(tokens, block);
    return !block.equals(part.block())
        && list.hasStarBefore(tokens, list.items().size())
        && block
            .get(Clause.ORDER_BY)
            .indexes()
            .anyMatch(i -> tokens.get(i).kind() == Token.Kind.NUMBER || tokens.get(i).is("ALL"));
  }

  private boolean isRecursive(Block block) {
    return tree.commonTables().stream()
        .anyMatch(
            table ->
                table.body().contains(block.keyword())
                    && table.isMentioned(tokens, table.body())
                    && tree.commonTablesReadBy(block.sources()).contains(table));
  }

  private void addFilter(Block block, List<Span> conditions, Predicate<Span> isUsable) {
    if (!conditions.isEmpty()) {
      Map<Boolean, List<Span>> byUse =
          conditions.stream()
              .collect(Collectors.partitioningBy(span -> isKnown(span) && isUsable.test(span)));
      steps.add(
          new Step.Filter(
              block, requireNonNull(byUse.get(true)), requireNonNull(byUse.get(false))));
    }
  }

  private boolean isKnown(Span span) {
    return pending.isKnown(span)
        && unsteady.stream().noneMatch(influence -> influence.touches(span));
  }

  private void block(Block block, Obstacle obstacle) {
    steps.add(new Step.Barrier(block, obstacle, false));
  }

  /** Whether some query that reads the rows, as far as a promise goes, may leave some out. */
  private boolean isSlicedAfter(Block block, Set<Block> seen) {
    List<Readers.Reader> readers = Readers.of(tree, block).all();
    return !block.equals(lastCovered)
        && seen.add(block)
        && readers.stream()
            .anyMatch(
                reader ->
                    reader instanceof Readers.Source source
                        && (source.block().has(Clause.WHERE)
                            || SourceItem.all(tokens, source.block()).size() > 1
                            || (!Aggregation.of(tree, source.block()).isGrouped()
                                && isSlicedAfter(source.block(), new HashSet<>(seen)))));
  }
}
