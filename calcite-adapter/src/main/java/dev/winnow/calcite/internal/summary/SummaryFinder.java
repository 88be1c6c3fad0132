package dev.winnow.calcite.internal.summary;

import dev.winnow.calcite.internal.block.Aggregation;
import dev.winnow.calcite.internal.block.Block;
import dev.winnow.calcite.internal.block.BlockTree;
import dev.winnow.calcite.internal.block.Clause;
import dev.winnow.calcite.internal.flow.BlockFacts;
import dev.winnow.calcite.internal.flow.Obstacle;
import dev.winnow.calcite.internal.flow.Pending;
import dev.winnow.calcite.internal.flow.Route;
import dev.winnow.calcite.internal.flow.Step;
import dev.winnow.calcite.internal.hint.Hint;
import dev.winnow.calcite.internal.lex.Span;
import dev.winnow.calcite.internal.lex.Tokens;
import dev.winnow.calcite.internal.plan.BlockContext;
import dev.winnow.calcite.internal.plan.Estimate;
import dev.winnow.calcite.internal.plan.OperatorPlan;
import dev.winnow.calcite.internal.plan.Skeleton;
import dev.winnow.calcite.internal.plan.SkeletonPlanner;
import dev.winnow.calcite.internal.request.Expensive;
import dev.winnow.calcite.internal.request.ExpensiveBlock;
import dev.winnow.calcite.internal.request.ExpensiveValue;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Has Calcite plan the way from one block's rows to their aggregate, and works out what that
 * aggregate depends on.
 */
final class SummaryFinder {
  private static final int MOST_SCENARIOS = 128;

  private final BlockTree tree;
  private final Tokens tokens;
  private final BlockFacts facts;
  private final Pending pending;
  private final Set<String> declaredFunctions;

  SummaryFinder(BlockTree tree, BlockFacts facts, Pending pending, Set<String> declaredFunctions) {
    this.tree = tree;
    this.tokens = tree.tokens();
    this.facts = facts;
    this.pending = pending;
    this.declaredFunctions = declaredFunctions;
  }

  /**
   * Empty if none of the parts bears on the numbers.
   *
   * @param parts a filter and values of one block, none of which needs another's answer
   */
  Optional<Summary> find(List<Expensive> parts, Block aggregator, Hint hint, BlockContext context) {
    Block source = parts.get(0).block();
    ExpensiveBlock filter = parts.get(0) instanceof ExpensiveBlock first ? first : null;
    List<Span> decided =
        filter == null
            ? List.of()
            : filter.expensiveConjuncts().stream().map(ExpensiveBlock.Conjunct::span).toList();
    OperatorPlan plan = plan(parts, aggregator, hint, context, decided);
    List<Span> keys = GroupKeys.of(tree, facts, aggregator);
    List<AggregateCall> aggregates = AggregateCall.in(tree, facts, aggregator, declaredFunctions);
    List<Span> aggregated =
        Stream.concat(keys.stream(), aggregates.stream().flatMap(AggregateCall::operands)).toList();
    if (!aggregated.stream().allMatch(facts::isSteady)) {
      throw new NotEstimable("a key or an amount may differ between runs");
    }
    List<Step.Entry> entries = plan.scan().moved().ofKind(Step.Entry.class);
    List<Trail> trails =
        parts.stream()
            .filter(ExpensiveValue.class::isInstance)
            .map(
                value ->
                    Trail.of(
                        tree, facts, pending, (ExpensiveValue) value, entries, aggregated, decided))
            .filter(trail -> !trail.ends().isEmpty())
            .toList();
    if (filter == null && trails.isEmpty()) {
      return Optional.empty();
    }
    List<Unknown> unknowns =
        trails.stream()
            .flatMap(trail -> Unknowns.of(tokens, trail, aggregates, context).stream())
            .sorted(
                Comparator.comparingInt(Unknown::outcomes)
                    .thenComparing(Unknown.Scale.class::isInstance))
            .toList();
    if (unknowns.stream().mapToDouble(Unknown::outcomes).reduce(1, (one, other) -> one * other)
        > MOST_SCENARIOS) {
      throw new NotEstimable(
          "a row's answers can come out in more than "
              + MOST_SCENARIOS
              + " ways. Ask for fewer in one statement");
    }
    List<Level> levels =
        IntStream.rangeClosed(0, entries.size())
            .mapToObj(
                level ->
                    merged(
                        level == 0 ? source : entries.get(level - 1).block(),
                        level == 0 ? null : entries.get(level - 1),
                        trails.stream().map(trail -> trail.levels().get(level)).toList()))
            .toList();
    boolean isRestricted =
        filter != null
            || levels.stream().anyMatch(level -> !level.conditions().isEmpty())
            || trails.stream()
                .flatMap(trail -> trail.ends().stream())
                .anyMatch(use -> keys.contains(use.root()));
    List<KeyFilter> keyFilters =
        KeyFilters.of(
            tree,
            facts,
            aggregator,
            keys.stream().filter(key -> !pending.touches(key)).toList(),
            hint.coversStatement());
    return Optional.of(
        new Summary(filter, unknowns, levels, keys, keyFilters, aggregates, isRestricted, plan));
  }

  private OperatorPlan plan(
      List<Expensive> parts,
      Block aggregator,
      Hint hint,
      BlockContext context,
      List<Span> decided) {
    Block source = parts.get(0).block();
    if (facts.isCorrelated(source)) {
      throw new NotEstimable(Obstacle.CORRELATED.reason());
    }
    Map<String, String> terms = new LinkedHashMap<>();
    terms.put(
        "over", parts.stream().map(part -> part.text(tokens)).collect(Collectors.joining(", ")));
    Span keys = Aggregation.of(tree, aggregator).keys();
    if (!keys.isEmpty()) {
      terms.put("groups", tokens.text(keys));
    }
    terms.putAll(hint.options());
    OperatorPlan plan =
        SkeletonPlanner.plan(
            Skeleton.of(
                tokens,
                parts.get(0).calls().get(0),
                tree.conjuncts(source.get(Clause.WHERE)).stream()
                    .filter(condition -> !decided.contains(condition))
                    .toList(),
                context),
            Route.toAggregate(
                Pending.of(tree, facts, List.of()), source, new Step.Aggregate(aggregator, terms)));
    if (!(plan.operator() instanceof Estimate)) {
      throw new NotEstimable(plan.obstacleToEstimate().reason());
    }
    return plan;
  }

  private static Level merged(Block block, Step.@Nullable Entry entry, List<Level> ofValues) {
    Map<Span, String> mentions = new LinkedHashMap<>();
    Map<String, Span> columns = new LinkedHashMap<>();
    for (Level level : ofValues) {
      mentions.putAll(level.mentions());
      columns.putAll(level.columns());
    }
    return new Level(
        block,
        entry,
        mentions,
        columns,
        ofValues.stream().flatMap(level -> level.conditions().stream()).distinct().toList());
  }
}
