package dev.winnow.jdbc.internal.estimate;

import dev.winnow.ReturnType;
import dev.winnow.calcite.internal.lex.Sql;
import dev.winnow.internal.estimate.Listing;
import dev.winnow.internal.estimate.Measure;
import dev.winnow.jdbc.internal.dialect.Dialect;
import dev.winnow.jdbc.internal.dialect.Expression;
import dev.winnow.jdbc.internal.scan.InputKey;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A query for an estimate's inputs in the order of their keys, and the way to read its rows as
 * entries. Its first columns are those of a {@link ScanRow}.
 */
final class ListingQuery {
  private final Dialect dialect;
  private final RowSql sql;
  private final boolean isGrouped;
  private final Selection selection = new Selection();
  private final List<String> columns = new ArrayList<>();
  private final Set<String> grouping = new LinkedHashSet<>();
  private final InputKey spelling;

  /** By passing scenario: the column of the group's spelling, and then those of the amounts. */
  private final int[][] places;

  private int chancePlace;
  private Sql query = Sql.EMPTY;

  private ListingQuery(Dialect dialect, RowSql sql, boolean isGrouped) {
    this.dialect = dialect;
    this.sql = sql;
    this.isGrouped = isGrouped;
    spelling = sql.groups().spelling(sql.copies().get(0).text());
    places = new int[sql.copies().size()][1 + sql.amounts().size()];
  }

  /** Of all rows that pass some conditions, with those of one input and group added up. */
  static ListingQuery whole(Dialect dialect, RowSql sql, Sql... conditions) {
    ListingQuery listing = new ListingQuery(dialect, sql, true);
    listing.addColumns();
    listing.query =
        sql.rows()
            .statement(
                Sql.fill(
                    "SELECT {} FROM ({}) winnow_rows GROUP BY {} ORDER BY 1",
                    String.join(", ", listing.columns),
                    sql.rows().select(listing.selection.items(), conditions),
                    String.join(", ", listing.grouping)));
    return listing;
  }

  /**
   * Of single rows, each by a coin of its own.
   *
   * @param chance a row's chance, which may be above 1
   * @param ceiling at least that, and quicker to compute
   */
  static ListingQuery drawn(Dialect dialect, RowSql sql, Sql chance, Sql ceiling) {
    ListingQuery listing = new ListingQuery(dialect, sql, false);
    listing.addColumns();
    String chanceColumn = listing.selection.name(chance);
    listing.columns.add(chanceColumn);
    listing.chancePlace = listing.columns.size();
    Sql rows;
    if (dialect.has(Dialect.Trait.DRAWS_IN_WHERE)) {
      Sql coin =
          chance.equals(ceiling)
              ? Sql.fill("{} < {}", dialect.random(), chance)
              : Sql.fill(
                  "CASE WHEN {} < {} THEN {} * LEAST(1, {}) < {} ELSE FALSE END",
                  dialect.random(),
                  ceiling,
                  dialect.random(),
                  ceiling,
                  chance);
      rows = Sql.fill("({}) winnow_rows", sql.rows().select(listing.selection.items(), coin));
    } else {
      String coin = listing.selection.name(dialect.random());
      rows =
          Sql.fill(
              "({}) winnow_rows WHERE {} - {} < 0",
              dialect.computedOnce(sql.rows().select(listing.selection.items())),
              coin,
              chanceColumn);
    }
    listing.query =
        sql.rows()
            .statement(
                Sql.fill("SELECT {} FROM {} ORDER BY 1", String.join(", ", listing.columns), rows));
    return listing;
  }

  Sql sql() {
    return query;
  }

  /** A row of a group that has turned up since the totals were taken has none. */
  List<Listing.Entry> entries(ResultSet row, int number, Map<Object, Integer> groupOfSpelling)
      throws SQLException {
    double chance = isGrouped ? 1 : Math.min(1, row.getDouble(chancePlace));
    List<Listing.Entry> entries = new ArrayList<>();
    for (int copy = 0; copy < places.length; copy++) {
      Integer group = groupOfSpelling.get(spelling.read(row, places[copy][0]));
      double[] amounts = new double[sql.amounts().size()];
      for (int column = 0; column < amounts.length; column++) {
        double amount = row.getDouble(places[copy][1 + column]);
        amounts[column] =
            !row.wasNull()
                ? amount
                : sql.amounts().get(column).isExtreme() ? Double.NEGATIVE_INFINITY : 0;
      }
      if (group != null && chance > 0 && amounts[Measure.ROWS] > 0) {
        entries.add(
            new Listing.Entry(group, number, sql.copies().get(copy).scenario(), chance, amounts));
      }
    }
    return entries;
  }

  private void addColumns() {
    columns.add(grouped(sql.carriedKey()));
    columns.add("1");
    // Grouping by the values too makes a collision show as two rows with one key.
    sql.keyed()
        .forEach(
            value ->
                columns.add(
                    dialect
                        .fetched(new Expression(Sql.of(grouped(value.sql())), value.kind()))
                        .toString()));
    sql.clues().forEach(clue -> columns.add(folded("MIN", clue)));
    List<Sql> spellings = sql.groups().spellings();
    for (int copy = 0; copy < places.length; copy++) {
      places[copy][0] = placeOf(grouped(spellings.get(copy)));
      for (int column = 0; column < sql.amounts().size(); column++) {
        places[copy][1 + column] = placeOf(amount(sql.amounts().get(column), copy));
      }
    }
  }

  /** Of an extreme, the best row has the highest number. */
  private String amount(Amount amount, int copy) {
    if (!amount.isExtreme()) {
      return folded("SUM", amount.copies().get(copy));
    }
    boolean isLeast = amount.kind() == Amount.Kind.LEAST;
    String best = folded(isLeast ? "MIN" : "MAX", amount.copies().get(copy));
    return amount.isFixed()
        ? "CASE WHEN %s IS NOT NULL THEN DENSE_RANK() OVER (ORDER BY %s%s) END"
            .formatted(best, best, isLeast ? " DESC" : "")
        : (isLeast ? "-" : "") + dialect.cast(Sql.of(best), ReturnType.DOUBLE);
  }

  private String grouped(Sql column) {
    grouping.add(selection.name(column));
    return selection.name(column);
  }

  private String folded(String aggregate, Sql column) {
    return isGrouped ? aggregate + "(" + selection.name(column) + ")" : selection.name(column);
  }

  private int placeOf(String column) {
    if (!columns.contains(column)) {
      columns.add(column);
    }
    return columns.indexOf(column) + 1;
  }
}
