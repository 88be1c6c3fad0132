package dev.winnow.calcite.internal.flow;

import static java.util.Objects.requireNonNull;

import dev.winnow.calcite.internal.block.Aggregation;
import dev.winnow.calcite.internal.block.Block;
import dev.winnow.calcite.internal.block.BlockTree;
import dev.winnow.calcite.internal.block.Call;
import dev.winnow.calcite.internal.block.Clause;
import dev.winnow.calcite.internal.block.FromClause;
import dev.winnow.calcite.internal.block.PureFunctions;
import dev.winnow.calcite.internal.block.Readers;
import dev.winnow.calcite.internal.block.RowLimit;
import dev.winnow.calcite.internal.block.SelectItem;
import dev.winnow.calcite.internal.block.SelectList;
import dev.winnow.calcite.internal.block.SourceItem;
import dev.winnow.calcite.internal.block.Term;
import dev.winnow.calcite.internal.block.TermParser;
import dev.winnow.calcite.internal.hint.Hint;
import dev.winnow.calcite.internal.lex.Span;
import dev.winnow.calcite.internal.lex.Tokens;
import dev.winnow.calcite.internal.request.Expensive;
import dev.winnow.calcite.internal.request.ExpensiveBlock;
import dev.winnow.calcite.internal.request.ExpensiveValue;
import dev.winnow.calcite.internal.request.HintOwners;
import dev.winnow.calcite.internal.request.WrittenHint;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Moves a condition on a subquery's column into that subquery, if the column is one call. There it
 * is a filter, which can be approximate, and can stop at a LIMIT.
 */
public final class Adoption {
  private static final Set<String> OPERATOR_WORDS =
      Set.of(
          "AND OR NOT IN IS NULL TRUE FALSE LIKE ILIKE BETWEEN ESCAPE CASE WHEN THEN ELSE END AS"
              .split(" "));

  private final BlockTree tree;
  private final Tokens tokens;
  private final BlockFacts facts;
  private final Function<WrittenHint, Hint> hints;

  public Adoption(BlockTree tree, BlockFacts facts, Function<WrittenHint, Hint> hints) {
    this.tree = tree;
    this.tokens = tree.tokens();
    this.facts = facts;
    this.hints = hints;
  }

  /** The same parts, with further filters or conditions where that can save calls. */
  public List<Expensive> apply(List<Expensive> parts) {
    List<Expensive> result = new ArrayList<>(parts);
    for (Block block :
        parts.stream()
            .filter(ExpensiveValue.class::isInstance)
            .map(Expensive::block)
            .distinct()
            .toList()) {
      ExpensiveBlock own =
          (ExpensiveBlock)
              result.stream()
                  .filter(part -> part instanceof ExpensiveBlock && part.block().equals(block))
                  .findFirst()
                  .orElse(null);
      adopt(block, own, result)
          .ifPresent(
              filter -> {
                result.remove(own);
                result.add(0, filter);
              });
    }
    return result;
  }

  private Optional<ExpensiveBlock> adopt(
      Block block, @Nullable ExpensiveBlock own, List<Expensive> parts) {
    List<ExpensiveValue> values =
        parts.stream()
            .filter(
                part ->
                    part instanceof ExpensiveValue value
                        && value.block().equals(block)
                        && value.place() == ExpensiveValue.Place.ROWS
                        && value.subquery() == null)
            .map(ExpensiveValue.class::cast)
            .toList();
    if (values.isEmpty() || !tree.blocks().contains(block)) {
      return Optional.empty();
    }
    WrittenHint written = own != null ? own.hint() : values.get(0).hint();
    Hint hint = written == null ? Hint.exact() : hints.apply(written);
    boolean mayApproximate =
        written != null
            && !hint.isExact()
            && (hint.coversStatement() || !written.owner().equals(block))
            && HintOwners.obstacleToApproximation(tree, block) == null
            && parts.stream()
                .noneMatch(
                    part ->
                        part instanceof ExpensiveBlock
                            && !part.block().equals(block)
                            && written.equals(part.hint()));
    if (own != null && !hint.isExact() && !mayApproximate) {
      return Optional.empty(); // it is decided whole
    }
    List<ExpensiveBlock.Conjunct> adopted = new ArrayList<>();
    List<Call> calls = new ArrayList<>();
    boolean isCut =
        collect(
            block,
            columnsOf(block, values),
            mayApproximate && !hint.coversStatement() ? requireNonNull(written).owner() : null,
            adopted,
            calls);
    if (adopted.isEmpty() || !(isCut || mayApproximate)) {
      return Optional.empty();
    }
    List<ExpensiveBlock.Conjunct> conjuncts =
        own != null
            ? own.conjuncts()
            : tree.conjuncts(block.get(Clause.WHERE)).stream()
                .map(span -> new ExpensiveBlock.Conjunct(span, span, new Term.Cheap(span)))
                .toList();
    List<Span> scanned =
        Stream.concat(values.stream(), Stream.ofNullable(own))
            .flatMap(part -> part.scanned().stream())
            .distinct()
            .toList();
    return Optional.of(
        new ExpensiveBlock(
            block,
            Stream.concat(conjuncts.stream(), adopted.stream()).toList(),
            Stream.concat(own == null ? Stream.empty() : own.calls().stream(), calls.stream())
                .toList(),
            hint.isExact() || mayApproximate ? written : null,
            false,
            scanned));
  }

