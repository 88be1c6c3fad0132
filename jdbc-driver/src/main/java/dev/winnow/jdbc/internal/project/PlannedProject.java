package dev.winnow.jdbc.internal.project;

import static dev.winnow.internal.WinnowException.Kind.UNSUPPORTED;
import static java.util.Objects.requireNonNull;

import dev.winnow.calcite.internal.block.Aggregation;
import dev.winnow.calcite.internal.block.Block;
import dev.winnow.calcite.internal.block.BlockTree;
import dev.winnow.calcite.internal.block.Call;
import dev.winnow.calcite.internal.block.Clause;
import dev.winnow.calcite.internal.block.SelectList;
import dev.winnow.calcite.internal.block.Term;
import dev.winnow.calcite.internal.flow.Obstacle;
import dev.winnow.calcite.internal.flow.Root;
import dev.winnow.calcite.internal.flow.Route;
import dev.winnow.calcite.internal.flow.SourceRows;
import dev.winnow.calcite.internal.flow.Step;
import dev.winnow.calcite.internal.flow.TableUse;
import dev.winnow.calcite.internal.lex.Span;
import dev.winnow.calcite.internal.lex.Splice;
import dev.winnow.calcite.internal.lex.Sql;
import dev.winnow.calcite.internal.lex.Syntax;
import dev.winnow.calcite.internal.lex.Tokens;
import dev.winnow.calcite.internal.plan.BlockContext;
import dev.winnow.calcite.internal.plan.ComparedTexts;
import dev.winnow.calcite.internal.plan.ExpensiveProject;
import dev.winnow.calcite.internal.plan.MovedSteps;
import dev.winnow.calcite.internal.plan.OperatorPlan;
import dev.winnow.calcite.internal.plan.Placeholder;
import dev.winnow.calcite.internal.plan.Skeleton;
import dev.winnow.calcite.internal.plan.SkeletonPlanner;
import dev.winnow.calcite.internal.plan.SkeletonTranslator;
import dev.winnow.calcite.internal.request.ExpensiveValue;
import dev.winnow.calcite.internal.request.WrittenHint;
import dev.winnow.internal.WinnowException;
import dev.winnow.internal.condition.Condition;
import dev.winnow.jdbc.internal.dialect.Dialect;
import dev.winnow.jdbc.internal.dialect.Expression;
import dev.winnow.jdbc.internal.operator.BackendContext;
import dev.winnow.jdbc.internal.operator.Draft;
import dev.winnow.jdbc.internal.operator.Notes;
import dev.winnow.jdbc.internal.operator.Planned;
import dev.winnow.jdbc.internal.operator.Runner;
import dev.winnow.jdbc.internal.scan.BlockSql;
import dev.winnow.jdbc.internal.scan.Columns;
import dev.winnow.jdbc.internal.scan.InputKey;
import dev.winnow.jdbc.internal.scan.ScanPlan;
import dev.winnow.jdbc.internal.scan.ScanShape;
import dev.winnow.jdbc.internal.scan.SourceColumns;
import dev.winnow.jdbc.internal.scan.UsedRows;
import dev.winnow.jdbc.internal.session.Execution;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** One value, planned by Calcite and typed by the backend. */
public final class PlannedProject implements Planned {
  private final Draft draft;
  private final ExpensiveValue value;
  private final OperatorPlan plan;
  private final ScanPlan scan;
  private final ValueSql sql;
  private final Splice splice;
  private final Sql leading;

  private PlannedProject(
      Draft draft,
      ExpensiveValue value,
      OperatorPlan plan,
      ScanPlan scan,
      ValueSql sql,
      Splice splice,
      Sql leading) {
    this.draft = draft;
    this.value = value;
    this.plan = plan;
    this.scan = scan;
    this.sql = sql;
    this.splice = splice;
    this.leading = leading;
  }

