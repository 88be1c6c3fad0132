package dev.winnow.calcite.internal.summary;

import dev.winnow.calcite.internal.block.Block;
import dev.winnow.calcite.internal.block.BlockEdits;
import dev.winnow.calcite.internal.lex.Span;
import dev.winnow.calcite.internal.lex.Splice;
import dev.winnow.calcite.internal.lex.Tokens;
import dev.winnow.calcite.internal.plan.OperatorPlan;
import dev.winnow.calcite.internal.request.Expensive;
import dev.winnow.calcite.internal.request.ExpensiveBlock;
import dev.winnow.calcite.internal.request.ExpensiveValue;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An aggregate whose numbers are estimated, with the expensive parts that they depend on.
 *
 * @param filter null if no condition of the first level's is among them
 * @param levels from the block with the calls to the one that aggregates, which may be the same
 * @param isRestricted whether answers decide which rows come to which group, and not only their
 *     amounts
 */
public record Summary(
    @Nullable ExpensiveBlock filter,
    List<Unknown> unknowns,
    List<Level> levels,
    List<Span> keys,
    List<KeyFilter> keyFilters,
    List<AggregateCall> aggregates,
    boolean isRestricted,
    OperatorPlan plan) {
  public List<ExpensiveValue> values() {
    return unknowns.stream().map(Unknown::value).distinct().toList();
  }

  /** The first stands for them all. */
  public List<Expensive> parts() {
    return Stream.<Expensive>concat(Stream.ofNullable(filter), values().stream()).toList();
  }

  public Block source() {
    return levels.get(0).block();
  }

  public Block aggregator() {
    return levels.get(levels.size() - 1).block();
  }

  /** Leaves out the rows of groups that the statement would drop. */
  public void filterByKeys(Splice splice) {
    keyFilters.forEach(each -> BlockEdits.addCondition(splice, aggregator(), each.sql(splice)));
  }

  public String text(Tokens tokens) {
    return parts().stream().map(part -> part.text(tokens)).collect(Collectors.joining(", "));
  }
}
