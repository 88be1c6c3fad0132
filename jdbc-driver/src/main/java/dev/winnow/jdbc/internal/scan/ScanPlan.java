package dev.winnow.jdbc.internal.scan;

import dev.winnow.calcite.internal.lex.Sql;

/** The rows that a scan reads, the columns of their block, and what it fetches of them. */
public record ScanPlan(UsedRows used, SourceColumns source, ScanShape shape) {
  public BlockSql rows() {
    return used.own();
  }

  /** With the first key that is tried. */
  public Sql query() {
    return ScanQuery.of(used.dialect(), used, shape, shape.key(used.dialect(), 0));
  }
}