  /** By their aliases. An argument must not be another alias, which WHERE could not see. */
  private Map<String, Call> columnsOf(Block block, List<ExpensiveValue> values) {
    SelectList list = SelectList.of(tokens, block);
    Map<String, Call> columns = new HashMap<>();
    for (SelectItem item : list.items()) {
      values.stream()
          .flatMap(value -> value.calls().stream())
          .filter(
              call ->
                  item.alias() != null
                      && call.span().equals(tokens.withoutParentheses(item.expression())))
          .filter(
              call ->
                  call.span()
                      .indexes()
                      .noneMatch(
                          i ->
                              tokens.isBareName(i)
                                  && list.aliased(tokens, tokens.get(i).name()).isPresent()
                                  && !facts.isColumn(block, tokens.get(i).name())))
          .forEach(call -> columns.put(requireNonNull(item.alias()), call));
    }
    return columns;
  }

  /**
   * Walks outward for as long as rows stay rows. Returns whether it ends where only the first are
   * taken.
   */
  private boolean collect(
      Block block,
      Map<String, Call> columns,
      @Nullable Block last,
      List<ExpensiveBlock.Conjunct> adopted,
      List<Call> calls) {
    if (!keepsRows(block)) {
      return false;
    }
    Readers.Reader reader = Readers.of(tree, block).sole().orElse(null);
    if (RowLimit.isIn(tokens, block)
        || !(reader instanceof Readers.Source source)
        || block.equals(last)) {
      return RowLimit.isIn(tokens, block)
          || (reader instanceof Readers.Client && facts.maxRows() > 0)
          || (reader instanceof Readers.Operand operand
              && tokens.get(operand.token() - 1).is("EXISTS"));
    }
    Block outer = source.block();
    if (!source.columnList().isEmpty()
        || !source.item().isBare(tokens)
        || FromClause.of(tokens, outer).isNullSide(source.item())
        || facts.isCorrelated(outer)) {
      return false;
    }
    Map<String, Call> visible = new HashMap<>(columns);
    visible.keySet().removeIf(name -> !isUnique(source, name));
    for (Span conjunct : tree.conjuncts(outer.get(Clause.WHERE))) {
      List<Call> read = callsIn(conjunct, source.item(), visible);
      if (!read.isEmpty()) {
        adopted.add(
            new ExpensiveBlock.Conjunct(
                conjunct, conjunct, new TermParser(tokens, read).parse(conjunct)));
        calls.addAll(read);
      }
    }
    return collect(outer, handedOn(outer, source.item(), visible), last, adopted, calls);
  }

  private boolean keepsRows(Block block) {
    Aggregation aggregation = Aggregation.of(tree, block);
    SelectList list = SelectList.of(tokens, block);
    return !aggregation.isGrouped()
        && !aggregation.hasWindow()
        && !list.isDistinct()
        && !block.has(Clause.TAIL)
        && !facts.isCorrelated(block)
        && list.items().stream().allMatch(item -> facts.isRowWise(block, item.expression()));
  }

  /**
   * Whether the name can mean no other column, however the backend treats letter case and
   * duplicates.
   */
  private boolean isUnique(Readers.Source source, String name) {
    List<SourceItem> items = SourceItem.all(tokens, source.block());
    return facts.columnsOf(source.block(), source.item()).contains(name)
        && items.stream().noneMatch(item -> facts.columnsOf(source.block(), item).isEmpty())
        && items.stream()
                .flatMap(item -> facts.columnsOf(source.block(), item).stream())
                .filter(
                    column ->
                        column.equals(name) || OutputColumn.withoutNumber(column).equals(name))
                .count()
            == 1;
  }

  /** Each mention of a column as the call that it stands for. Empty if anything else is read. */
  private List<Call> callsIn(Span expression, SourceItem source, Map<String, Call> columns) {
    List<Call> calls = new ArrayList<>();
    for (int i = expression.from();
        i < expression.to();
        i = Math.max(i + 1, tokens.dottedName(i).to())) {
      Span name = tokens.dottedName(i);
      boolean isType = tokens.get(i - 1).isAny("AS", "::");
      boolean isFunction =
          name.size() == 1
              && tokens.get(name.to()).is("(")
              && !PureFunctions.isOther(tokens, i)
              && !tokens.get(i).isAny("SELECT", "VALUES", "EXISTS");
      if (name.isEmpty() || isType || isFunction || tokens.get(i).isAny(OPERATOR_WORDS)) {
        continue;
      }
      Call call = columns.get(tokens.get(name.last()).name());
      boolean isVariable = tokens.get(i - 1).text().endsWith("@");
      if (call == null
          || isVariable
          || tokens.get(name.to()).is("(")
          || name.size() > 3
          || (name.size() == 3 && !source.isCalled(tokens, tokens.get(i).name()))) {
        return List.of();
      }
      calls.add(new Call(call.function(), name, call.arguments()));
    }
    return calls;
  }

  private Map<String, Call> handedOn(Block block, SourceItem source, Map<String, Call> columns) {
    Map<String, Call> handed = new HashMap<>();
    for (SelectItem item : SelectList.of(tokens, block).items()) {
      int star = item.star(tokens);
      if (star == item.span().last()
          && (star == item.span().from() || source.isCalled(tokens, tokens.get(star - 2).name()))) {
        handed.putAll(columns);
      } else if (tokens.isDottedName(item.expression())) {
        callsIn(item.expression(), source, columns)
            .forEach(
                call ->
                    handed.put(
                        item.alias() != null ? item.alias() : tokens.get(item.span().last()).name(),
                        call));
      }
    }
    return handed;
  }
}
