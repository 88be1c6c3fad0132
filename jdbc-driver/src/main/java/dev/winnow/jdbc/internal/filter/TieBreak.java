package dev.winnow.jdbc.internal.filter;

import dev.winnow.calcite.internal.lex.Span;
import dev.winnow.calcite.internal.lex.Sql;
import dev.winnow.jdbc.internal.repeat.SortKeys;
import dev.winnow.jdbc.internal.scan.BlockSql;
import dev.winnow.jdbc.internal.session.Execution;
import java.sql.ResultSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Orders the rows that share an input, which a backend may else return differently on each page.
 */
final class TieBreak {
  private final Execution execution;
  private final Sql noRows;

  private TieBreak(Execution execution, Sql noRows) {
    this.execution = execution;
    this.noRows = noRows;
  }

  /**
   * Further sort keys, each after a comma: the numbers of the output columns that can be sorted.
   */
  static String of(Execution execution, BlockSql rows, Span selectList) {
    Sql items = selectList.isEmpty() ? Sql.of("*") : rows.splice().sql(selectList);
    return new TieBreak(execution, rows.statement(rows.select(List.of(items), Sql.of("1 = 0"))))
        .keys();
  }

  private String keys() {
    int count =
        execution
            .attempt(() -> execution.query(noRows, rows -> rows.getMetaData().getColumnCount()))
            .orElse(0);
    List<Sql> all =
        IntStream.rangeClosed(1, count)
            .mapToObj(column -> Sql.of(Integer.toString(column)))
            .toList();
    return SortKeys.acceptedPart(all, this::sortsBy).map(keys -> ", " + keys).orElse("");
  }

  private boolean sortsBy(Sql columns) {
    return execution
        .attempt(
            () -> execution.query(Sql.fill("{} ORDER BY {}", noRows, columns), ResultSet::next))
        .isPresent();
  }
}
