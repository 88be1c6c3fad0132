package dev.winnow.jdbc.internal.filter;

import dev.winnow.calcite.internal.block.Block;
import dev.winnow.calcite.internal.block.Clause;
import dev.winnow.calcite.internal.lex.Splice;
import dev.winnow.calcite.internal.lex.Sql;
import dev.winnow.calcite.internal.plan.ApproximateFilter;
import dev.winnow.internal.condition.LikeliestSearch;
import dev.winnow.internal.condition.SortedSearch;
import dev.winnow.internal.decide.Oracle;
import dev.winnow.jdbc.internal.dialect.Dialect;
import dev.winnow.jdbc.internal.dialect.Keys;
import dev.winnow.jdbc.internal.scan.ScannedInputs;
import java.sql.SQLException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Answers a block with a LIMIT by checking inputs until it has enough rows. */
final class PageSearch {
  /**
   * A page this small is always searched for; a larger one only if it is a small share of the rows.
   */
  private static final long SMALL_PAGE = 1000;

  private static final long SMALL_SHARE_DIVISOR = 10;

  /** Placing a key takes time in proportion to the list, so only a page's start is listed. */
  private static final int MOST_PLACED = 2000;

  private final ApproximateFilter.Page page;
  private final ScannedInputs inputs;

  /** Null if the likeliest inputs come first. */
  private final SortedSearch.@Nullable Positions order;

  private PageSearch(
      ApproximateFilter.Page page, ScannedInputs inputs, SortedSearch.@Nullable Positions order) {
    this.order = order;
    this.page = page;
    this.inputs = inputs;
  }

  /**
   * Empty if the search would cost more than deciding the whole block, as under the LIMIT 1000001
   * that tools add for safety. It looks at the page's size alone, so all pages get the same answer.
   */
  static Optional<PageSearch> of(ApproximateFilter filter, ScannedInputs inputs, long room) {
    long rows = inputs.candidates().rows();
    return filter
        .page()
        .filter(page -> page.count() < rows && inputs.size() > 1)
        .filter(
            page ->
                filter.hint().isExact()
                    || page.count() <= Math.max(SMALL_PAGE, rows / SMALL_SHARE_DIVISOR))
        .filter(page -> 2 * inputs.charactersOfKeys(page.end()) <= room)
        .map(
            page ->
                new PageSearch(
                    page, inputs, page.sorted() ? (SortedSearch.Positions) inputs : null));
  }

  /** The same search in an order that the block's source gives, and its answer will too. */
  PageSearch following(SortedSearch.Positions given) {
    return new PageSearch(page, inputs, given);
  }

  long rowsWanted() {
    return page.end();
  }

  boolean isSorted() {
    return order != null;
  }

  int[] find(Oracle oracle, long seed) {
    return order != null
        ? SortedSearch.find(inputs.candidates(), order, oracle, page.end())
        : LikeliestSearch.find(inputs.candidates(), oracle, page.end(), seed);
  }

  /** Lets only the matches that were found pass. */
  void write(Splice splice, PlannedFilter plan, Dialect dialect, int[] matches)
      throws SQLException {
    addOrder(splice, plan, dialect, matches);
    plan.block()
        .replaceCondition(splice, Membership.inline(dialect, inputs.key(), inputs.keysOf(matches)));
  }

  /** Each page sees another set of matches, so only a total order keeps pages from overlapping. */
  private void addOrder(Splice splice, PlannedFilter plan, Dialect dialect, int[] matches)
      throws SQLException {
    Block block = plan.block().block();
    if (block.changesRows() || (isSorted() && !page.sorted())) {
      return; // there are no pages, or another order would undo the source's
    }
    Sql key = inputs.key().sql();
    String tieBreak = inputs.candidates().rows() > inputs.size() ? plan.tieBreak() : "";
    if (page.sorted()) {
      splice.insertAfter(block.get(Clause.ORDER_BY).last(), Sql.fill(", {}{}", key, tieBreak));
      return;
    }
    int skipped = 0;
    for (long rows = 0; skipped < matches.length; skipped++) {
      rows += inputs.candidates().weight(matches[skipped]);
      if (rows > page.offset()) {
        break;
      }
    }
    if (skipped == matches.length) {
      return; // the page is empty in any order
    }
    Keys keys = inputs.keysOf(matches);
    splice.insertAfter(
        block.get(Clause.WHERE).last(),
        Sql.fill(
            " ORDER BY CASE WHEN {} THEN 0 WHEN {} = {} THEN {} ELSE COALESCE({}, {}) END, {}{}",
            Membership.inline(dialect, inputs.key(), keys.slice(0, skipped)),
            key,
            keys.sql(keys.size() - 1),
            MOST_PLACED + 2,
            dialect.position(key, keys.slice(skipped, skipped + MOST_PLACED)),
            MOST_PLACED + 1,
            key,
            tieBreak));
  }
}
