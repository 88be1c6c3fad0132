package dev.winnow.jdbc.internal.scan;

import dev.winnow.calcite.internal.lex.Sql;
import dev.winnow.jdbc.internal.dialect.Dialect;
import dev.winnow.jdbc.internal.dialect.Expression;
import java.util.ArrayList;
import java.util.List;

/**
 * The query that lists a block's inputs in the order of their keys. Its columns are the key, the
 * weight, the keyed values, the features, the score, and the first and last place in the order.
 */
public final class ScanQuery {
  private ScanQuery() {}

  public static Sql of(Dialect dialect, BlockSql block, ScanShape shape, InputKey key) {
    List<Sql> inner =
        new ArrayList<>(
            List.of(BlockSql.as(key.scanned(), "winnow_key"), Sql.of("1 AS winnow_weight")));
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
    if (!shape.order().isEmpty()) {
      String place =
          add(
              Sql.fill("ROW_NUMBER() OVER (ORDER BY {}, {})", shape.order(), key.sql()),
              "MIN(%s)",
              inner,
              outer);
      outer.add("MAX(" + place + ")");
    }
    if (!dialect.has(Dialect.Trait.GROUPS_IN_BACKEND)) {
      return block.statement(Sql.fill("{} ORDER BY 1", block.select(inner)));
    }
    return block.statement(
        Sql.fill(
            "SELECT {} FROM ({}) winnow_rows GROUP BY {} ORDER BY 1",
            String.join(", ", outer),
            block.select(inner),
            String.join(", ", grouping)));
  }

  private static String add(Sql expression, String aggregate, List<Sql> inner, List<String> outer) {
    String name = "winnow_" + (inner.size() - 1);
    inner.add(BlockSql.as(expression, name));
    outer.add(aggregate.replace("%s", name));
    return name;
  }
}
