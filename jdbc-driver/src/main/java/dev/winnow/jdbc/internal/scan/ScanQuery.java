package dev.winnow.jdbc.internal.scan;

import dev.winnow.calcite.internal.lex.Sql;
import dev.winnow.jdbc.internal.dialect.Dialect;
import dev.winnow.jdbc.internal.dialect.Expression;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The query that lists a block's inputs in the order of their keys. Its columns are the key, the
 * weight, the keyed values, the features, the score, and the first and last place in the order.
 */
public final class ScanQuery {
  private ScanQuery() {}

  public static Sql of(Dialect dialect, UsedRows rows, ScanShape shape, InputKey key) {
    Map<String, Sql> inner = new LinkedHashMap<>();
    inner.put("winnow_key", key.scanned());
    inner.put("winnow_weight", Sql.of("1"));
    List<String> outer = new ArrayList<>(List.of("winnow_key", "COUNT(*)"));
    List<String> grouping = new ArrayList<>(List.of("winnow_key"));
    for (Expression value : shape.keyed(dialect)) {
      // Grouping by the values too makes a collision show as two rows with one key.
      grouping.add(
          add(
              value.sql(),
              dialect.fetched(new Expression(Sql.of("%s"), value.kind())).toString(),
              inner,
              outer));
    }
    shape.features().forEach(feature -> add(feature.sql(), "MIN(%s)", inner, outer));
    if (shape.score() != null) {
      add(shape.score().sql(), "MAX(%s)", inner, outer);
    }
    if (shape.isSorted()) {
      outer.addAll(List.of("MIN(" + UsedRows.PLACE + ")", "MAX(" + UsedRows.PLACE + ")"));
    }
    return rows.query(
        inner,
        shape.isSorted() ? key.sql() : Sql.EMPTY,
        select ->
            dialect.has(Dialect.Trait.GROUPS_IN_BACKEND)
                ? Sql.fill(
                    "SELECT {} FROM ({}) winnow_rows GROUP BY {} ORDER BY 1",
                    String.join(", ", outer),
                    select,
                    String.join(", ", grouping))
                : Sql.fill("{} ORDER BY 1", select));
  }

  private static String add(
      Sql expression, String aggregate, Map<String, Sql> inner, List<String> outer) {
    String name = "winnow_" + (inner.size() - 1);
    inner.put(name, expression);
    outer.add(aggregate.replace("%s", name));
    return name;
  }
}
