package dev.winnow.jdbc.internal.filter;

import dev.winnow.calcite.internal.block.SelectList;
import dev.winnow.calcite.internal.lex.Span;
import dev.winnow.calcite.internal.lex.Sql;
import dev.winnow.jdbc.internal.operator.Draft;
import dev.winnow.jdbc.internal.repeat.SortKeys;
import dev.winnow.jdbc.internal.scan.BlockSql;
import dev.winnow.jdbc.internal.scan.ScanPlan;
import dev.winnow.jdbc.internal.scan.SourceColumns;
import dev.winnow.jdbc.internal.session.Execution;
import java.sql.ResultSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Orders the rows that share an input, which a backend may else return differently on each page.
 */
final class TieBreak {
  private TieBreak() {}

  /**
   * The output columns that can be sorted; or the tables' columns, if an answer is still to come
   * among those.
   */
  static List<Sql> of(Draft draft, ScanPlan scan) {
    Execution execution = draft.execution();
    BlockSql rows = scan.rows();
    Span list = SelectList.of(rows.tokens(), rows.block()).span();
    boolean awaitsAnswer = draft.pending().touches(list);
    Sql noRows =
        rows.probe(
            List.of(
                awaitsAnswer
                    ? Sql.of("1")
                    : list.isEmpty() ? Sql.of("*") : rows.splice().sql(list)));
    List<Sql> keys =
        awaitsAnswer
            ? scan.source().all().stream()
                .filter(column -> !draft.pending().isMissing(rows.block(), column.name()))
                .map(SourceColumns.Column::sql)
                .toList()
            : IntStream.rangeClosed(
                    1,
                    execution
                        .attempt(
                            () ->
                                execution.query(
                                    noRows, result -> result.getMetaData().getColumnCount()))
                        .orElse(0))
                .mapToObj(column -> Sql.of(Integer.toString(column)))
                .toList();
    return SortKeys.accepted(
        keys,
        some ->
            execution
                .attempt(
                    () ->
                        execution.query(Sql.fill("{} ORDER BY {}", noRows, some), ResultSet::next))
                .isPresent());
  }
}
