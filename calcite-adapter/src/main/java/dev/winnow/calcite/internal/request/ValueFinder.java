package dev.winnow.calcite.internal.request;

import static dev.winnow.internal.WinnowException.Kind.UNSUPPORTED;

import dev.winnow.calcite.internal.block.Aggregation;
import dev.winnow.calcite.internal.block.Block;
import dev.winnow.calcite.internal.block.BlockTree;
import dev.winnow.calcite.internal.block.Call;
import dev.winnow.calcite.internal.block.Clause;
import dev.winnow.calcite.internal.block.PureFunctions;
import dev.winnow.calcite.internal.block.Readers;
import dev.winnow.calcite.internal.block.RowLimit;
import dev.winnow.calcite.internal.block.RowOrder;
import dev.winnow.calcite.internal.block.SelectItem;
import dev.winnow.calcite.internal.block.SelectList;
import dev.winnow.calcite.internal.lex.Span;
import dev.winnow.calcite.internal.lex.Token;
import dev.winnow.calcite.internal.lex.Tokens;
import dev.winnow.internal.WinnowException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the rows for which each call is computed, and puts together the calls that are written
 * alike.
 */
final class ValueFinder {
  private record Site(
      Block block, ExpensiveValue.Place place, Call call, @Nullable Block subquery) {}

  private final BlockTree tree;
  private final Tokens tokens;
  private final Vocabulary vocabulary;
  private final HintOwners hints;

  ValueFinder(BlockTree tree, Vocabulary vocabulary, HintOwners hints) {
    this.tree = tree;
    this.tokens = tree.tokens();
    this.vocabulary = vocabulary;
    this.hints = hints;
  }

  /** An argument's call comes before the call that takes it. */
  List<ExpensiveValue> group(List<Call> calls) {
    Map<List<Object>, List<Site>> alike = new LinkedHashMap<>();
    for (Call call :
        calls.stream().sorted(Comparator.comparingInt(each -> each.span().to())).toList()) {
      Site site = siteOf(call);
      boolean isAlone = site.place() == ExpensiveValue.Place.JOIN || site.subquery() != null;
      alike
          .computeIfAbsent(
              List.of(site.block(), site.place(), isAlone ? call : words(call.span(), true)),
              unused -> new ArrayList<>())
          .add(site);
    }
    return alike.values().stream().map(this::valueOf).toList();
  }

  private ExpensiveValue valueOf(List<Site> sites) {
    Site first = sites.get(0);
    Block block = first.block();
    List<Call> calls = sites.stream().map(Site::call).toList();
    List<Span> further =
        new ArrayList<>(
            first.subquery() == null ? first.call().arguments() : List.of(first.call().span()));
    Aggregation aggregation = Aggregation.of(tree, block);
    if (first.place() == ExpensiveValue.Place.GROUPS) {
      further.add(aggregation.keys());
    }
    // A window's order must repeat, since a filter or a LIMIT on its result may choose the rows.
    Stream.of(Clause.SELECT, Clause.GROUPING, Clause.ORDER_BY)
        .map(block::get)
        .flatMapToInt(tree::ownTokens)
        .filter(i -> Aggregation.isOver(tokens, i))
        .forEach(over -> further.add(new Span(over, tokens.next(over + 1))));
    return new ExpensiveValue(
        block,
        first.place(),
        calls,
        first.subquery(),
        hints.ofValue(first.subquery() == null ? block : first.subquery()),
        new Probes(tree).isUnread(first.call().span().from()),
        BlockIsolator.scanned(tree, block, further));
  }

  private Site siteOf(Call call) {
    int token = call.span().from();
    if (tree.ownTokens(call.span().inner()).anyMatch(i -> PureFunctions.returnsSet(tokens, i))) {
      throw misplaced(
          call,
          "a column that gives several rows. Put that function into FROM, and pass its column.");
    }
    Block block = tree.blockAt(token).orElse(null);
    if (block == null) {
      rejectUnlessInValues(call);
      return new Site(Block.withoutTables(call.span()), ExpensiveValue.Place.ROWS, call, null);
    }
    Block outer = blockRoundScalar(block, call);
    if (outer != null) {
      int opening = block.keyword() - 1;
      Call whole =
          new Call(call.function(), new Span(opening, tokens.next(opening)), call.arguments());
      return new Site(outer, placeOf(outer, whole), whole, block);
    }
    return new Site(block, placeOf(block, call), call, null);
  }

