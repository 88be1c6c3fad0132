package dev.winnow.cli.internal.rows;

import dev.winnow.cli.internal.output.TextTable;
import java.io.PrintWriter;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes aligned columns, for people to read. */
public final class TableWriter implements RowWriter {
  private final TextTable table;

  public TableWriter(PrintWriter out, List<ResultColumn> columns) {
    table =
        new TextTable(
            out,
            columns.stream().map(ResultColumn::name).toList(),
            column -> columns.get(column).isNumber());
  }

  @Override
  public void write(List<@Nullable Object> cells) {
    table.add(
        cells.stream().map(cell -> cell == null ? "NULL" : ResultColumn.textOf(cell)).toList());
  }

  @Override
  public void finish() {
    table.finish();
  }
}
