package dev.winnow.jdbc.internal.estimate;

import static java.util.Objects.requireNonNull;

import dev.winnow.ReturnType;
import dev.winnow.calcite.internal.lex.Sql;
import dev.winnow.jdbc.internal.dialect.AnswerMap;
import dev.winnow.jdbc.internal.dialect.Dialect;
import dev.winnow.jdbc.internal.dialect.Keys;
import dev.winnow.jdbc.internal.scan.InputKey;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;

/** Writes each row's chance in a draw: its size times its stratum's rate. */
final class DrawChances {
  private DrawChances() {}

  static ListingQuery query(Dialect dialect, RowSql sql, Totals totals, double[] rates) {
    Sql size = size(dialect, sql, totals);
    Sql ceiling =
        Sql.fill("({} * {})", number(dialect, Arrays.stream(rates).max().orElse(0)), size);
    if (Arrays.stream(rates).distinct().count() <= 1) {
      return ListingQuery.drawn(dialect, sql, ceiling, ceiling);
    }
    InputKey stratum = sql.groups().stratumSpelling();
    List<Object> spellings = List.copyOf(totals.stratumOfSpelling().keySet());
    AnswerMap byStratum =
        new AnswerMap(
            Keys.of(stratum.type(), spellings),
            spellings.stream()
                .<Object>map(
                    spelling -> rates[requireNonNull(totals.stratumOfSpelling().get(spelling))])
                .toList(),
            ReturnType.DOUBLE);
    return ListingQuery.drawn(
        dialect,
        sql,
        Sql.fill("({} * {})", dialect.answers().lookup(stratum.sql(), byStratum, true), size),
        ceiling);
  }

  private static Sql size(Dialect dialect, RowSql sql, Totals totals) {
    List<Sql> terms = new ArrayList<>(List.of(Sql.of("1")));
    for (int column = 0; column < sql.amounts().size(); column++) {
      double scale = totals.scale(column);
      if (scale > 0) {
        sql.amounts().get(column).copies().stream()
            .collect(Collectors.groupingBy(copy -> copy, LinkedHashMap::new, Collectors.counting()))
            .forEach(
                (copy, times) ->
                    terms.add(
                        Sql.fill(
                            "COALESCE(ABS({}), 0) * {}", copy, number(dialect, times / scale))));
      }
    }
    return Sql.fill("({})", Sql.join(" + ", terms));
  }

  private static Sql number(Dialect dialect, double value) {
    return dialect.cast(Sql.of(Double.toString(value)), ReturnType.DOUBLE);
  }
}
