package dev.winnow.cli.internal.table;

import dev.winnow.cli.internal.cell.Reading;
import dev.winnow.cli.internal.cell.Value;
import java.sql.JDBCType;
import java.util.EnumSet;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A column whose type is settled.
 *
 * @param index the place of its cells in a row
 * @param reading null if the cells are taken as they are
 * @param dressed a cell whose value shows quite differently from its text, if there is one
 */
record Column(
    int index,
    String name,
    String heading,
    ColumnType type,
    @Nullable Reading reading,
    @Nullable Sample dressed) {
  Column named(String other) {
    return new Column(index, other, heading, type, reading, dressed);
  }

  @Nullable Object value(Row row) {
    Object cell = row.cell(index);
    if (cell == null) {
      return null;
    }
    if (reading != null) {
      return read(cell instanceof String text ? Row.trimmed(text) : cell)
          .map(Value::object)
          .orElse(null);
    }
    return type.kind() == JDBCType.VARCHAR ? Row.textOf(cell) : cell;
  }

  Optional<Value> read(Object cell) {
    return reading == null
        ? Optional.empty()
        : Optional.ofNullable(Reading.of(cell, EnumSet.of(reading)).get(reading));
  }

  /** For example: "$9.99" on line 2 is read as 9.99. */
  String meaningOf(Sample cell) {
    return cell
        + " is read as "
        + read(cell.text()).map(Value::object).map(Row::textOf).orElse("NULL");
  }
}
