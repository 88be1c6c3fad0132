package dev.winnow.calcite.internal.request;

import static dev.winnow.internal.WinnowException.Kind.BAD_HINT;
import static dev.winnow.internal.WinnowException.Kind.UNSUPPORTED;
import static java.util.Objects.requireNonNull;

import dev.winnow.calcite.internal.block.Block;
import dev.winnow.calcite.internal.block.BlockTree;
import dev.winnow.calcite.internal.block.Call;
import dev.winnow.calcite.internal.block.Readers;
import dev.winnow.calcite.internal.hint.Hint;
import dev.winnow.internal.WinnowException;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Gives each block the hint that covers it: its own, or that of a query round it. */
public final class HintOwners {
  private final BlockTree tree;
  private final Vocabulary vocabulary;
  private final PlacedHints comments;
  private final Map<Block, List<Call>> conditionCalls;

  /** The calls are those of each block's WHERE clause, with any {@code winnow_approx}. */
  HintOwners(
      BlockTree tree,
      Vocabulary vocabulary,
      PlacedHints comments,
      Map<Block, List<Call>> conditionCalls) {
    this.tree = tree;
    this.vocabulary = vocabulary;
    this.comments = comments;
    this.conditionCalls = conditionCalls;
  }

  /** A promise is for one filter, so an outer block that has a filter of its own keeps its hint. */
  @Nullable WrittenHint ofFilter(Block block) {
    WrittenHint hint = covering(block, new HashSet<>());
    if (hint != null
        && !hint.owner().equals(block)
        && conditionCalls.containsKey(hint.owner())
        && isApproximate(hint)) {
      hint = null;
    }
    String obstacle = obstacleToApproximation(tree, block);
    if (hint != null && isApproximate(hint) && obstacle != null) {
      throw new WinnowException(UNSUPPORTED, obstacle);
    }
    return hint == null && obstacle == null ? byDefault(block) : hint;
  }

  @Nullable WrittenHint ofValue(Block block) {
    WrittenHint hint = covering(block, new HashSet<>());
    return hint == null ? byDefault(block) : hint;
  }

  boolean isApproximate(@Nullable WrittenHint hint) {
    return hint != null && hint.mayApproximate(vocabulary.defaults());
  }

  /** Refuses a hint that covers nothing, and a promise that would have to cover several filters. */
  void check(List<Expensive> parts) {
    for (int token : comments.precedingTokens()) {
      List<Expensive> covered =
          parts.stream()
              .filter(part -> part.hint() != null && part.hint().owner().keyword() == token)
              .toList();
      if (covered.isEmpty() && (parts.isEmpty() || tree.tokens().get(token).is("SELECT"))) {
        Hint.of(requireNonNull(comments.after(token)), Map.of());
        throw BlockIsolator.nothingExpensive("The hint", vocabulary);
      }
      if (covered.isEmpty()) {
        throw new WinnowException(
            BAD_HINT,
            "A hint must stand directly after the SELECT of the block that calls the function, or"
                + " of a query round it, as in SELECT /*+ APPROX(...) */ DISTINCT ...");
      }
      if (isApproximate(covered.get(0).hint())
          && covered.stream()
                  .filter(part -> part instanceof ExpensiveBlock && !part.unread())
                  .count()
              > 1) {
        throw new WinnowException(
            BAD_HINT,
            "The hint covers expensive conditions in several blocks, whose errors would add up."
                + " Write a hint in each of those blocks, or put the conditions into one WHERE"
                + " clause.");
      }
    }
  }

  /** Why a block's filter must be exact; null if it need not be. */
  public static @Nullable String obstacleToApproximation(BlockTree tree, Block block) {
    if (tree.verb().isAny("UPDATE", "DELETE", "MERGE")) {
      return "An approximate "
          + tree.verb().text()
          + " would change rows that do not match. Use /*+ EXACT */, or select the rows into a"
          + " table and review them first.";
    }
    return Negation.surrounds(tree, block)
        ? "A hint cannot stand under NOT IN or NOT EXISTS, or on the right of EXCEPT, where missed"
            + " rows turn into wrong ones. Negate the function itself, as in WHERE NOT f(x), or"
            + " use /*+ EXACT */."
        : null;
  }

  private @Nullable WrittenHint byDefault(Block block) {
    return vocabulary.approximatesByDefault() ? new WrittenHint(Map.of(), Map.of(), block) : null;
  }

  /** A hint further out counts only if all of the block's rows go through it. */
  private @Nullable WrittenHint covering(Block block, Set<Block> path) {
    WrittenHint own = writtenOn(block);
    if (own != null || !tree.blocks().contains(block) || !path.add(block)) {
      return own;
    }
    Readers readers = Readers.of(tree, block);
    Set<Optional<WrittenHint>> outer =
        readers.blocks().stream()
            .distinct()
            .map(reader -> Optional.ofNullable(covering(reader, path)))
            .collect(Collectors.toSet());
    path.remove(block);
    return outer.size() == 1 && readers.blocks().size() == readers.all().size()
        ? outer.iterator().next().orElse(null)
        : null;
  }

  private @Nullable WrittenHint writtenOn(Block block) {
    Map<String, String> options = comments.after(block.keyword());
    Optional<Call> marker =
        conditionCalls.getOrDefault(block, List.of()).stream()
            .filter(BlockIsolator::isMarker)
            .findFirst();
    if (options != null && marker.isPresent()) {
      throw new WinnowException(
          BAD_HINT, "This block has both a hint and winnow_approx. Keep one of them.");
    }
    if (marker.isPresent()) {
      return ApproxMarker.hint(tree.tokens(), marker.get(), block);
    }
    return options == null ? null : new WrittenHint(options, Map.of(), block);
  }
}
