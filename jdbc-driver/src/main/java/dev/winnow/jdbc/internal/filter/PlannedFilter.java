package dev.winnow.jdbc.internal.filter;

import static dev.winnow.internal.WinnowException.Kind.UNSUPPORTED;
import static java.util.Objects.requireNonNull;

import dev.winnow.calcite.internal.block.Block;
import dev.winnow.calcite.internal.block.Clause;
import dev.winnow.calcite.internal.block.Readers;
import dev.winnow.calcite.internal.block.SourceItem;
import dev.winnow.calcite.internal.flow.Obstacle;
import dev.winnow.calcite.internal.flow.Route;
import dev.winnow.calcite.internal.flow.SourceRows;
import dev.winnow.calcite.internal.flow.Step;
import dev.winnow.calcite.internal.hint.ColumnName;
import dev.winnow.calcite.internal.hint.Hint;
import dev.winnow.calcite.internal.lex.Span;
import dev.winnow.calcite.internal.lex.Splice;
import dev.winnow.calcite.internal.lex.Sql;
import dev.winnow.calcite.internal.lex.Token;
import dev.winnow.calcite.internal.plan.ApproximateFilter;
import dev.winnow.calcite.internal.plan.GroupIndexScan;
import dev.winnow.calcite.internal.plan.OperatorPlan;
import dev.winnow.calcite.internal.plan.Skeleton;
import dev.winnow.calcite.internal.plan.SkeletonPlanner;
import dev.winnow.calcite.internal.request.Complement;
import dev.winnow.calcite.internal.request.ExpensiveBlock;
import dev.winnow.calcite.internal.request.Request;
import dev.winnow.internal.WinnowException;
import dev.winnow.internal.decide.Guarantee;
import dev.winnow.jdbc.internal.dialect.Dialect;
import dev.winnow.jdbc.internal.operator.BackendContext;
import dev.winnow.jdbc.internal.operator.Draft;
import dev.winnow.jdbc.internal.operator.Notes;
import dev.winnow.jdbc.internal.operator.Planned;
import dev.winnow.jdbc.internal.operator.Runner;
import dev.winnow.jdbc.internal.scan.BlockSql;
import dev.winnow.jdbc.internal.scan.GroupQueries;
import dev.winnow.jdbc.internal.scan.ScanPlan;
import dev.winnow.jdbc.internal.scan.ScanShape;
import dev.winnow.jdbc.internal.scan.SourceColumns;
import dev.winnow.jdbc.internal.scan.UsedRows;
import dev.winnow.jdbc.internal.session.Execution;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One block's expensive condition, planned by Calcite and typed by the backend. */
public final class PlannedFilter implements Planned {
  private final Draft draft;
  private final ExpensiveBlock block;
  private final OperatorPlan plan;
  private final ScanPlan scan;

  private PlannedFilter(Draft draft, ExpensiveBlock block, OperatorPlan plan, ScanPlan scan) {
    this.draft = draft;
    this.block = block;
    this.plan = plan;
    this.scan = scan;
  }

  /**
   * Empty if nothing reads its rows. The splice must have a stand-in for every other operator that
   * has not run.
   */
  public static Optional<Planned> of(
      Draft draft, ExpensiveBlock block, Splice splice, boolean mayNarrow) throws SQLException {
    return Planned.furthest(
        draft,
        block,
        mayNarrow ? List.of(Route.Reach.STATEMENT, Route.Reach.BLOCK) : List.of(Route.Reach.BLOCK),
        reach -> within(reach, draft, block, splice));
  }

  private static Optional<Planned> within(
      Route.Reach reach, Draft draft, ExpensiveBlock block, Splice splice) throws SQLException {
    Execution execution = draft.execution();
    BlockSql allRows = draft.rows(block, splice, SourceRows.all(block.block()), reach);
    SourceColumns source = new SourceColumns(execution, allRows);
    Hint hint = hintOf(draft, block);
    List<Step> steps = stepsOf(draft, block, hint, reach);
    List<Span> conditions =
        block.conjuncts().stream()
            .map(ExpensiveBlock.Conjunct::span)
            .filter(span -> !draft.pending().touches(span))
            .toList();
    Function<Hint, OperatorPlan> planner =
        chosen ->
            SkeletonPlanner.plan(
                Skeleton.of(
                    draft.query().tokens(),
                    block,
                    conditions,
                    chosen,
                    new BackendContext(execution, source)),
                steps);
    OperatorPlan plan = planner.apply(hint);
    if (plan.operator() == null) {
      return Optional.empty();
    }
    if (!hint.isExact() && plan.leavesSlice()) {
      plan = planner.apply(hint.forAnySlice());
    }
    ApproximateFilter operator = (ApproximateFilter) requireNonNull(plan.operator());
    Splice inPlace = splice.copy();
    block.replaceCondition(inPlace, Sql.of("1 = 1"));
    UsedRows used =
        new UsedRows(
            execution.dialect(),
            allRows.filteredBy(plan.scan()),
            inPlace,
            plan.scan().moved().useful(),
            false,
            Sql.EMPTY,
            null);
    Optional<Step.Limit> limit = used.moved().limit();
    boolean isSorted = limit.filter(Step.Limit::isSorted).isPresent();
    boolean ranked =
        !operator.hint().isExact()
            || draft.query().mode() == Request.Mode.PRICE
            || (limit.isPresent() && !isSorted && !allRows.isCorrelated());
    ScanPlan scan =
        new ScanPlan(
            used,
            source,
            ScanShape.of(
                execution.dialect(),
                operator,
                used.own(),
                source,
                draft.facts(),
                ranked,
                isSorted,
                draft.sources().mergeRows(block)));
    execution.validate(scan.query());
    return Optional.of(new PlannedFilter(draft, block, plan, scan));
  }

