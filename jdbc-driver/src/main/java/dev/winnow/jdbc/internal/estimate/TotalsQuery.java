package dev.winnow.jdbc.internal.estimate;

import dev.winnow.calcite.internal.lex.Sql;
import dev.winnow.jdbc.internal.dialect.Dialect;
import dev.winnow.jdbc.internal.dialect.Expression;
import dev.winnow.jdbc.internal.dialect.ValueKind;
import dev.winnow.jdbc.internal.scan.Columns;
import dev.winnow.jdbc.internal.scan.InputKey;
import dev.winnow.jdbc.internal.session.Execution;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The query for the exact totals of each group in each scenario. Its columns are the scenario's
 * place, whether the rows pass, the spellings of the group and the stratum, each followed by the
 * one that stands for all that are equal, the rows, a checksum, the keys, and four figures for each
 * amount.
 */
final class TotalsQuery {
  static final int FIRST_KEY = 9;

  /** Trino's functions take 127 arguments. */
  private static final int MOST_HASHED = 100;

  /** The spellings of the group and the stratum, and the columns that they are made of. */
  private record Spelt(String group, String stratum, List<String> columns) {}

  private final Execution execution;
  private final RowSql sql;
  private final Selection selection = new Selection();
  private final List<String> picked = new ArrayList<>();

  private TotalsQuery(Execution execution, RowSql sql) {
    this.execution = execution;
    this.sql = sql;
  }

  static Sql of(Execution execution, RowSql sql) throws SQLException {
    return new TotalsQuery(execution, sql).build();
  }

  /** Changes if anything does that the numbers depend on. */
  static Expression checksum(Execution execution, RowSql sql) throws SQLException {
    Dialect dialect = execution.dialect();
    List<Expression> values = new ArrayList<>(sql.keyed());
    sql.copies()
        .forEach(
            copy ->
                values.addAll(
                    sql.groups()
                        .transported(copy.text(), IntStream.range(0, sql.groups().size()))));
    List<Sql> amounts =
        sql.amounts().stream().flatMap(amount -> amount.copies().stream()).distinct().toList();
    Columns.typed(execution, amounts, named -> sql.rows().probe(Columns.named(named)))
        .forEach(amount -> values.add(dialect.transport(amount)));
    List<Expression> left = values.stream().distinct().toList();
    do {
      List<Expression> all = left;
      left =
          IntStream.iterate(0, from -> from < all.size(), from -> from + MOST_HASHED)
              .mapToObj(
                  from ->
                      dialect
                          .checksum(all.subList(from, Math.min(all.size(), from + MOST_HASHED)))
                          .orElseThrow())
              .toList();
    } while (left.size() > 1);
    return left.get(0);
  }

  private Sql build() throws SQLException {
    GroupSpellings groups = sql.groups();
    String place = sql.copies().size() == 1 ? "0" : "winnow_scenario";
    picked.add(place + " AS winnow_place");
    String passes =
        pick(
            sql.copies().stream()
                .map(copy -> copy.passes().isEmpty() ? Sql.of("1") : copy.passes())
                .toList());
    Spelt spelt = groups.areApartOnceTransported() ? speltByGroup() : speltByRow();
    List<String> keys =
        IntStream.range(0, groups.size()).mapToObj(key -> pick(groups.copiesOf(key))).toList();
    Expression checksum = checksum(execution, sql);
    picked.add(
        (checksum.kind() == ValueKind.INTEGER
                ? "CASE WHEN %s = 0 THEN MOD(%s, 1000000007) END"
                    .formatted(place, selection.name(checksum.sql()))
                : "0")
            + " AS winnow_checksum");
    List<String> columns =
        new ArrayList<>(
            List.of(
                "winnow_place",
                passes,
                spelt.group(),
                leastAmong(spelt.group(), keys),
                spelt.stratum(),
                leastAmong(
                    spelt.stratum(), Arrays.stream(groups.fixed()).mapToObj(keys::get).toList()),
                "COUNT(*)",
                "SUM(winnow_checksum)"));
    columns.addAll(keys);
    for (Amount amount : sql.amounts()) {
      columns.add(
          amount.isExtreme()
              ? "0, 0, 0, 0"
              : "SUM(%1$s), SUM(ABS(%1$s)), MIN(%1$s), MAX(%1$s)".formatted(pick(amount.copies())));
    }
    String scenarios =
        sql.copies().size() == 1
            ? ""
            : IntStream.range(0, sql.copies().size())
                .mapToObj(each -> "SELECT " + each + " AS winnow_scenario")
                .collect(Collectors.joining(" UNION ALL ", " CROSS JOIN (", ") winnow_scenarios"));
    return sql.rows()
        .statement(
            Sql.fill(
                "SELECT {} FROM (SELECT {} FROM ({}) winnow_rows{}) winnow_cases GROUP BY {}",
                String.join(", ", columns),
                String.join(", ", picked),
                sql.rows().select(selection.items()),
                scenarios,
                Stream.of(List.of("winnow_place", passes), spelt.columns(), keys)
                    .flatMap(List::stream)
                    .distinct()
                    .collect(Collectors.joining(", "))));
  }

  private Spelt speltByRow() {
    GroupSpellings groups = sql.groups();
    String group = pick(groups.spellings());
    String stratum =
        groups.fixed().length == groups.size()
            ? group
            : pick(List.of(groups.stratumSpelling().sql()));
    return new Spelt(group, stratum, List.of(group, stratum));
  }

  /** Spares a hash for each row, which would nearly double the query's time. */
  private Spelt speltByGroup() {
    GroupSpellings groups = sql.groups();
    List<Expression> keys =
        IntStream.range(0, groups.size()).mapToObj(this::pickTransported).toList();
    return new Spelt(
        spellingOf(keys),
        spellingOf(Arrays.stream(groups.fixed()).mapToObj(keys::get).toList()),
        keys.stream().map(key -> key.sql().toString()).toList());
  }

  private Expression pickTransported(int key) {
    List<Expression> copies =
        sql.copies().stream()
            .flatMap(copy -> sql.groups().transported(copy.text(), IntStream.of(key)).stream())
            .toList();
    return new Expression(
        Sql.of(pick(copies.stream().map(Expression::sql).toList())), copies.get(0).kind());
  }

  private String spellingOf(List<Expression> keys) {
    return InputKey.of(execution.dialect(), keys, null, 0).sql().toString();
  }

  /** A column that has each scenario's copy in that scenario's row. */
  private String pick(List<Sql> copies) {
    List<String> names = copies.stream().map(selection::name).toList();
    String name = "winnow_p" + picked.size();
    picked.add(
        (names.stream().distinct().count() == 1
                ? names.get(0)
                : IntStream.range(0, names.size())
                    .mapToObj(i -> "WHEN " + i + " THEN " + names.get(i))
                    .collect(Collectors.joining(" ", "CASE winnow_scenario ", " END")))
            + " AS "
            + name);
    return name;
  }

  /** The backend's own equality says which spellings are one. */
  private static String leastAmong(String spelling, List<String> keys) {
    return keys.isEmpty()
        ? spelling
        : "MIN(%s) OVER (PARTITION BY %s)".formatted(spelling, String.join(", ", keys));
  }
}