  /**
   * Empty if nothing reads the value. The splice must have a stand-in for every operator that has
   * not run.
   */
  public static Optional<Planned> of(
      Draft draft, ExpensiveValue value, Splice splice, boolean mayNarrow) throws SQLException {
    Tokens tokens = draft.query().tokens();
    BlockContext context =
        new BackendContext(
            draft.execution(),
            new SourceColumns(
                draft.execution(), BlockSql.of(draft.query().tree(), value.block(), splice)));
    for (Call call : value.calls()) {
      ComparedTexts.rejectWordsForNumbers(
          tokens,
          new Term.Test(
              Root.of(draft.query().tree(), value.block(), call.span()).span(), List.of(call)),
          context);
    }
    return Planned.furthest(
        draft,
        value,
        mayNarrow ? List.of(Route.Reach.values()) : List.of(Route.Reach.NOTHING),
        reach -> within(reach, draft, value, splice, context));
  }

  private static Optional<Planned> within(
      Route.Reach reach, Draft draft, ExpensiveValue value, Splice splice, BlockContext context)
      throws SQLException {
    Execution execution = draft.execution();
    boolean isOutput = isOutput(reach, draft, value);
    SourceRows rows = sourceRows(draft, value, isOutput);
    OperatorPlan plan =
        SkeletonPlanner.plan(
            Skeleton.of(draft.query().tokens(), value.call(), rows.conditions(), context),
            Route.of(draft.pending(), value, null, reach));
    if (!(plan.operator() instanceof ExpensiveProject project)) {
      return Optional.empty();
    }
    ValueSql sql = ValueSql.of(draft, value, splice);
    Sql branch =
        sql.guard(
            span -> reach != Route.Reach.NOTHING && canGuard(draft, value, span, rows, isOutput));
    Sql leading =
        reach == Route.Reach.NOTHING ? Sql.EMPTY : LeadingRows.condition(draft, value, splice);
    Sql guard =
        leading.isEmpty()
            ? branch
            : branch.isEmpty()
                ? leading
                : Sql.fill("CASE WHEN {} THEN CASE WHEN {} THEN 1 END END = 1", leading, branch);
    BlockSql own = draft.rows(value, splice, rows, reach).filteredBy(plan.scan());
    Optional<Splice> branched = OuterBranches.keptTo(draft, value, plan.scan().moved(), splice);
    MovedSteps moved = branched.isPresent() ? plan.scan().moved() : plan.scan().moved().useful();
    UsedRows used =
        new UsedRows(
            execution.dialect(), own, branched.orElse(splice), moved, isOutput, guard, null);
    List<Placeholder> scanned = SkeletonTranslator.scannedColumns(plan.scan(), project.call());
    List<Expression> arguments =
        Columns.typed(
            execution,
            scanned.stream().map(column -> sql.argument(column.span())).toList(),
            used::probe);
    SourceColumns source = new SourceColumns(execution, own);
    ScanPlan scan =
        new ScanPlan(
            used,
            source,
            draft.isApproximate(value)
                ? ScanShape.ofLabels(
                    draft.hintOf(value),
                    scanned,
                    arguments,
                    own,
                    source,
                    draft.facts(),
                    readsMergedRows(draft, value))
                : ScanShape.ofArguments(
                    execution.dialect(),
                    arguments,
                    draft.hintOf(value),
                    source,
                    readsMergedRows(draft, value)));
    execution.validate(PagePin.assumed(scan).query());
    return Optional.of(new PlannedProject(draft, value, plan, scan, sql, splice, leading));
  }

  /**
   * Whether the scan must run the block's groups and windows, and not only its tables and WHERE.
   */
  private static boolean isOutput(Route.Reach reach, Draft draft, ExpensiveValue value) {
    Block block = value.block();
    if (value.place() == ExpensiveValue.Place.JOIN
        || value.place() == ExpensiveValue.Place.CONDITION
        || SelectList.of(draft.query().tokens(), block).items().isEmpty()) {
      return false;
    }
    Aggregation aggregation = Aggregation.of(draft.query().tree(), block);
    boolean isForGroups = value.place() == ExpensiveValue.Place.GROUPS;
    boolean isCorrelated = draft.facts().isCorrelated(block);
    boolean rowsWillDo =
        (value.subquery() != null
                || value.operands().stream()
                    .allMatch(operand -> draft.facts().isRowWise(block, operand)))
            && !(isForGroups && aggregation.hasSubtotals());
    if (isCorrelated && !rowsWillDo) {
      throw new WinnowException(
          UNSUPPORTED,
          "In a correlated subquery, "
              + value.call().function()
              + " cannot take an aggregate or a window here. Let the subquery give that value, and"
              + " put the call round the subquery.");
    }
    return !rowsWillDo
        || (!isCorrelated
            && reach != Route.Reach.NOTHING
            && (isForGroups
                || (aggregation.hasWindow() && Route.followsWindows(draft.pending(), value))));
  }

