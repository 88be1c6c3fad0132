package dev.winnow.jdbc.internal.operator;

import dev.winnow.calcite.internal.block.Aggregation;
import dev.winnow.calcite.internal.block.Block;
import dev.winnow.calcite.internal.block.BlockTree;
import dev.winnow.calcite.internal.block.Clause;
import dev.winnow.calcite.internal.block.OuterScope;
import dev.winnow.calcite.internal.flow.Route;
import dev.winnow.calcite.internal.flow.SourceRows;
import dev.winnow.calcite.internal.flow.Step;
import dev.winnow.calcite.internal.lex.Span;
import dev.winnow.calcite.internal.lex.Splice;
import dev.winnow.calcite.internal.lex.Sql;
import dev.winnow.calcite.internal.plan.BlockContext;
import dev.winnow.calcite.internal.plan.MovedSteps;
import dev.winnow.calcite.internal.plan.Skeleton;
import dev.winnow.calcite.internal.plan.SkeletonPlanner;
import dev.winnow.calcite.internal.request.Expensive;
import dev.winnow.calcite.internal.request.ExpensiveBlock;
import dev.winnow.jdbc.internal.scan.BlockSql;
import dev.winnow.jdbc.internal.scan.SourceColumns;
import dev.winnow.jdbc.internal.scan.UsedRows;
import dev.winnow.jdbc.internal.session.Execution;
import java.sql.ResultSet;
import java.util.List;
import java.util.Optional;

/** Finds the rows round a correlated block for which the statement needs that block at all. */
final class OuterRows {
  private OuterRows() {}

  /** Empty if the outer block's own conditions are all that narrows them. */
  static Optional<UsedRows> used(Draft draft, Expensive part, Splice statement) {
    Splice splice = statement.copy();
    if (part instanceof ExpensiveBlock filter) {
      filter.replaceCondition(splice, Sql.of("1 = 1"));
    }
    BlockTree tree = draft.query().tree();
    OuterScope scope = OuterScope.of(tree, part.block()).orElseThrow();
    Block block = scope.block();
    Span subquery = new Span(scope.token(), tree.tokens().next(scope.token()));
    Aggregation aggregation = Aggregation.of(tree, block);
    if (draft.facts().isCorrelated(block)
        || aggregation.isGrouped()
        || aggregation.hasWindow()
        || block.sources().stream().anyMatch(tables -> tables.contains(subquery))) {
      return Optional.empty();
    }
    SourceRows rows = SourceRows.at(tree, draft.facts(), block, subquery, draft.pending()::isKnown);
    BlockSql own = new BlockSql(tree, block, splice, rows, null);
    BlockContext context =
        new BackendContext(draft.execution(), new SourceColumns(draft.execution(), own));
    MovedSteps moved =
        SkeletonPlanner.plan(
                Skeleton.of(tree.tokens(), part.calls().get(0), rows.conditions(), context),
                Route.ofSubquery(draft.pending(), block, subquery))
            .scan()
            .moved();
    Sql guard =
        Guard.of(
            draft,
            block,
            List.of(subquery),
            splice,
            span -> draft.facts().isRowWise(block, span),
            List.of());
    UsedRows used =
        new UsedRows(draft.execution().dialect(), own, splice, moved.useful(), false, guard, null);
    Optional<Step.Limit> limit = moved.limit().filter(taken -> isTotal(draft, used, taken));
    if (limit.isPresent()) {
      return Optional.of(used.taking(limit.get().rows()));
    }
    UsedRows all =
        new UsedRows(
            used.dialect(), own, splice, moved.withoutLimit().useful(), false, guard, null);
    return Optional.of(all).filter(narrowed -> !guard.isEmpty() || !narrowed.outerText().isEmpty());
  }

  /** Only then is the answer sure to take the same rows. */
  private static boolean isTotal(Draft draft, UsedRows used, Step.Limit limit) {
    Execution execution = draft.execution();
    return limit.order() != null
        && limit.isSorted()
        && draft.facts().isSteady(limit.block().get(Clause.ORDER_BY))
        && !execution
            .attempt(
                () -> execution.query(used.tiesAmongFirst(limit.rows().end() + 1), ResultSet::next))
            .orElse(true);
  }
}
