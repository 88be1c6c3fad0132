package dev.winnow.jdbc.internal.scan;

import dev.winnow.calcite.internal.lex.Sql;
import dev.winnow.jdbc.internal.dialect.Expression;
import dev.winnow.jdbc.internal.dialect.ValueKind;
import dev.winnow.jdbc.internal.session.Execution;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** The columns of Winnow's own queries, by their names. */
public final class Columns {
  private Columns() {}

  public static Map<String, Sql> numbered(List<Sql> expressions) {
    Map<String, Sql> columns = new LinkedHashMap<>();
    expressions.forEach(expression -> columns.put("winnow_" + columns.size(), expression));
    return columns;
  }

  /**
   * Has the backend say what type each expression has, through a query for some columns and no
   * rows.
   */
  public static List<Expression> typed(
      Execution execution, List<Sql> expressions, Function<Map<String, Sql>, Sql> probe)
      throws SQLException {
    return execution.query(
        probe.apply(numbered(expressions.isEmpty() ? List.of(Sql.of("1")) : expressions)),
        rows -> {
          List<Expression> typed = new ArrayList<>();
          for (int i = 0; i < expressions.size(); i++) {
            ValueKind kind = execution.dialect().kindOf(rows.getMetaData(), i + 1);
            typed.add(
                new Expression(
                    expressions.get(i),
                    kind,
                    kind == ValueKind.ARRAY ? rows.getMetaData().getColumnTypeName(i + 1) : ""));
          }
          return typed;
        });
  }

  public static List<Sql> named(Map<String, Sql> columns) {
    return columns.entrySet().stream()
        .map(column -> BlockSql.as(column.getValue(), column.getKey()))
        .toList();
  }
}