  /**
   * MariaDB pushes nothing through a computed group key, and would not know its two copies for one.
   */
  private static boolean readsMergedRows(Draft draft, ExpensiveValue value) {
    boolean mayBeGroupKey =
        value.place() == ExpensiveValue.Place.ROWS
            && Aggregation.of(draft.query().tree(), value.block()).isGrouped();
    return value.place() == ExpensiveValue.Place.GROUPS
        || (draft.sources().mergeRows(value)
            && !(mayBeGroupKey && draft.query().tokens().syntax().has(Syntax.Trait.MYSQL_LOGIC)));
  }

  private static SourceRows sourceRows(Draft draft, ExpensiveValue value, boolean isOutput) {
    BlockTree tree = draft.query().tree();
    Block block = value.block();
    if (value.place() == ExpensiveValue.Place.GROUPS
        && !isOutput
        && Aggregation.of(tree, block).keys().isEmpty()) {
      return SourceRows.none(
          tree.tokens(), block); // an aggregate gives its one row even for no rows
    }
    boolean isInJoin = value.place() == ExpensiveValue.Place.JOIN;
    return SourceRows.at(
        tree,
        draft.facts(),
        block,
        value.call().span(),
        span -> isInJoin ? draft.pending().isKnown(span) : !draft.pending().touches(span));
  }

  private static boolean canGuard(
      Draft draft, ExpensiveValue value, Span condition, SourceRows rows, boolean isOutput) {
    BlockTree tree = draft.query().tree();
    boolean hasWindow =
        tree.ownTokens(condition).anyMatch(i -> Aggregation.isOver(tree.tokens(), i));
    return isOutput
        ? !hasWindow || Route.followsWindows(draft.pending(), value)
        : draft.facts().isRowWise(value.block(), condition)
            && !TableUse.mayRead(tree, draft.facts(), value.block(), condition, rows.absent());
  }

  @Override
  public Runner scan(Notes notes) throws SQLException {
    if (hasGroupOfSeveralInputs()) {
      notes.note(
          "The rows of a group differ in an argument, if only in letter case, and the database may"
              + " show any of them. So each was answered.");
      return of(draft, value, splice, false).orElseThrow().scan(notes);
    }
    plan.obstacle()
        .filter(obstacle -> obstacle != Obstacle.CORRELATED || leading.isEmpty())
        .or(() -> Optional.of(Obstacle.OPEN_CONDITION).filter(unused -> leavesAnothersCondition()))
        .ifPresent(notes::noteUnmoved);
    draft.noteOuterRows(scan.rows(), notes);

    if (draft.hintOf(value).predicts() && !draft.isApproximate(value)) {
      notes.caution(
          "Only a function that the select list calls for each row is predicted, so this value was"
              + " computed for every row that needs it.");
    } else if (!draft.hintOf(value).isExact()
        && isUnhinted()
        && !requireNonNull(value.hint()).isDefault()) {
      notes.caution(
          "Precision and recall are promises about a condition, so this value was computed for"
              + " every row that needs it.");
    }
    List<Span> further = new ArrayList<>(scan.used().outerText());
    if (!scan.used().guard().isEmpty()) {
      value
          .calls()
          .forEach(
              call ->
                  further.add(Root.of(draft.query().tree(), value.block(), call.span()).span()));
    }
    boolean isSure =
        !scan.rows().isCorrelated()
            && !scan.used().isOutput()
            && draft.sources().isSure(value, further);
    return ProjectRunner.scan(draft, this, isSure, notes);
  }

