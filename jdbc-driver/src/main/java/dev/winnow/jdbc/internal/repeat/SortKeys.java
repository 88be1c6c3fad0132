package dev.winnow.jdbc.internal.repeat;

import static java.util.Objects.requireNonNull;

import dev.winnow.calcite.internal.block.Block;
import dev.winnow.calcite.internal.block.Clause;
import dev.winnow.calcite.internal.block.SourceItem;
import dev.winnow.calcite.internal.hint.ColumnName;
import dev.winnow.calcite.internal.lex.Span;
import dev.winnow.calcite.internal.lex.Splice;
import dev.winnow.calcite.internal.lex.Sql;
import dev.winnow.calcite.internal.request.Expensive;
import dev.winnow.calcite.internal.request.Request;
import dev.winnow.calcite.internal.source.OrderGap;
import dev.winnow.calcite.internal.source.SourceText;
import dev.winnow.jdbc.internal.scan.BlockSql;
import dev.winnow.jdbc.internal.scan.SourceColumns;
import dev.winnow.jdbc.internal.session.Execution;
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

  private final Trials trials;

  SortKeys(
      Execution execution,
      Request.Query query,
      SourceText text,
      Predicate<ColumnName> isTable,
      Trials trials) {
    this.trials = trials;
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
  Optional<Offer> closing(OrderGap gap, Expensive reader, Splice splice) {
    Predicate<Sql> isAccepted =
        keys -> {
          Splice trial = splice.copy();
          gap.close(trial, keys);
          return trials.accepts(reader, trial);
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
    return new SourceColumns(execution, trials.rows(block, splice))
        .all().stream().map(SourceColumns.Column::sql).toList();
  }

  /** A correlated query cannot be asked for its columns, so then its select list is counted. */
  private List<Sql> ordinals(OrderGap gap, Block reader, Splice splice) {
    BlockSql rows = trials.rows(reader, splice);
    Sql probe =
        rows.withCommonTables(
            Sql.fill("SELECT * FROM ({}) winnow_cut WHERE 1 = 0", rows.splice().sql(gap.query())));
    Block block = gap.block();
    int count =
        execution
            .attempt(() -> execution.query(probe, result -> result.getMetaData().getColumnCount()))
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
  public static List<Sql> accepted(List<Sql> keys, Predicate<Sql> isAccepted) {
    return keys.isEmpty() || isAccepted.test(Sql.join(", ", keys))
        ? keys
        : keys.stream().filter(isAccepted).toList();
  }

  private static Optional<Sql> acceptedPart(List<Sql> keys, Predicate<Sql> isAccepted) {
    return Optional.of(Sql.join(", ", accepted(keys, isAccepted)))
        .filter(joined -> !joined.isEmpty());
  }
}
