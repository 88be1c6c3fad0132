package dev.winnow.jdbc.internal.repeat;

import static java.util.Objects.requireNonNull;

import dev.winnow.calcite.internal.block.Block;
import dev.winnow.calcite.internal.block.SourceItem;
import dev.winnow.calcite.internal.lex.Span;
import dev.winnow.calcite.internal.lex.Splice;
import dev.winnow.calcite.internal.lex.Tokens;
import dev.winnow.calcite.internal.request.Expensive;
import dev.winnow.calcite.internal.request.Request;
import dev.winnow.calcite.internal.source.OrderGap;
import dev.winnow.calcite.internal.source.SourceText;
import dev.winnow.jdbc.internal.dialect.Dialect;
import dev.winnow.jdbc.internal.session.Execution;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Makes a block read the same rows in its scan and in the answer, by giving a total order to each
 * place where the SQL leaves the order open. It knows which blocks may differ nonetheless.
 */
public final class RepeatableSources {

  private final Execution execution;
  private final Tokens tokens;
  private final SourceText text;
  private final SortKeys sortKeys;
  private final Relations relations;

  /** By the token that each edits. A gap is missing while it may yet be closed. */
  private final Map<Integer, Optional<SortKeys.Offer>> settled = new HashMap<>();

  private final Set<Block> searchedBlocks = new HashSet<>();

  public RepeatableSources(
      Execution execution,
      Request.Query query,
      SourceText text,
      Relations relations,
      Trials trials) {
    this.execution = execution;
    this.text = text;
    this.relations = relations;
    tokens = query.tokens();
    sortKeys = new SortKeys(execution, query, text, relations::isTable, trials);
  }

  /** Closes the gaps that a block reads, but for those where the user may rely on the order. */
  public void order(Expensive block, Splice splice) {
    close(
        block,
        splice,
        gap ->
            !execution.dialect().has(Dialect.Trait.PLANS_SUBQUERIES_ALONE)
                && !mayInheritOrder(gap));
  }

  /** For a block whose runs were seen to differ. Returns whether there was a gap left to close. */
  public boolean orderTheRest(Expensive block, Splice splice) {
    return close(block, splice, gap -> true);
  }

  /** Once a block has been paid for, the rows that it read must stay as they are. */
  public void freeze(Expensive block) {
    text.gaps(block.scanned()).forEach(gap -> settled.putIfAbsent(gap.edited(), Optional.empty()));
  }

  /** For a block whose own LIMIT was given an order by its search. */
  public void leaveAlone(Block searched) {
    searchedBlocks.add(searched);
  }

  /**
   * Whether an operator's rows, chosen by this further text, are sure to repeat unless their tables
   * change.
   */
  public boolean isSure(Expensive block, List<Span> further) {
    List<Span> all =
        Stream.concat(block.scanned().stream(), text.withCommonTables(further).stream()).toList();
    return text.isPlain(all)
        && text.gaps(block.scanned()).stream()
            .allMatch(gap -> offerFor(gap).filter(SortKeys.Offer::isTotal).isPresent())
        && text.relations(all).stream().map(SourceItem::table).allMatch(relations::isTable);
  }

  /** Whether the subqueries or views that an operator reads put rows with equal values together. */
  public boolean mergeRows(Expensive block) {
    return block.scanned().stream()
            .flatMapToInt(Span::indexes)
            .anyMatch(i -> SourceText.mergesRows(tokens, i))
        || text.relations(block.scanned()).stream()
            .map(SourceItem::table)
            .anyMatch(relations::isMergingView);
  }

  /** Whether an earlier operator has seen to it that a gap gives the same rows in each run. */
  public boolean isClosed(OrderGap gap) {
    return offerFor(gap).filter(SortKeys.Offer::isTotal).isPresent()
        || (settled.containsKey(gap.edited())
            && execution.dialect().has(Dialect.Trait.PLANS_SUBQUERIES_ALONE));
  }

  /** Whether a block's own LIMIT should take its rows as they come, and not the likeliest first. */
  public boolean hasMeaningfulOrder(Block block) {
    return block.changesRows()
        || (text.hasSortedSource(block, relations::isSortedView)
            && execution.dialect().keepsOrderOfSources(execution));
  }

  /** Says so if Winnow chose among rows that the SQL leaves to the backend. */
  public Optional<String> noteOn(Expensive block) {
    return orderedByWinnow(block)
        .findAny()
        .map(
            gap ->
                "The source left the order of its rows open, so Winnow sorted them to get the same"
                    + " ones each time. They may be others than it shows alone; write ORDER BY to"
                    + " choose.");
  }

  /** Says so if that may have overridden an order that the user relies on. */
  public Optional<String> cautionOn(Expensive block) {
    return orderedByWinnow(block)
        .filter(this::mayInheritOrder)
        .findAny()
        .map(
            gap ->
                "Any order of a view or subquery under the source's LIMIT or window was not kept."
                    + " To choose the rows, write ORDER BY there.");
  }

  private Stream<OrderGap> orderedByWinnow(Expensive block) {
    return text.gaps(block.scanned()).stream()
        .filter(gap -> !gap.isOrdered() && offerFor(gap).isPresent());
  }

  /** Writes what has been settled into another copy of the statement. */
  public void copyTo(Expensive block, Splice splice) {
    text.gaps(block.scanned())
        .forEach(gap -> offerFor(gap).ifPresent(offer -> gap.close(splice, offer.keys())));
    if (execution.dialect().has(Dialect.Trait.JOINS_REACH_BELOW_LIMIT)) {
      text.gaps(block.scanned()).forEach(gap -> gap.materialise(tokens, splice));
      text.relations(block.scanned()).stream()
          .filter(item -> relations.isViewWithLimit(requireNonNull(item.table())))
          .forEach(item -> item.materialise(tokens, splice));
    }
  }

  private boolean close(Expensive block, Splice splice, Predicate<OrderGap> isWanted) {
    copyTo(block, splice);
    boolean closedAny = false;
    for (OrderGap gap : text.gaps(block.scanned())) {
      if (!settled.containsKey(gap.edited())
          && !(gap.ordersOutput() && searchedBlocks.contains(gap.block()))
          && isWanted.test(gap)) {
        Optional<SortKeys.Offer> offer = sortKeys.closing(gap, block, splice);
        settled.put(gap.edited(), offer);
        offer.ifPresent(found -> gap.close(splice, found.keys()));
        closedAny |= offer.isPresent();
      }
    }
    return closedAny;
  }

  private Optional<SortKeys.Offer> offerFor(OrderGap gap) {
    return settled.getOrDefault(gap.edited(), Optional.empty());
  }

  private boolean mayInheritOrder(OrderGap gap) {
    return text.mayInheritOrder(gap, relations::isSortedView, relations::isTable)
        && execution.dialect().keepsOrderOfSources(execution);
  }
}
