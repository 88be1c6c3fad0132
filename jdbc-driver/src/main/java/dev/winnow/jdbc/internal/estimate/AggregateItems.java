package dev.winnow.jdbc.internal.estimate;

import dev.winnow.calcite.internal.block.Block;
import dev.winnow.calcite.internal.block.BlockEdits;
import dev.winnow.calcite.internal.block.Clause;
import dev.winnow.calcite.internal.block.RowOrder;
import dev.winnow.calcite.internal.block.SelectItem;
import dev.winnow.calcite.internal.block.SelectList;
import dev.winnow.calcite.internal.lex.Span;
import dev.winnow.calcite.internal.lex.Splice;
import dev.winnow.calcite.internal.lex.Sql;
import dev.winnow.calcite.internal.lex.Tokens;
import dev.winnow.calcite.internal.summary.Summary;
import dev.winnow.jdbc.internal.dialect.Naming;
import dev.winnow.jdbc.internal.operator.Draft;
import dev.winnow.jdbc.internal.scan.BlockSql;
import dev.winnow.jdbc.internal.session.Execution;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Keeps the names of the columns whose aggregates are replaced, and lets ORDER BY refer to those
 * columns.
 */
final class AggregateItems {
  /** MariaDB's, for a column of a subquery or a new table. */
  private static final int LONGEST_INNER_NAME = 64;

  private final Block block;
  private final Map<SelectItem, String> aliases;
  private final Map<Span, Integer> sortKeys;

  private AggregateItems(
      Block block, Map<SelectItem, String> aliases, Map<Span, Integer> sortKeys) {
    this.block = block;
    this.aliases = aliases;
    this.sortKeys = sortKeys;
  }

  /** The splice is one that the backend can run. */
  static AggregateItems of(Draft draft, Summary summary, Splice splice) throws SQLException {
    Tokens tokens = draft.query().tokens();
    Block block = summary.aggregator();
    SelectList list = SelectList.of(tokens, block);
    int[] replaced =
        IntStream.range(0, list.items().size())
            .filter(
                i ->
                    summary.aggregates().stream()
                        .anyMatch(call -> list.items().get(i).span().contains(call.span())))
            .toArray();
    Map<Span, Integer> sortKeys = new HashMap<>();
    Splice written = new Splice(tokens);
    for (Span key :
        block.isAfterSetOperator()
            ? List.<Span>of()
            : tokens.splitAtCommas(block.get(Clause.ORDER_BY))) {
      Span expression = RowOrder.SortKey.of(tokens, key).expression();
      Arrays.stream(replaced)
          .filter(
              i ->
                  !list.hasStarBefore(tokens, i)
                      && written
                          .sql(list.items().get(i).expression())
                          .equals(written.sql(expression)))
          .findFirst()
          .ifPresent(i -> sortKeys.put(expression, i + 1));
    }
    return new AggregateItems(
        block,
        aliases(
            draft,
            block,
            splice,
            Arrays.stream(replaced).filter(i -> list.items().get(i).alias() == null).toArray()),
        sortKeys);
  }

  void writeInto(Splice statement) {
    aliases.forEach((item, name) -> BlockEdits.addAlias(statement, block, item, name));
    sortKeys.forEach((key, number) -> statement.replace(key, Sql.of(number.toString())));
  }

  private static Map<SelectItem, String> aliases(
      Draft draft, Block block, Splice splice, int[] unnamed) throws SQLException {
    Execution execution = draft.execution();
    Tokens tokens = draft.query().tokens();
    Map<SelectItem, String> aliases = new HashMap<>();
    if (unnamed.length == 0 || execution.dialect().naming() == Naming.BY_PLACE) {
      return aliases;
    }
    Splice empty = splice.copy();
    BlockEdits.addCondition(empty, block, Sql.of("1 = 0"));
    List<String> labels =
        execution.query(
            BlockSql.of(draft.query().tree(), block, empty)
                .withCommonTables(empty.sql(block.upTo(Clause.GROUPING))),
            rows -> Execution.labels(rows.getMetaData()));
    SelectList list = SelectList.of(tokens, block);
    boolean isInner = tokens.enclosing(block.keyword()) >= 0 || draft.query().writes();
    for (int i : unnamed) {
      String label =
          labels.get(list.hasStarBefore(tokens, i) ? labels.size() - list.items().size() + i : i);
      if (!isInner
          || label.length() <= LONGEST_INNER_NAME
          || execution.dialect().naming() != Naming.AS_WRITTEN_IN_SHORT) {
        aliases.put(list.items().get(i), execution.dialect().quote(label));
      }
    }
    return aliases;
  }
}
