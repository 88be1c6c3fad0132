package dev.winnow.calcite.internal.summary;

import static java.util.Objects.requireNonNull;

import dev.winnow.calcite.internal.block.Block;
import dev.winnow.calcite.internal.block.BlockTree;
import dev.winnow.calcite.internal.block.Call;
import dev.winnow.calcite.internal.block.Clause;
import dev.winnow.calcite.internal.block.SelectItem;
import dev.winnow.calcite.internal.block.SelectList;
import dev.winnow.calcite.internal.block.SourceItem;
import dev.winnow.calcite.internal.flow.BlockFacts;
import dev.winnow.calcite.internal.flow.OutputColumn;
import dev.winnow.calcite.internal.flow.Pending;
import dev.winnow.calcite.internal.flow.Step;
import dev.winnow.calcite.internal.lex.Span;
import dev.winnow.calcite.internal.lex.Token;
import dev.winnow.calcite.internal.lex.Tokens;
import dev.winnow.calcite.internal.request.ExpensiveValue;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Follows one value by the names of the columns that hold it, from its block to the one that
 * aggregates.
 */
final class Trail {
  /**
   * A place where a level reads the value, or something made from it.
   *
   * @param root the whole item, key, condition or operand of an aggregate
   * @param from the uses in the level before, that its column was made from; empty for the call
   *     itself
   */
  record Use(Span span, Span root, List<Use> from) {}

  private final BlockTree tree;
  private final Tokens tokens;
  private final Pending pending;
  private final BlockFacts facts;
  private final ExpensiveValue value;
  private final List<Span> ignored;
  private final List<Level> levels = new ArrayList<>();
  private final List<Use> ends = new ArrayList<>();

  private Trail(
      BlockTree tree, BlockFacts facts, Pending pending, ExpensiveValue value, List<Span> ignored) {
    this.tree = tree;
    this.tokens = tree.tokens();
    this.facts = facts;
    this.pending = pending;
    this.value = value;
    this.ignored = ignored;
  }

  /**
   * Throws if a block may read the value in a way that no name shows.
   *
   * @param aggregated the keys and the aggregates' operands of the last block
   * @param ignored the conditions that a filter has taken over
   */
  static Trail of(
      BlockTree tree,
      BlockFacts facts,
      Pending pending,
      ExpensiveValue value,
      List<Step.Entry> entries,
      List<Span> aggregated,
      List<Span> ignored) {
    Trail trail = new Trail(tree, facts, pending, value, ignored);
    Map<String, List<Use>> columns =
        trail.follow(value.block(), null, Map.of(), entries.isEmpty() ? aggregated : null);
    for (Step.Entry entry : entries) {
      columns =
          trail.follow(
              entry.block(),
              entry,
              columns,
              entry.equals(entries.get(entries.size() - 1)) ? aggregated : null);
    }
    return trail;
  }

  ExpensiveValue value() {
    return value;
  }

  List<Level> levels() {
    return levels;
  }

  /** The uses in conditions, keys and aggregates. */
  List<Use> ends() {
    return ends;
  }

  /** Returns the block's columns that depend on the value, each with the uses in it. */
  private Map<String, List<Use>> follow(
      Block block,
      Step.@Nullable Entry entry,
      Map<String, List<Use>> inputs,
      @Nullable List<Span> aggregated) {
    Map<Span, String> mentions = entry == null ? Map.of() : mentions(entry, inputs.keySet());
    Function<Span, List<Use>> usesIn =
        root ->
            entry == null
                ? value.calls().stream()
                    .map(Call::span)
                    .filter(root::contains)
                    .map(call -> new Use(call, root, List.of()))
                    .toList()
                : mentions.keySet().stream()
                    .filter(root::contains)
                    .map(
                        mention ->
                            new Use(
                                mention, root, requireNonNull(inputs.get(mentions.get(mention)))))
                    .toList();
    List<Span> conditions =
        tree.conjuncts(block.get(Clause.WHERE)).stream()
            .filter(condition -> !ignored.contains(condition))
            .toList();
    SelectList list = SelectList.of(tokens, block);
    List<Span> roots =
        aggregated != null
            ? aggregated
            : list.items().stream()
                .filter(item -> !item.isStar(tokens))
                .map(SelectItem::expression)
                .toList();
    Stream.of(conditions, roots, block.sources())
        .flatMap(List::stream)
        .forEach(
            root ->
                rejectHiddenReads(
                    block,
                    root,
                    block.sources().contains(root) ? List.of() : usesIn.apply(root),
                    entry));
    Stream.concat(conditions.stream(), aggregated == null ? Stream.empty() : aggregated.stream())
        .map(usesIn)
        .forEach(ends::addAll);
    Map<String, Span> columns = new LinkedHashMap<>();
    Map<String, List<Use>> outputs = new LinkedHashMap<>();
    for (SelectItem item : aggregated == null ? list.items() : List.<SelectItem>of()) {
      if (entry != null && handsOn(item, entry) && !inputs.isEmpty()) {
        inputs.keySet().forEach(name -> columns.put(name, Span.EMPTY));
        outputs.putAll(inputs);
      } else if (!usesIn.apply(item.expression()).isEmpty()) {
        columns.put(nameOf(item), item.expression());
        outputs.put(nameOf(item), usesIn.apply(item.expression()));
      }
    }
    levels.add(
        new Level(
            block,
            entry,
            mentions,
            columns,
            conditions.stream().filter(condition -> !usesIn.apply(condition).isEmpty()).toList()));
    return outputs;
  }