  @Override
  public boolean isNarrowed() {
    return !scan.used().moved().all().isEmpty()
        || !scan.used().guard().isEmpty()
        || scan.rows().isNarrowedOutside();
  }

  /** The answer's plan may then show another of a group's rows than the scan's did. */
  private boolean hasGroupOfSeveralInputs() throws SQLException {
    Execution execution = draft.execution();
    Tokens tokens = draft.query().tokens();
    InputKey key = scan.shape().key(execution.dialect(), 0);
    if (value.place() != ExpensiveValue.Place.GROUPS
        || !scan.used().isOutput()
        || scan.shape().values().isEmpty()
        || !hasRowWiseArguments()
        || Aggregation.of(draft.query().tree(), value.block()).hasSubtotals()
        || (execution.dialect().has(Dialect.Trait.BARE_COLUMNS_FOLLOW_EXTREME)
            && draft
                .query()
                .tree()
                .ownTokens(value.block().get(Clause.SELECT))
                .anyMatch(i -> tokens.get(i).isAny("MIN", "MAX")))) {
      return false;
    }
    Sql mixed =
        scan.used()
            .query(
                Map.of("winnow_inputs", Sql.fill("COUNT(DISTINCT {})", key.scanned())),
                select ->
                    Sql.fill("SELECT 1 FROM ({}) winnow_groups WHERE winnow_inputs > 1", select));
    return execution.attempt(() -> execution.query(mixed, ResultSet::next)).orElse(false);
  }

  /** A condition that reads the value itself can spare it no call. */
  private boolean leavesAnothersCondition() {
    return plan.scan().moved().ofKind(Step.Filter.class).stream()
        .flatMap(filter -> filter.open().stream())
        .anyMatch(condition -> !draft.pending().isReadBy(value, condition));
  }

  ExpensiveValue value() {
    return value;
  }

  /** An alias that is written out may hold an aggregate too. */
  boolean hasRowWiseArguments() {
    Tokens tokens = draft.query().tokens();
    SelectList list = SelectList.of(tokens, value.block());
    return value.operands().stream()
        .allMatch(
            operand ->
                draft.facts().isRowWise(value.block(), operand)
                    && operand
                        .indexes()
                        .noneMatch(
                            i ->
                                tokens.isBareName(i)
                                    && list.aliased(tokens, tokens.get(i).name()).isPresent()));
  }

  String text() {
    return value.text(draft.query().tokens());
  }

  /** Says where the statement makes more of predicted values than the promise covers. */
  void cautionOnPredictions(Notes notes) {
    if (draft.summaries().isAggregated(value.block())) {
      notes.caution(
          "These numbers have no bound: accuracy is a promise about rows, and not about one group's"
              + " count. Write error=0.05 in the hint to get one.");
    } else if (plan.obstacle().isPresent()
        || plan.scan().moved().hasOpenConditions()
        || !leading.isEmpty()) {
      notes.caution(
          "The accuracy holds for all rows that got a value. Those that a later filter, join or"
              + " LIMIT picks may have a larger share of wrong ones.");
    }
  }

  ScanPlan scanPlan() {
    return scan;
  }

  List<String> lines() {
    return plan.lines();
  }

  Condition.CallSite site() {
    return SkeletonTranslator.siteOf(
        plan.scan(), ((ExpensiveProject) requireNonNull(plan.operator())).call());
  }

  /** A hint that asks to save calls lifts the limit only if there is a filter for it to save on. */
  boolean isUnhinted() {
    WrittenHint hint = value.hint();
    return !draft.isApproximate(value)
        && (hint == null
            || draft.isExactUnasked(value)
            || (!draft.hintOf(value).isExact() && (hint.isDefault() || !draft.filtersUnder(hint))));
  }

  void replaceCalls(Splice statement, Sql answer) {
    value.calls().forEach(call -> statement.replace(call.span(), sql.replacement(answer)));
  }
}