  /**
   * A correlated block has other rows for each row round it, and no one set that a promise could
   * cover.
   */
  private static Hint hintOf(Draft draft, ExpensiveBlock block) {
    Hint hint = draft.hintOf(block);
    if (hint.isExact() || !draft.facts().isCorrelated(block.block())) {
      return hint;
    }
    if (requireNonNull(block.hint()).isDefault()) {
      return hint.everyInput();
    }
    throw new WinnowException(
        UNSUPPORTED,
        "A correlated block cannot be approximate. Write /*+ EXACT */ there, or filter in a hinted"
            + " WITH entry of its own and refer to that.");
  }

  /** A price is for the whole block. */
  private static List<Step> stepsOf(
      Draft draft, ExpensiveBlock block, Hint hint, Route.Reach reach) {
    Block lastCovered =
        hint.isExact() || hint.coversStatement() ? null : requireNonNull(block.hint()).owner();
    return Route.of(draft.pending(), block, lastCovered, reach).stream()
        .takeWhile(
            step -> !(step instanceof Step.Limit) || draft.query().mode() != Request.Mode.PRICE)
        .toList();
  }

  @Override
  public Runner scan(Notes notes) throws SQLException {
    noteUnmoved(notes);
    boolean isSure =
        !rows().isCorrelated() && draft.sources().isSure(block, scan.used().outerText());
    Optional<Runner> nearest =
        operator().hint().trustsRanking() && !operator().hint().isExact()
            ? JoinRunner.scan(draft, this, isSure, notes)
            : Optional.empty();
    return nearest.isPresent()
        ? nearest.get()
        : new FilterRunner(
            draft, this, FilterInputs.scan(draft.execution(), this, isSure, notes), notes);
  }

  @Override
  public boolean isNarrowed() {
    return !scan.used().outerText().isEmpty() || rows().isNarrowedOutside();
  }

  ExpensiveBlock block() {
    return block;
  }

  ApproximateFilter operator() {
    return (ApproximateFilter) requireNonNull(plan.operator());
  }

  List<String> lines() {
    return plan.lines();
  }

  ScanPlan scanPlan() {
    return scan;
  }

  BlockSql rows() {
    return scan.rows();
  }

  ScanShape shape() {
    return scan.shape();
  }

  Optional<Step.Limit> limit() {
    return scan.used().moved().limit();
  }

  /**
   * A hint that had to be given up lifts the limit too, or a dashboard's tile would fail for it.
   */
  boolean isUnhinted() {
    return block.hint() == null
        || draft.isExactUnasked(block)
        || (block.hint().isDefault() && rows().isCorrelated());
  }

  /** The expensive condition, whatever its layout and letter case. */
  List<String> words() {
    return conditionTokens().map(token -> token.kind() + token.text()).toList();
  }

  void cautionOn(Guarantee guarantee, Notes notes) {
    if (guarantee != Guarantee.EXACT && Complement.isVisible(draft.query().tree(), block.block())) {
      notes.caution(
          "The statement can see which rows the hinted block left out, as through an outer join."
              + " The promise does not cover those: every missed match is among them. To ask for"
              + " them, write WHERE NOT f(x).");
    }
  }

  /** The values of the parameters in the expensive condition. */
  List<@Nullable Object> parameterValues() {
    List<@Nullable Object> values = new ArrayList<>();
    conditionTokens()
        .mapToInt(Token::parameter)
        .filter(index -> index > 0)
        .forEach(index -> values.add(draft.facts().parameter(index)));
    return values;
  }

