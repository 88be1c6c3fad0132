package dev.winnow.calcite.internal.summary;

import dev.winnow.calcite.internal.block.Aggregation;
import dev.winnow.calcite.internal.block.Block;
import dev.winnow.calcite.internal.block.BlockTree;
import dev.winnow.calcite.internal.block.Clause;
import dev.winnow.calcite.internal.block.Readers;
import dev.winnow.calcite.internal.block.RowLimit;
import dev.winnow.calcite.internal.block.SelectItem;
import dev.winnow.calcite.internal.block.SelectList;
import dev.winnow.calcite.internal.block.SourceItem;
import dev.winnow.calcite.internal.flow.BlockFacts;
import dev.winnow.calcite.internal.lex.Span;
import dev.winnow.calcite.internal.lex.Splice;
import dev.winnow.calcite.internal.lex.Token;
import dev.winnow.calcite.internal.lex.Tokens;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/**
 * Finds the conditions on a group's key, in HAVING and in the queries round the aggregate. Only a
 * comparison with constants counts: anything else might tell apart two spellings of one key, and so
 * cut a group in two.
 */
final class KeyFilters {
  private static final Set<String> COMPARISONS =
      Set.of("=", "<>", "!=", "<", "<=", ">", ">=", "IN", "NOT", "BETWEEN", "IS");
  private static final Set<String> OTHER_PARTS =
      Set.of("(", ")", ",", "-", "AND", "NULL", "TRUE", "FALSE");
  private static final Set<Token.Kind> CONSTANTS =
      Set.of(Token.Kind.STRING, Token.Kind.NUMBER, Token.Kind.PARAMETER);

  /** Says which key an expression of some block stands for. */
  private interface Scope extends Function<Span, Optional<Span>> {}

  private final BlockTree tree;
  private final Tokens tokens;
  private final BlockFacts facts;
  private final List<KeyFilter> found = new ArrayList<>();

  private KeyFilters(BlockTree tree, BlockFacts facts) {
    this.tree = tree;
    this.tokens = tree.tokens();
    this.facts = facts;
  }

  /**
   * In written order, from the inside out.
   *
   * @param keys those of the block's that no answer bears on
   * @param looksOutside false if the promise covers the block whole
   */
  static List<KeyFilter> of(
      BlockTree tree, BlockFacts facts, Block aggregator, List<Span> keys, boolean looksOutside) {
    KeyFilters filters = new KeyFilters(tree, facts);
    Splice text = new Splice(tree.tokens());
    Scope own =
        expression ->
            keys.stream().filter(key -> text.sql(key).equals(text.sql(expression))).findFirst();

    filters.add(Aggregation.of(tree, aggregator).having(), filters.withAliases(aggregator, own));
    if (looksOutside) {
      filters.followOutward(aggregator, own);
    }
    return List.copyOf(filters.found);
  }

  private void followOutward(Block aggregator, Scope own) {
    Block block = aggregator;
    Scope scope = own;
    for (Set<Block> seen = new HashSet<>();
        seen.add(block)
            && handsOnEachRow(block, block.equals(aggregator))
            && Readers.of(tree, block).sole().orElse(null) instanceof Readers.Source reader
            && reader.columnList().isEmpty()
            && reader.item().isBare(tokens)
            && SourceItem.all(tokens, reader.block()).size() == 1;
        block = reader.block()) {
      scope = seenBy(reader, block, scope);
      add(reader.block().get(Clause.WHERE), scope);
    }
  }

  private boolean handsOnEachRow(Block block, boolean isAggregator) {
    Aggregation aggregation = Aggregation.of(tree, block);
    SelectList list = SelectList.of(tokens, block);
    return !aggregation.hasWindow()
        && !RowLimit.isIn(tokens, block)
        && !block.has(Clause.TAIL)
        && list.modifiers().isEmpty()
        && facts.isSteady(list.span())
        && (isAggregator
            || (!aggregation.isGrouped()
                && list.items().stream()
                    .allMatch(item -> facts.isRowWise(block, item.expression()))));
  }

  /** Databases differ on a name that is both an alias and a column, so that stands for nothing. */
  private Scope withAliases(Block block, Scope columns) {
    return expression -> {
      String name = tokens.get(expression.from()).name();
      Optional<SelectItem> item =
          expression.size() == 1
              ? SelectList.of(tokens, block).aliased(tokens, name)
              : Optional.empty();
      return item.isEmpty()
          ? columns.apply(expression)
          : item.filter(unused -> !facts.isColumn(block, name))
              .map(SelectItem::expression)
              .flatMap(columns);
    };
  }

  private Scope seenBy(Readers.Source reader, Block inner, Scope scope) {
    List<SelectItem> items = SelectList.of(tokens, inner).items();
    return mention -> {
      if (!tokens.isDottedName(mention)
          || (mention.size() > 1
              && !reader.item().isCalled(tokens, tokens.get(mention.from()).name()))
          || mention.size() > 3) {
        return Optional.empty();
      }
      Span column = Span.of(mention.last());
      if (items.size() == 1 && items.get(0).star(tokens) == items.get(0).span().last()) {
        return Aggregation.of(tree, inner).isGrouped() ? Optional.empty() : scope.apply(column);
      }
      List<SelectItem> named =
          items.stream()
              .filter(item -> item.isStar(tokens) || isCalled(item, tokens.get(column.from())))
              .toList();
      return named.size() == 1 ? scope.apply(named.get(0).expression()) : Optional.empty();
    };
  }

  private boolean isCalled(SelectItem item, Token name) {
    return item.alias() != null
        ? name.name().equals(item.alias())
        : tokens.isDottedName(item.span())
            && tokens.get(item.span().last()).name().equals(name.name());
  }

  private void add(Span clause, Scope scope) {
    for (Span conjunct : tree.conjuncts(clause)) {
      Span condition = tokens.withoutParentheses(conjunct);
      tokens
          .outermost(condition)
          .filter(i -> i > condition.from() && tokens.get(i).isAny(COMPARISONS))
          .findFirst()
          .stream()
          .mapToObj(operator -> new Span(operator, condition.to()))
          .filter(test -> test.indexes().allMatch(this::belongsToTest))
          .filter(test -> isOneTerm(new Span(condition.from(), test.from())))
          .forEach(
              test ->
                  scope
                      .apply(tokens.withoutParentheses(new Span(condition.from(), test.from())))
                      .ifPresent(key -> found.add(new KeyFilter(key, test))));
    }
  }

  /** In {@code NOT a IS NULL}, the test is not one of {@code NOT a}. */
  private boolean isOneTerm(Span operand) {
    return tokens.isDottedName(operand)
        || tokens.isParenthesised(operand)
        || (!tokens.get(operand.from()).is("NOT")
            && tokens.get(operand.from()).isName()
            && tokens.isParenthesised(new Span(operand.from() + 1, operand.to())));
  }

  private boolean belongsToTest(int i) {
    Token token = tokens.get(i);
    return token.isAny(COMPARISONS)
        || token.isAny(OTHER_PARTS)
        || CONSTANTS.contains(token.kind())
        || (token.isAny("DATE", "TIMESTAMP") && tokens.get(i + 1).kind() == Token.Kind.STRING);
  }
}
