package dev.winnow.calcite.internal.flow;

import static dev.winnow.internal.WinnowException.Kind.UNSUPPORTED;

import dev.winnow.calcite.internal.block.Aggregation;
import dev.winnow.calcite.internal.block.Block;
import dev.winnow.calcite.internal.block.BlockTree;
import dev.winnow.calcite.internal.block.Clause;
import dev.winnow.calcite.internal.block.FromClause;
import dev.winnow.calcite.internal.block.OuterScope;
import dev.winnow.calcite.internal.lex.Span;
import dev.winnow.calcite.internal.request.Expensive;
import dev.winnow.calcite.internal.request.ExpensiveBlock;
import dev.winnow.calcite.internal.request.ExpensiveValue;
import dev.winnow.calcite.internal.source.OrderGap;
import dev.winnow.calcite.internal.source.SourceText;
import dev.winnow.internal.WinnowException;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Chooses the order of a statement's operators, so that each pays only for the rows that the others
 * leave.
 */
public final class Schedule {
  private final Pending pending;
  private final BlockTree tree;
  private final SourceText text;

  public Schedule(Pending pending, SourceText text) {
    this.pending = pending;
    this.tree = pending.tree();
    this.text = text;
  }

  /**
   * The operators to run next. None of them could spare another a call, so all can be scanned
   * first.
   *
   * @param joint sets of parts that each make one operator. It runs as late as it can, and its
   *     first part stands for it
   */
  public List<Expensive> next(List<List<Expensive>> joint) {
    List<Expensive> all =
        pending.parts().stream().filter(part -> awaitedBy(part).isEmpty()).toList();
    List<Expensive> ready =
        all.stream()
            .filter(part -> joint.stream().noneMatch(parts -> parts.contains(part)))
            .toList();
    Optional<List<Expensive>> readyJoint = joint.stream().filter(all::containsAll).findFirst();
    if (ready.isEmpty() && readyJoint.isPresent()) {
      return readyJoint.get().subList(0, 1);
    }
    if (ready.isEmpty()) {
      throw new WinnowException(
          UNSUPPORTED,
          "Expensive functions that read each other's rows cannot be decided one by one. Store"
              + " one's result in a table first.");
    }
    List<Expensive> filters = ready.stream().filter(ExpensiveBlock.class::isInstance).toList();
    List<Expensive> unhindered = filters.stream().filter(filter -> !mayBeNarrowed(filter)).toList();
    if (!unhindered.isEmpty()) {
      return unhindered;
    }
    Optional<Expensive> narrowing =
        ready.stream()
            .filter(part -> part instanceof ExpensiveValue && firstEffect(part).isPresent())
            .min(
                Comparator.comparing(
                    part -> firstEffect(part).orElseThrow(), Influence.Effect.ORDER));
    if (narrowing.isPresent() || !filters.isEmpty()) {
      return List.of(narrowing.orElseGet(() -> filters.get(0)));
    }
    return IntStream.range(0, ready.size())
        .filter(
            n -> ready.subList(0, n).stream().noneMatch(earlier -> mayGuard(earlier, ready.get(n))))
        .mapToObj(ready::get)
        .toList();
  }

  /** The operators without whose results this one's inputs cannot be listed. */
  public List<Expensive> awaitedBy(Expensive part) {
    return pending.parts().stream()
        .filter(other -> !other.equals(part) && feeds(other, part))
        .toList();
  }

  private boolean feeds(Expensive other, Expensive part) {
    Influence influence = pending.influenceOf(other);
    Block block = part.block();
    boolean isInJoin =
        part instanceof ExpensiveValue value && value.place() == ExpensiveValue.Place.JOIN;
    return part.operands().stream().anyMatch(influence::touches)
        || changesTablesAt(
            influence, block, isInJoin ? part.calls().get(0).span().from() : block.keyword())
        || (part instanceof ExpensiveValue value && combinesRowsThatDependOn(influence, value))
        || (other instanceof ExpensiveValue
            && text.gaps(part.scanned()).stream().anyMatch(gap -> maySortBy(influence, gap, part)));
  }

  /**
   * The tables that a block has read when it comes to a token, and those round it that it is
   * correlated with.
   */
  private boolean changesTablesAt(Influence influence, Block block, int token) {
    int end =
        FromClause.of(tree.tokens(), block)
            .joinAt(token)
            .map(join -> join.on().contains(token) ? join.on().from() : join.table().from())
            .orElse(Integer.MAX_VALUE);
    return influence.changesSources(block, at -> at < end)
        || OuterScope.of(tree, block)
            .filter(
                scope ->
                    changesTablesAt(influence, scope.block(), scope.token())
                        && pending.facts().isCorrelated(block))
            .isPresent();
  }

  private boolean combinesRowsThatDependOn(Influence influence, ExpensiveValue value) {
    Block block = value.block();
    Aggregation aggregation = Aggregation.of(tree, block);
    boolean takesCombined =
        value.subquery() == null
            && value.operands().stream()
                .anyMatch(operand -> !pending.facts().isRowWise(block, operand));
    boolean takesWindow =
        value.operands().stream()
            .flatMapToInt(tree::ownTokens)
            .anyMatch(i -> Aggregation.isOver(tree.tokens(), i));
    return ((value.place() == ExpensiveValue.Place.GROUPS || takesCombined)
            && (influence.touches(block.get(Clause.WHERE))
                || influence.touches(aggregation.keys())))
        || (takesWindow && influence.touches(aggregation.having()));
  }

  /**
   * To make a source repeat, Winnow may sort it by all its columns, which must then have their last
   * values.
   */
  private boolean maySortBy(Influence influence, OrderGap gap, Expensive reader) {
    Block sorted = gap.block();
    if (sorted == null) {
      return influence.touches(gap.query());
    }
    return influence.columns.containsKey(sorted)
        || (!sorted.equals(reader.block()) && influence.touches(sorted.span()));
  }

  /** A filter's own block may hold values too, which wait for it in turn. */
  private boolean mayBeNarrowed(Expensive filter) {
    return pending.parts().stream()
        .filter(other -> !other.block().equals(filter.block()))
        .anyMatch(other -> pending.influenceOf(other).touches(filter.block().get(Clause.WHERE)));
  }

  private boolean mayGuard(Expensive earlier, Expensive later) {
    Influence first = pending.influenceOf(earlier);
    return pending.influenceOf(later).tokens.stream()
        .anyMatch(
            token ->
                tree.blockAt(token)
                    .map(block -> Root.of(tree, block, Span.of(token)).span())
                    .filter(root -> root.size() > 1 && first.touches(root))
                    .isPresent());
  }

  private Optional<Influence.Effect> firstEffect(Expensive part) {
    return pending.influenceOf(part).effects.stream().min(Influence.Effect.ORDER);
  }
}