  void explain(List<String> lines, Splice statement) {
    Dialect dialect = draft.execution().dialect();
    lines.addAll(plan.lines());
    if (plan.scan() instanceof GroupIndexScan) {
      GroupQueries queries = new GroupQueries(dialect, rows(), shape());
      List<@Nullable Object> values = Collections.nCopies(shape().groups().size(), "");
      lines.add("Group sizes: " + queries.sizes());
      lines.add(
          "Group fetch: "
              + queries.fetch(
                  Sql.of("<group>"), values, Sql.of("winnow_place IN (<sample>)"), true));
    } else {
      lines.add("Scan: " + scan.query());
    }
    indexAdvice()
        .ifPresent(
            advice ->
                lines.add(
                    "Advice: with this index, discarded groups stay in the database: " + advice));
    block.replaceCondition(
        statement, Sql.fill("{} IN (<matching keys>)", shape().key(dialect, 0).sql()));
  }

  private void noteUnmoved(Notes notes) {
    Obstacle obstacle = plan.obstacle().orElse(null);
    boolean isApproximate = !hintOf(draft, block).isExact();
    draft.noteOuterRows(rows(), notes);
    if (!operator().hint().isExact()
        && isOperandBelow(requireNonNull(block.hint()).owner(), block.block())) {
      notes.caution(
          "The promise is for the rows of the subquery that calls the function, and not for those"
              + " of the hinted query.");
    }
    if (!operator().hint().isExact() && !operator().hint().per().isEmpty()) {
      notes.caution(
          "That holds in every group of "
              + operator().hint().per().stream()
                  .map(ColumnName::toString)
                  .collect(Collectors.joining(", "))
              + " together.");
    }
    if (!operator().hint().isExact()
        && limit().isEmpty()
        && draft.summaries().isAggregated(block.block())) {
      notes.caution(
          "These numbers have no bound: precision and recall are promises about rows, and not about"
              + " a sum, an average or one group's count. Write error=0.05 in the hint to get"
              + " one.");
    }
    if (!isApproximate && obstacle == null && plan.scan().moved().hasOpenConditions()) {
      notes.noteUnmoved(Obstacle.OPEN_CONDITION);
    }
    if (isApproximate && plan.leavesSlice()) {
      notes.caution(
          "Every row that passed was checked, to keep the promise for the rows that the statement"
              + " uses: "
              + (obstacle == null ? Obstacle.OPEN_CONDITION : obstacle).reason()
              + ". Put the outer filter into the hinted block.");
    } else if (isApproximate && obstacle != null && plan.filtersLater()) {
      notes.caution(
          "The promise does not cover what a later filter or join leaves, since "
              + obstacle.reason()
              + ".");
    } else if (obstacle != null && limit().isEmpty() && !block.block().has(Clause.LIMIT)) {
      notes.noteUnmoved(obstacle);
    }
  }

  private boolean isOperandBelow(Block hinted, Block inner) {
    return !inner.equals(hinted)
        && Readers.of(draft.query().tree(), inner).all().stream()
            .anyMatch(
                reader ->
                    !(reader instanceof Readers.Source source)
                        || (!source.block().equals(inner)
                            && isOperandBelow(hinted, source.block())));
  }

  /** An adopted condition names a column, so the call that it stands for is added. */
  private Stream<Token> conditionTokens() {
    Stream<Span> adopted =
        block.calls().stream()
            .filter(call -> !block.block().span().contains(call.span()))
            .flatMap(
                call ->
                    Stream.concat(
                        Stream.of(call.span()),
                        call.arguments().stream()
                            .map(argument -> new Span(argument.from() - 2, argument.to()))));
    return Stream.concat(
            block.expensiveConjuncts().stream().map(ExpensiveBlock.Conjunct::condition), adopted)
        .flatMapToInt(Span::indexes)
        .mapToObj(draft.query().tokens()::get);
  }

  /** A statement for the index that would let groups be fetched one by one, if it is missing. */
  private Optional<String> indexAdvice() {
    Execution execution = draft.execution();
    List<ColumnName> group = operator().hint().group();
    if (group.isEmpty()
        || !execution.dialect().has(Dialect.Trait.GROUP_INDEXES)
        || new BackendContext(execution, scan.source()).indexOn(group).isPresent()) {
      return Optional.empty();
    }
    SourceColumns.Column column = scan.source().resolve("group", group.get(0));
    UnaryOperator<String> quote = execution.dialect()::quote;
    return Optional.ofNullable(column.item())
        .map(SourceItem::table)
        .map(
            table ->
                "CREATE INDEX %s ON %s (%s)"
                    .formatted(
                        quote.apply(table.last() + "_" + column.name()),
                        table.sql(quote),
                        quote.apply(column.name())));
  }
}
