package dev.winnow.jdbc.internal.scan;

import static dev.winnow.internal.WinnowException.Kind.BAD_HINT;
import static java.util.Objects.requireNonNull;

import dev.winnow.calcite.internal.hint.ColumnName;
import dev.winnow.calcite.internal.hint.Hint;
import dev.winnow.calcite.internal.lex.Sql;
import dev.winnow.internal.WinnowException;
import dev.winnow.internal.calls.ArgumentCodec;
import dev.winnow.internal.paper.GroupStatistics;
import dev.winnow.jdbc.internal.dialect.Dialect;
import dev.winnow.jdbc.internal.session.Execution;
import java.math.BigDecimal;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The user's table of statistics for {@code strategy=known}: one row for each group. */
public final class StatisticsTable {
  private final Map<String, GroupStatistics> byGroup = new TreeMap<>();

  public StatisticsTable(Execution execution, Hint hint) throws SQLException {
    ColumnName table = hint.statistics().orElseThrow();
    Dialect dialect = execution.dialect();
    execution.query(
        Sql.fill("SELECT * FROM {}", table.sql(dialect::quote)),
        rows -> {
          ResultSetMetaData metadata = rows.getMetaData();
          Map<String, Integer> columns = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
          for (int i = 1; i <= metadata.getColumnCount(); i++) {
            columns.put(metadata.getColumnLabel(i), i);
          }
          checkColumns(table, hint.group(), columns.keySet());
          while (rows.next()) {
            List<@Nullable Object> group = new ArrayList<>();
            for (ColumnName name : hint.group()) {
              int column = requireNonNull(columns.get(name.last()));
              group.add(dialect.read(rows, column, dialect.kindOf(metadata, column)));
            }
            GroupStatistics statistics =
                new GroupStatistics(
                    number(rows, columns.get("matches")),
                    number(rows, columns.get("selectivity")),
                    number(rows, columns.get("variance")));
            if (byGroup.put(comparable(group), statistics) != null) {
              throw new WinnowException(
                  BAD_HINT,
                  "The statistics table " + table + " has two rows for one group. Keep one.");
            }
          }
          return byGroup.size();
        });
  }

  /** Each group's row; null where it has none. */
  public List<@Nullable GroupStatistics> of(List<List<@Nullable Object>> groups) {
    List<@Nullable GroupStatistics> rows = new ArrayList<>();
    groups.forEach(group -> rows.add(byGroup.get(comparable(group))));
    return rows;
  }

  /** All that the table says, for telling whether it has changed. */
  public String content() {
    return byGroup.toString();
  }

  private static void checkColumns(ColumnName table, List<ColumnName> group, Set<String> columns) {
    if (!group.stream().allMatch(name -> columns.contains(name.last()))
        || !(columns.contains("matches") || columns.contains("selectivity"))) {
      throw new WinnowException(
          BAD_HINT,
          "The statistics table %s needs the group columns %s, and matches or selectivity, but has %s."
              .formatted(table, group, columns));
    }
  }

  private static @Nullable Double number(ResultSet rows, @Nullable Integer column)
      throws SQLException {
    double value = column == null ? 0 : rows.getDouble(column);
    return column == null || rows.wasNull() ? null : value;
  }

  /** The two tables may hold a group in different types, such as 1 and 1.0, or CHAR and VARCHAR. */
  private static String comparable(List<@Nullable Object> group) {
    List<@Nullable Object> values = new ArrayList<>();
    for (Object value : group) {
      if (value instanceof Number number && Double.isFinite(number.doubleValue())) {
        values.add(new BigDecimal(number.toString()).stripTrailingZeros());
      } else {
        values.add(value instanceof String text ? text.stripTrailing() : value);
      }
    }
    return HexFormat.of().formatHex(ArgumentCodec.encode(values));
  }
}
