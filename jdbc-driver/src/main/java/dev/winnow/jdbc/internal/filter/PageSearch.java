package dev.winnow.jdbc.internal.filter;

import dev.winnow.calcite.internal.block.Block;
import dev.winnow.calcite.internal.block.BlockEdits;
import dev.winnow.calcite.internal.flow.Step;
import dev.winnow.calcite.internal.lex.Span;
import dev.winnow.calcite.internal.lex.Splice;
import dev.winnow.calcite.internal.lex.Sql;
import dev.winnow.internal.condition.LikeliestSearch;
import dev.winnow.internal.condition.SortedSearch;
import dev.winnow.internal.decide.Oracle;
import dev.winnow.jdbc.internal.dialect.Dialect;
import dev.winnow.jdbc.internal.dialect.Keys;
import dev.winnow.jdbc.internal.operator.Draft;
import dev.winnow.jdbc.internal.scan.ArrivalOrder;
import dev.winnow.jdbc.internal.scan.FullScan;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Answers a block under a LIMIT by checking inputs until it has enough rows. */
final class PageSearch implements Search {
  /**
   * A page this small is always searched for; a larger one only if it is a small share of the rows.
   */
  private static final long SMALL_PAGE = 1000;

  private static final long SMALL_SHARE_DIVISOR = 10;

  /** Placing a key takes time in proportion to the list, so only a page's start is listed. */
  private static final int MOST_PLACED = 2000;

  private final Draft draft;
  private final PlannedFilter plan;
  private final Step.Limit limit;
  private final FullScan inputs;

  /** Null if the likeliest inputs come first. */
  private final SortedSearch.@Nullable Positions order;

  private PageSearch(
      Draft draft, PlannedFilter plan, FullScan inputs, SortedSearch.@Nullable Positions order) {
    this.draft = draft;
    this.plan = plan;
    this.limit = plan.limit().orElseThrow();
    this.inputs = inputs;
    this.order = order;
  }

  /**
   * Empty if the search would cost more than deciding the whole block, as under the LIMIT 1000001
   * that tools add for safety. It looks at the page's size alone, so all pages get the same answer.
   */
  static Optional<Search> of(Draft draft, PlannedFilter plan, FullScan inputs, long room)
      throws SQLException {
    Step.Limit limit = plan.limit().orElseThrow();
    long rows = inputs.candidates().rows();
    long count = limit.rows().count();
    boolean isCap =
        !plan.operator().hint().isExact()
            && count > Math.max(SMALL_PAGE, rows / SMALL_SHARE_DIVISOR);
    if (count >= rows
        || inputs.size() < 2
        || isCap
        || 2 * inputs.charactersOfKeys(limit.rows().end()) > room) {
      return Optional.empty();
    }
    if (limit.isSorted()) {
      return Optional.of(new PageSearch(draft, plan, inputs, inputs));
    }
    // A query round the block cannot be sorted by the order of discovery, so its pages must be
    // whole inputs.
    boolean isHardToPage =
        !limit.block().equals(plan.block().block())
            && (limit.cause() == Step.Limit.Cause.MAX_ROWS || rows > inputs.size());
    boolean takesRowsAsTheyCome =
        limit.cause() != Step.Limit.Cause.EXISTS
            && (isHardToPage || draft.sources().hasMeaningfulOrder(limit.block()));
    return Optional.of(
        new PageSearch(
            draft,
            plan,
            inputs,
            takesRowsAsTheyCome
                ? ArrivalOrder.of(draft.execution(), plan.scanPlan().used(), inputs)
                : null));
  }

  @Override
  public long rowsWanted() {
    return limit.rows().end();
  }

  @Override
  public int[] find(Oracle oracle, long seed) {
    return order != null
        ? SortedSearch.find(inputs.candidates(), order, oracle, rowsWanted())
        : LikeliestSearch.find(inputs.candidates(), oracle, rowsWanted(), seed);
  }

  @Override
  public boolean mayDoWith(long rows) {
    return order == null && rows >= rowsWanted();
  }

  /** Each page sees another set of matches, so something must keep pages from overlapping. */
  @Override
  public void write(Splice statement, int[] matches) {
    Block block = limit.block();
    boolean hasPages =
        limit.cause() != Step.Limit.Cause.EXISTS
            && !block.changesRows()
            && (order == null || limit.isSorted());
    Keys keys = inputs.keysOf(matches);
    if (hasPages && block.equals(plan.block().block())) {
      addOrder(statement, matches);
      draft.sources().leaveAlone(block);
    } else if (hasPages && inputs.candidates().rows() == inputs.size()) {
      keys =
          keys.slice(
              (int) Math.min(keys.size(), limit.rows().offset()),
              (int) Math.min(keys.size(), rowsWanted()));
      if (limit.rows().offset() > 0) {
        statement.replace(Span.of(limit.rows().offsetToken()), Sql.of("0"));
        draft.pending().useUpLimit(block);
      }
    }
    plan.block()
        .replaceCondition(
            statement, Membership.inline(draft.execution().dialect(), inputs.key(), keys));
  }

  private void addOrder(Splice statement, int[] matches) {
    List<Sql> keys = new ArrayList<>();
    if (!limit.isSorted()) {
      int skipped = 0;
      for (long rows = 0; skipped < matches.length; skipped++) {
        rows += inputs.candidates().weight(matches[skipped]);
        if (rows > limit.rows().offset()) {
          break;
        }
      }
      if (skipped == matches.length) {
        return; // the page is empty in any order
      }
      keys.add(placeAmong(inputs.keysOf(matches), skipped));
    }
    keys.add(inputs.key().sql());
    if (inputs.candidates().rows() > inputs.size()) {
      keys.addAll(TieBreak.of(draft, plan.scanPlan()));
    }
    keys.forEach(key -> BlockEdits.addSortKey(statement, limit.block(), key));
  }

  private Sql placeAmong(Keys keys, int skipped) {
    Dialect dialect = draft.execution().dialect();
    Sql key = inputs.key().sql();
    return Sql.fill(
        "CASE WHEN {} THEN 0 WHEN {} = {} THEN {} ELSE COALESCE({}, {}) END",
        Membership.inline(dialect, inputs.key(), keys.slice(0, skipped)),
        key,
        keys.sql(keys.size() - 1),
        MOST_PLACED + 2,
        dialect.position(key, keys.slice(skipped, skipped + MOST_PLACED)),
        MOST_PLACED + 1);
  }
}