  private ExpensiveValue.Place placeOf(Block block, Call call) {
    Clause clause = block.clauseAt(call.span().from()).orElse(Clause.TAIL);
    if (clause == Clause.ORDER_BY && block.isAfterSetOperator()) {
      throw misplaced(
          call, "the ORDER BY of a UNION. Put the UNION into a subquery, and sort that.");
    }
    return switch (clause) {
      case FROM, TARGET -> ExpensiveValue.Place.JOIN;
      case WHERE -> ExpensiveValue.Place.CONDITION;
      case SET -> ExpensiveValue.Place.ROWS;
      case SELECT, GROUPING, ORDER_BY ->
          isForGroups(block, call) ? ExpensiveValue.Place.GROUPS : ExpensiveValue.Place.ROWS;
      case LIMIT ->
          throw misplaced(call, "LIMIT. Select its answer first, and pass that as a parameter.");
      case TAIL -> throw afterTheRows(call);
    };
  }

  /**
   * The block that reads a subquery such as {@code (SELECT f(x) ... LIMIT 1)} as one value. That is
   * the same as {@code f((SELECT x ... LIMIT 1))} if there is a row, which needs one call for each.
   */
  private @Nullable Block blockRoundScalar(Block block, Call call) {
    SelectList list = SelectList.of(tokens, block);
    Aggregation aggregation = Aggregation.of(tree, block);
    boolean choosesItsRow = RowLimit.isIn(tokens, block) || aggregation.isGrouped();
    boolean isAllItSelects =
        list.items().size() == 1
            && !list.isDistinct()
            && list.items().get(0).expression().equals(call.span());
    // With two, each could come from another of some tied rows.
    boolean readsOneValue =
        call.arguments().stream()
                .filter(argument -> argument.indexes().anyMatch(i -> tokens.get(i).isName()))
                .count()
            == 1;
    if (!choosesItsRow
        || !isAllItSelects
        || !readsOneValue
        || mayNameItem(block, list.items().get(0), call)) {
      return null;
    }
    Optional<Readers.Reader> reader = Readers.of(tree, block).sole();
    return reader.isPresent()
            && reader.get() instanceof Readers.Operand operand
            && operand.token() == block.keyword() - 1
            && !tokens
                .get(operand.token() - 1)
                .isAny(
                    "IN",
                    "EXISTS",
                    "ANY",
                    "ALL",
                    "SOME",
                    "ARRAY",
                    "(",
                    "UNION",
                    "EXCEPT",
                    "INTERSECT",
                    "DISTINCT")
            && !tokens.get(tokens.next(operand.token())).isAny("UNION", "EXCEPT", "INTERSECT")
            && !(tokens.get(operand.token() - 1).isName()
                && tokens.endsOperand(operand.token() - 1))
            && operand
                .block()
                .clauseAt(operand.token())
                .filter(clause -> clause != Clause.LIMIT && clause != Clause.TAIL)
                .isPresent()
        ? operand.block()
        : null;
  }

  private boolean mayNameItem(Block block, SelectItem item, Call call) {
    return Stream.of(Clause.WHERE, Clause.GROUPING, Clause.ORDER_BY)
        .flatMapToInt(clause -> block.get(clause).indexes())
        .anyMatch(
            i ->
                tokens.get(i).name().equals(item.alias())
                    || tokens.get(i).name().equals(call.function())
                    || (tokens.get(i - 1).isAny("BY", ",")
                        && (tokens.get(i).kind() == Token.Kind.NUMBER || tokens.get(i).is("ALL"))));
  }

  /**
   * False wherever the call might be inside an aggregate, since the rows hold every value that the
   * groups do.
   */
  private boolean isForGroups(Block block, Call call) {
    Aggregation aggregation = Aggregation.of(tree, block);
    if (!aggregation.isGrouped() || isGroupKey(block, aggregation, call)) {
      return false;
    }
    if (tree.ownTokens(call.span().inner()).anyMatch(i -> Aggregation.isAggregate(tokens, i))) {
      return true;
    }
    boolean isInUnknownFunction = false;
    for (int opening = tokens.enclosing(call.span().from());
        opening > block.keyword();
        opening = tokens.enclosing(opening)) {
      int name = Aggregation.functionOf(tokens, opening);
      if (Aggregation.isAggregate(tokens, name)) {
        return false;
      }
      isInUnknownFunction |=
          RowOrder.mayChangeRowCount(tokens, name)
              && !tokens.get(name).is("OVER")
              && !vocabulary.functions().contains(tokens.get(name).name())
              && !tokens.get(Aggregation.afterOptions(tokens, name + 1)).is("OVER");
    }
    if (isInUnknownFunction && aggregation.hasSubtotals()) {
      throw misplaced(
          call,
          "a function that might be an aggregate, beside ROLLUP or the like. Select it in a"
              + " subquery, or in a query round this one.");
    }
    boolean readsColumns =
        call.arguments().stream().flatMapToInt(Span::indexes).anyMatch(i -> tokens.get(i).isName());
    return !isInUnknownFunction || !readsColumns;
  }

