package dev.winnow.jdbc.internal.estimate;

import dev.winnow.calcite.internal.lex.Sql;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The columns of a query over an estimate's rows. One that several scenarios share is selected
 * once.
 */
final class Selection {
  private final Map<Sql, String> names = new LinkedHashMap<>();

  String name(Sql column) {
    String next = "winnow_c" + names.size();
    return names.computeIfAbsent(column, unused -> next);
  }

  List<Sql> items() {
    return names.entrySet().stream()
        .map(column -> Sql.fill("{} AS {}", column.getKey(), column.getValue()))
        .toList();
  }
}
