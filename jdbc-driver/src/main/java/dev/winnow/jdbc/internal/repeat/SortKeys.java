package dev.winnow.jdbc.internal.repeat;

import static java.util.Objects.requireNonNull;

import dev.winnow.calcite.internal.block.Block;
import dev.winnow.calcite.internal.block.Call;
import dev.winnow.calcite.internal.block.Clause;
import dev.winnow.calcite.internal.block.ExpensiveBlock;
import dev.winnow.calcite.internal.block.OrderGap;
import dev.winnow.calcite.internal.block.Request;
import dev.winnow.calcite.internal.block.SourceItem;
import dev.winnow.calcite.internal.block.SourceText;
import dev.winnow.calcite.internal.block.Term;
import dev.winnow.calcite.internal.hint.ColumnName;
import dev.winnow.calcite.internal.lex.Span;
import dev.winnow.calcite.internal.lex.Splice;
import dev.winnow.calcite.internal.lex.Sql;
import dev.winnow.jdbc.internal.scan.BlockSql;
import dev.winnow.jdbc.internal.scan.SourceColumns;
import dev.winnow.jdbc.internal.session.Execution;
import java.sql.ResultSet;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Offers sort keys that close an {@link OrderGap}, the best first. */
public final class SortKeys {
  /** Keys, and whether they are sure to tell all rows apart. */
  record Offer(Sql keys, boolean isTotal) {}

  private final Execution execution;
  private final Request.Query query;
  private final SourceText text;
  private final Predicate<ColumnName> isTable;

  SortKeys(
      Execution execution, Request.Query query, SourceText text, Predicate<ColumnName> isTable) {
    this.execution = execution;
    this.query = query;
    this.text = text;
    this.isTable = isTable;
  }

  /**
   * The first offer that the backend accepts.
   *
   * @param reader a block that reads the gap
   */
  Optional<Offer> closing(OrderGap gap, ExpensiveBlock reader, Splice splice) {
    Predicate<Sql> isAccepted =
        keys -> {
          Splice trial = splice.copy();
          gap.close(trial, keys);
          return isValid(reader, trial);
        };
    Block block = gap.block();
    Span groups = block == null ? Span.EMPTY : text.groupKeys(block);
    boolean sortsSourceRows = block != null && (text.keepsRows(block) || !gap.ordersOutput());
    Optional<Offer> identity =
        block != null && sortsSourceRows
            ? identity(block).filter(isAccepted).map(keys -> new Offer(keys, groups.isEmpty()))
            : Optional.empty();
    return identity
        .or(
            () ->
                Optional.of(groups)
                    .filter(span -> gap.ordersOutput() && !span.isEmpty())
                    .map(splice::sql)
                    .filter(isAccepted)
                    .map(SortKeys::partial))
        .or(
            () ->
                acceptedPart(
                        gap.ordersOutput()
                            ? ordinals(gap, reader.block(), splice)
                            : columns(requireNonNull(block), splice),
                        isAccepted)
                    .map(SortKeys::partial));
  }

  private static Offer partial(Sql keys) {
    return new Offer(keys, false);
  }

  /** The reader's whole WHERE clause is checked, since a gap may stand in an argument. */
  private boolean isValid(ExpensiveBlock reader, Splice trial) {
    List<Sql> conditions = new ArrayList<>();
    for (Call call : reader.calls()) {
      call.arguments().stream()
          .filter(argument -> argument.size() > 1)
          .forEach(argument -> conditions.add(Sql.fill("({}) IS NULL", trial.sql(argument))));
      trial.replace(
          call.span(),
          execution.dialect().answer(null, execution.function(call.function()).returns()));
    }
    reader.conjuncts().forEach(conjunct -> addLeaves(conjunct.term(), trial, conditions));
    conditions.add(0, Sql.of("1 = 0"));
    BlockSql rows = new BlockSql(query, reader.block(), trial);
    Sql probe = rows.statement(rows.select(List.of(Sql.of("1")), conditions.toArray(Sql[]::new)));
    return execution.attempt(() -> execution.query(probe, ResultSet::next)).isPresent();
  }

  /** Only those with a subquery, since the backend may not take {@code f(x) = 1} for a boolean. */
  private void addLeaves(Term term, Splice trial, List<Sql> conditions) {
    term.leaves()
        .filter(
            leaf -> leaf.indexes().anyMatch(i -> query.tokens().get(i).isAny("SELECT", "TABLE")))
        .forEach(leaf -> conditions.add(Sql.fill("({})", trial.sql(leaf))));
  }

  private Optional<Sql> identity(Block block) {
    List<Sql> keys = new ArrayList<>();
    for (SourceItem item : text.directRelations(block).orElse(List.of())) {
      ColumnName table = requireNonNull(item.table());
      List<String> columns =
          isTable.test(table)
              ? execution.attempt(() -> execution.catalog().identity(table)).orElse(List.of())
              : List.of();
      if (columns.isEmpty()) {
        return Optional.empty();
      }
      columns.forEach(
          column -> keys.add(Sql.of(query.tokens().text(item.reference()) + "." + column)));
    }
    return keys.isEmpty() ? Optional.empty() : Optional.of(Sql.join(", ", keys));
  }

  private List<Sql> columns(Block block, Splice splice) {
    return new SourceColumns(execution, new BlockSql(query, block, splice))
        .all().stream().map(SourceColumns.Column::sql).toList();
  }

  /** A correlated query cannot be asked for its columns, so then its select list is counted. */
  private List<Sql> ordinals(OrderGap gap, Block reader, Splice splice) {
    Sql probe =
        new BlockSql(query, reader, splice)
            .withCommonTables(
                Sql.fill("SELECT * FROM ({}) winnow_cut WHERE 1 = 0", splice.sql(gap.query())));
    Block block = gap.block();
    int count =
        execution
            .attempt(() -> execution.query(probe, rows -> rows.getMetaData().getColumnCount()))
            .orElseGet(
                () ->
                    block == null
                        ? 1
                        : query.tokens().splitAtCommas(block.get(Clause.SELECT)).size());
    return IntStream.rangeClosed(1, count)
        .mapToObj(column -> Sql.of(Integer.toString(column)))
        .toList();
  }

  /** Some types, such as JSON, cannot be sorted. */
  public static Optional<Sql> acceptedPart(List<Sql> keys, Predicate<Sql> isAccepted) {
    List<Sql> accepted =
        keys.isEmpty() || isAccepted.test(Sql.join(", ", keys))
            ? keys
            : keys.stream().filter(isAccepted).toList();
    return accepted.isEmpty() ? Optional.empty() : Optional.of(Sql.join(", ", accepted));
  }
}