  /** Whether GROUP BY holds the call, as an expression or through an item of the select list. */
  private boolean isGroupKey(Block block, Aggregation aggregation, Call call) {
    List<String> wanted = words(call.span(), false);
    SelectList list = SelectList.of(tokens, block);
    List<Span> keys = new ArrayList<>(List.of(aggregation.keys()));
    for (int n = 0; n < list.items().size(); n++) {
      SelectItem item = list.items().get(n);
      String ordinal = Integer.toString(n + 1);
      boolean followsStar = list.hasStarBefore(tokens, n);
      boolean isNamed =
          tree.ownTokens(aggregation.keys())
              .anyMatch(
                  i -> {
                    Token token = tokens.get(i);
                    boolean isOrdinal =
                        tokens.get(i - 1).isAny("BY", ",", "(")
                            && (token.kind() == Token.Kind.NUMBER
                                ? followsStar || token.text().equals(ordinal)
                                : token.kind() == Token.Kind.PARAMETER
                                    && tokens.enclosing(i) < block.keyword());
                    return isOrdinal
                        || token.is("ALL")
                        || (tokens.isBareName(i)
                            && (item.alias() == null
                                ? token.name().equals(call.function())
                                    || token.name().contains(call.function() + "(")
                                : token.name().equals(item.alias())));
                  });
      if (isNamed
          && aggregation.hasSubtotals()
          && item.span().contains(call.span())
          && item.expression()
              .indexes()
              .anyMatch(i -> tokens.get(i).isName() && tokens.get(i).name().equals(item.alias()))) {
        throw misplaced(
            call,
            "a column that takes the name of a key of ROLLUP or the like. Give it another alias.");
      }
      if (isNamed
          && tree.ownTokens(item.span()).noneMatch(i -> Aggregation.isAggregate(tokens, i))) {
        keys.add(item.expression());
      }
    }
    return keys.stream()
        .anyMatch(key -> Collections.indexOfSubList(words(key, false), wanted) >= 0);
  }

  /** An expression, whatever its layout and letter case. */
  private List<String> words(Span span, boolean exactly) {
    return span.indexes()
        .filter(i -> exactly || !(tokens.get(i).is(".") || tokens.get(i + 1).is(".")))
        .mapToObj(
            i -> {
              Token token = tokens.get(i);
              boolean isFunction =
                  tokens.get(i + 1).is("(") && vocabulary.functions().contains(token.name());
              return isFunction || (!exactly && token.isName())
                  ? token.name()
                  : token.kind() + token.text() + (exactly ? token.parameter() : 0);
            })
        .toList();
  }

  private void rejectUnlessInValues(Call call) {
    int token = call.span().from();
    if (tree.verb().is("MERGE")) {
      throw misplaced(
          call, "MERGE's ON or WHEN. Select its answer as a column of the query after USING.");
    }
    Span before = new Span(tree.statement().from(), token);
    if (tokens.find(before, "ON", "RETURNING") >= 0) {
      throw afterTheRows(call);
    }
    if (before.indexes().noneMatch(i -> tokens.get(i).isAny("VALUES", "VALUE", "SET"))
        || tokens.find(before, "ORDER") >= 0) {
      throw misplaced(
          call, "this place. Put the query into a subquery, and call it in a SELECT round that.");
    }
  }

  private static WinnowException afterTheRows(Call call) {
    return misplaced(
        call,
        "RETURNING, ON CONFLICT or the like, whose rows are known only as the statement runs."
            + " Compute it in the select list, VALUES or SET, and refer to that column.");
  }

  private static WinnowException misplaced(Call call, String placeAndAdvice) {
    return new WinnowException(
        UNSUPPORTED,
        call.function() + " is an expensive function, and cannot stand in " + placeAndAdvice);
  }
}
