package dev.winnow.calcite.internal.summary;

import static dev.winnow.internal.WinnowException.Kind.BAD_HINT;
import static java.util.Objects.requireNonNull;

import dev.winnow.calcite.internal.block.Aggregation;
import dev.winnow.calcite.internal.block.Block;
import dev.winnow.calcite.internal.block.BlockTree;
import dev.winnow.calcite.internal.block.Readers;
import dev.winnow.calcite.internal.flow.BlockFacts;
import dev.winnow.calcite.internal.flow.Obstacle;
import dev.winnow.calcite.internal.flow.Pending;
import dev.winnow.calcite.internal.flow.Schedule;
import dev.winnow.calcite.internal.hint.Hint;
import dev.winnow.calcite.internal.plan.BlockContext;
import dev.winnow.calcite.internal.request.Expensive;
import dev.winnow.calcite.internal.request.ExpensiveBlock;
import dev.winnow.calcite.internal.request.ExpensiveValue;
import dev.winnow.internal.WinnowException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * Says for each part under a hint with an error what becomes of it: part of an estimate, a listing
 * of rows, or exact.
 */
public final class Summaries {
  private final BlockTree tree;
  private final Pending pending;
  private final List<Summary> found = new ArrayList<>();
  private final Map<Expensive, String> obstacles = new HashMap<>();

  private Summaries(BlockTree tree, Pending pending) {
    this.tree = tree;
    this.pending = pending;
  }

  /** Throws for an aggregate that cannot be bounded. */
  public static Summaries of(
      BlockTree tree,
      BlockFacts facts,
      Schedule schedule,
      Pending pending,
      Function<Expensive, Hint> hints,
      Function<Block, BlockContext> contexts,
      Set<String> declaredFunctions) {
    Summaries summaries = new Summaries(tree, pending);
    SummaryFinder finder = new SummaryFinder(tree, facts, pending, declaredFunctions);
    Map<Block, List<Expensive>> byBlock =
        pending.parts().stream()
            .filter(
                part ->
                    hints.apply(part).tolerance().isPresent()
                        && pending.isRead(part)
                        && isForRows(part)
                        && summaries.isAggregated(part.block()))
            .collect(
                Collectors.groupingBy(Expensive::block, LinkedHashMap::new, Collectors.toList()));
    byBlock.forEach(
        (block, parts) -> {
          parts.forEach(
              part ->
                  summaries.obstacles.put(
                      part, "it stands in ON, in a subquery or in another call's argument"));
          List<Expensive> sampled =
              parts.stream()
                  .filter(
                      part ->
                          part instanceof ExpensiveBlock
                              || (((ExpensiveValue) part).place() == ExpensiveValue.Place.ROWS
                                  && ((ExpensiveValue) part).subquery() == null))
                  .filter(
                      part ->
                          parts.stream()
                              .noneMatch(other -> schedule.awaitedBy(other).contains(part)))
                  .sorted(Comparator.comparing(ExpensiveValue.class::isInstance))
                  .toList();
          try {
            if (!sampled.isEmpty()) {
              finder
                  .find(
                      sampled,
                      summaries.aggregatorOf(block),
                      hints.apply(sampled.get(0)),
                      contexts.apply(block))
                  .ifPresent(summaries::add);
              sampled.forEach(summaries.obstacles::remove);
            }
          } catch (NotEstimable e) {
            sampled.forEach(part -> summaries.obstacles.put(part, requireNonNull(e.getMessage())));
          }
        });
    return summaries;
  }

  public List<Summary> all() {
    return found;
  }

  public Optional<Summary> with(Expensive part) {
    return found.stream().filter(summary -> summary.parts().contains(part)).findFirst();
  }

  /** Why a part that numbers depend on must be exact. It follows "since". */
  public Optional<String> obstacleTo(Expensive part) {
    return Optional.ofNullable(obstacles.get(part));
  }

  /** Whether some aggregate or window reads the block's rows, be it the block's own. */
  public boolean isAggregated(Block block) {
    return isAggregated(block, new HashSet<>());
  }

  private boolean isAggregated(Block block, Set<Block> seen) {
    if (!tree.blocks().contains(block) || !seen.add(block)) {
      return false;
    }
    Aggregation aggregation = Aggregation.of(tree, block);
    return aggregation.isGrouped()
        || aggregation.hasWindow()
        || Readers.of(tree, block).blocks().stream().anyMatch(reader -> isAggregated(reader, seen));
  }

  private void add(Summary summary) {
    if (found.stream()
        .anyMatch(
            other -> Objects.equals(other.parts().get(0).hint(), summary.parts().get(0).hint()))) {
      throw new WinnowException(
          BAD_HINT,
          "The hint covers estimates in several blocks, whose risks would add up. Write a hint in"
              + " each of those blocks, or put the calls into one.");
    }
    found.add(summary);
  }

  /**
   * The first block that aggregates the rows. No other part may stand on the way, since it would
   * need all answers.
   */
  private Block aggregatorOf(Block source) {
    Block block = source;
    for (Set<Block> seen = new HashSet<>(); !Aggregation.of(tree, block).isGrouped(); ) {
      Readers readers = Readers.of(tree, block);
      if (Aggregation.of(tree, block).hasWindow()) {
        throw new NotEstimable(Obstacle.WINDOW.reason());
      }
      if (!(readers.sole().orElse(null) instanceof Readers.Source reader) || !seen.add(block)) {
        throw new NotEstimable(
            readers.sole().isPresent()
                ? "an expression reads the rows as a subquery. Write a join"
                : (readers.isDirect() ? Obstacle.READ_TWICE : Obstacle.SET_OPERATION).reason());
      }
      block = reader.block();
      if (pending.parts().stream()
          .anyMatch(
              part ->
                  part.block().equals(reader.block()) && isForRows(part) && pending.isRead(part))) {
        throw new NotEstimable(
            "a query round it calls a function too. Put the calls into one block");
      }
    }
    return block;
  }

  private static boolean isForRows(Expensive part) {
    return !(part instanceof ExpensiveValue value && value.place() == ExpensiveValue.Place.GROUPS);
  }
}
