package dev.winnow.calcite.internal.flow;

import static java.util.Objects.requireNonNull;

import dev.winnow.calcite.internal.block.Block;
import dev.winnow.calcite.internal.block.BlockTree;
import dev.winnow.calcite.internal.block.SelectList;
import dev.winnow.calcite.internal.lex.Span;
import dev.winnow.calcite.internal.lex.Tokens;
import dev.winnow.calcite.internal.request.Expensive;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/** The operators of a statement that have not run yet, and what is unknown until they have. */
public final class Pending {
  private final BlockTree tree;
  private final BlockFacts facts;
  private final Map<Expensive, Influence> influences;
  private final Set<Block> usedLimits = new HashSet<>();

  private Pending(BlockTree tree, BlockFacts facts, Map<Expensive, Influence> influences) {
    this.tree = tree;
    this.facts = facts;
    this.influences = influences;
  }

  public static Pending of(BlockTree tree, BlockFacts facts, List<Expensive> parts) {

    Map<Expensive, Influence> influences = new LinkedHashMap<>();
    parts.forEach(
        part ->
            influences.put(
                part, new InfluenceTracer(tree, facts, takenOver(part, parts)).of(part)));
    return new Pending(tree, facts, influences);
  }

  /**
   * The conditions on a value's column that a filter decides, and that so no longer read the value.
   */
  private static List<Span> takenOver(Expensive value, List<Expensive> parts) {
    List<Span> mentions = new ArrayList<>();
    for (Expensive filter : parts) {
      filter.calls().stream()
          .filter(
              call ->
                  filter.block().equals(value.block())
                      && !filter.block().span().contains(call.span()))
          .filter(
              call ->
                  value.calls().stream()
                      .anyMatch(
                          own ->
                              own.function().equals(call.function())
                                  && own.arguments().equals(call.arguments())))
          .forEach(call -> mentions.add(call.span()));
    }
    return mentions;
  }

  public Pending copy() {
    return new Pending(tree, facts, new LinkedHashMap<>(influences));
  }

  public List<Expensive> parts() {
    return List.copyOf(influences.keySet());
  }

  public void remove(Expensive part) {
    influences.remove(part);
  }

  /**
   * For a LIMIT that an operator has rewritten, so that its text no longer tells which rows it
   * takes.
   */
  public void useUpLimit(Block block) {
    usedLimits.add(block);
  }

  public boolean isRead(Expensive part) {
    return influenceOf(part).reachesClient;
  }

  public boolean isReadBy(Expensive part, Span span) {
    return influenceOf(part).touches(span);
  }

  /**
   * Where a block names the column that holds a value. Empty if it may read it in any other way
   * too.
   */
  public List<Span> mentions(Expensive value, Step.Entry entry) {
    Influence influence = influenceOf(value);
    Block block = entry.block();
    Tokens tokens = tree.tokens();
    int[] marked =
        influence.tokens.stream()
            .filter(i -> block.span().contains(i) && !entry.item().span().contains(i))
            .toArray();
    boolean areNames =
        !influence.changesSources(block, token -> true)
            && !SelectList.of(tokens, block).items().isEmpty()
            && Arrays.stream(marked)
                .allMatch(
                    i -> tokens.get(i).isName() && tree.blockAt(i).equals(Optional.of(block)));
    return areNames
        ? Arrays.stream(marked)
            .mapToObj(i -> new Span(tokens.get(i - 1).is(".") ? i - 2 : i, i + 1))
            .toList()
        : List.of();
  }

  /** Whether a span may read a result that is still missing. */
  public boolean touches(Span span) {
    return any(influence -> influence.touches(span));
  }

  /** Whether the backend computes a span now as it will in the answer. */
  public boolean isKnown(Span span) {
    return !touches(span) && facts.isSteady(span);
  }

  /** Whether a column of a block's sources may hold a result that is still missing. */
  public boolean isMissing(Block block, String column) {
    String name = column.toLowerCase(Locale.ROOT);
    return any(
        influence ->
            influence.columns.getOrDefault(block, Set.of()).stream()
                .anyMatch(held -> held.mayBeCalled(name)));
  }

  BlockTree tree() {
    return tree;
  }

  BlockFacts facts() {
    return facts;
  }

  boolean isLimitUsedUp(Block block) {
    return usedLimits.contains(block);
  }

  Influence influenceOf(Expensive part) {
    return requireNonNull(influences.get(part));
  }

  boolean any(Predicate<Influence> test) {
    return influences.values().stream().anyMatch(test);
  }
}