  private Map<Span, String> mentions(Step.Entry entry, Set<String> names) {
    Block block = entry.block();
    Map<Span, String> mentions = new LinkedHashMap<>();
    for (int i : tree.ownTokens(new Span(block.keyword() + 1, block.span().to())).toArray()) {
      Span name = tokens.dottedName(i);
      String column = name.isEmpty() ? "" : tokens.get(name.last()).name();
      if (names.contains(column)
          && !tokens.get(i - 1).isAny(".", "AS", "::")
          && !tokens.get(name.to()).isAny("(", ".")
          && !tree.isDefinition(i)
          && (name.size() == 1
              || (name.size() == 3 && entry.item().isCalled(tokens, tokens.get(i).name())))) {
        Stream<SourceItem> candidates =
            name.size() == 1 ? SourceItem.all(tokens, block).stream() : Stream.of(entry.item());
        if (!entry.columnList().isEmpty()
            || candidates
                    .flatMap(item -> facts.columnsOf(block, item).stream())
                    .filter(
                        each ->
                            OutputColumn.withoutNumber(each).equals(column) || each.equals(column))
                    .count()
                != 1) {
          throw unnamed();
        }
        mentions.put(name, column);
      }
    }
    return mentions;
  }

  /**
   * The analysis of what a result may touch errs toward too much, so it must find nothing but the
   * uses.
   */
  private void rejectHiddenReads(
      Block block, Span root, List<Use> uses, Step.@Nullable Entry entry) {
    if (root.indexes()
        .anyMatch(
            i ->
                pending.isReadBy(value, Span.of(i))
                    && uses.stream().noneMatch(use -> use.span().contains(i))
                    && !isInEarlierLevel(i)
                    && !onlyResemblesAnItem(block, i)
                    && (entry == null || !entry.item().span().contains(i)))) {
      throw block.sources().contains(root)
          ? new NotEstimable(
              "a join reads the answer of "
                  + value.call().function()
                  + ". Move that condition into WHERE")
          : unnamed();
    }
  }

  /** That analysis takes any word of an item with no alias for a name that the item might get. */
  private boolean onlyResemblesAnItem(Block block, int i) {
    Token token = tokens.get(i);
    return token.kind() == Token.Kind.WORD
        && (tree.isIn(Clause.GROUPING, i) || tree.isIn(Clause.ORDER_BY, i))
        && tree.blockAt(i).equals(Optional.of(block))
        && SelectList.of(tokens, block).aliased(tokens, token.name()).isEmpty()
        && !pending.isMissing(block, token.name());
  }

  private boolean isInEarlierLevel(int token) {
    return levels.stream().anyMatch(level -> level.block().span().contains(token));
  }

  private boolean handsOn(SelectItem item, Step.Entry entry) {
    int star = item.star(tokens);
    if (star >= 0 && star < item.span().last()) {
      throw unnamed();
    }
    return star == item.span().from()
        || (star > 0 && entry.item().isCalled(tokens, tokens.get(star - 2).name()));
  }

  /** A column with no name of its own gets one that nothing can mention. */
  private String nameOf(SelectItem item) {
    return item.alias() != null
        ? item.alias()
        : tokens.isDottedName(item.span())
            ? tokens.get(item.span().last()).name()
            : "\0" + item.span().from();
  }

  private NotEstimable unnamed() {
    return new NotEstimable(
        "Winnow cannot follow the answer of "
            + value.call().function()
            + " to the aggregate. Give its column an alias of its own, and name it outside any"
            + " subquery");
  }
}
