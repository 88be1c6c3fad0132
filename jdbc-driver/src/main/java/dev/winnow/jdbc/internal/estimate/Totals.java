package dev.winnow.jdbc.internal.estimate;

import static dev.winnow.internal.WinnowException.Kind.LIMIT_REACHED;
import static dev.winnow.internal.WinnowException.Kind.UNSUPPORTED;
import static java.util.Objects.requireNonNull;

import dev.winnow.calcite.internal.lex.Sql;
import dev.winnow.internal.WinnowException;
import dev.winnow.internal.estimate.EstimatedRows;
import dev.winnow.jdbc.internal.operator.OutsideContent;
import dev.winnow.jdbc.internal.scan.InputKey;
import dev.winnow.jdbc.internal.session.Execution;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * What the backend says of all of an estimate's rows, for no call. Groups and strata are numbered
 * in the order of their keys.
 */
final class Totals {
  static final int MOST_GROUPS = 20_000;

  /**
   * One row of the {@link TotalsQuery}. The figures are the sum, the sum of magnitudes, the least
   * and the most of each amount.
   */
  @SuppressWarnings("ArrayRecordComponent") // never compared
  private record Line(
      int place,
      boolean passes,
      Object spelling,
      Object group,
      Object stratumSpelling,
      Object stratum,
      long rows,
      long checksum,
      String label,
      double[][] figures) {}

  private final RowSql sql;
  private final Map<Object, Integer> groupOfSpelling = new HashMap<>();
  private final Map<Object, Integer> stratumOfSpelling = new HashMap<>();
  private final List<EstimatedRows.Group> groups = new ArrayList<>();
  private final List<EstimatedRows.Stratum> strata = new ArrayList<>();
  private final List<String> labels = new ArrayList<>();
  private final BitSet allNull = new BitSet();
  private final double[] scales;
  private long rows;
  private long checksum;

  private Totals(RowSql sql) {
    this.sql = sql;
    scales = new double[sql.amounts().size()];
  }

  static Totals read(Execution execution, RowSql sql, Sql query) throws SQLException {
    List<Line> lines = new ArrayList<>();
    InputKey group = sql.groups().spelling(sql.copies().get(0).text());
    InputKey stratum = sql.groups().stratumSpelling();
    execution.forEachRow(
        query,
        row -> {
          if (lines.size() >= 2L * MOST_GROUPS * sql.copies().size()) {
            throw tooManyGroups();
          }
          lines.add(lineOf(row, sql, group, stratum));
        });
    Totals totals = new Totals(sql);
    totals.take(lines);
    if (!sql.key().isNumber()) { // such a backend cannot add up its fingerprints
      totals.checksum =
          OutsideContent.hashOf(
              execution,
              sql.rows()
                  .statement(
                      sql.rows().select(List.of(TotalsQuery.checksum(execution, sql).sql()))));
    }
    return totals;
  }

  long rows() {
    return rows;
  }

  /** Whether an amount is NULL in each row of a group, whatever the answers. */
  boolean isAllNull(int group, int column) {
    return allNull.get(group * scales.length + column);
  }

  long checksum() {
    return checksum;
  }

  List<EstimatedRows.Group> groups() {
    return groups;
  }

  List<EstimatedRows.Stratum> strata() {
    return strata;
  }

  /** The values of a group's keys, as text. */
  String label(int group) {
    return labels.get(group);
  }

  Map<Object, Integer> groupOfSpelling() {
    return groupOfSpelling;
  }

  Map<Object, Integer> stratumOfSpelling() {
    return stratumOfSpelling;
  }

  /**
   * A row's size is 1, plus each of its sums' magnitudes over this; 0 for an amount that adds
   * nothing to it.
   */
  double scale(int column) {
    return scales[column];
  }

  private static Line lineOf(ResultSet row, RowSql sql, InputKey group, InputKey stratum)
      throws SQLException {
    StringJoiner label = new StringJoiner(", ");
    int column = TotalsQuery.FIRST_KEY;
    for (int key = 0; key < sql.groups().size(); key++) {
      label.add(Objects.requireNonNullElse(row.getString(column++), "NULL"));
    }
    double[][] figures = new double[sql.amounts().size()][4];
    for (double[] ofAmount : figures) {
      for (int i = 0; i < ofAmount.length; i++) {
        ofAmount[i] = row.getDouble(column++);
        if (row.wasNull()) {
          ofAmount[i] = i < 2 ? 0 : Double.NaN;
        } else if (!Double.isFinite(ofAmount[i])) {
          throw new WinnowException(
              UNSUPPORTED,
              "An amount is infinite or no number, so its sum has no bound. Leave such rows out. No"
                  + " call was made.");
        }
      }
    }
    return new Line(
        row.getInt(1),
        row.getInt(2) == 1,
        requireNonNull(group.read(row, 3)),
        requireNonNull(group.read(row, 4)),
        requireNonNull(stratum.read(row, 5)),
        requireNonNull(stratum.read(row, 6)),
        row.getLong(7),
        row.getLong(8),
        label.toString(),
        figures);
  }

  private void take(List<Line> lines) {
    rows = lines.stream().filter(line -> line.place() == 0).mapToLong(Line::rows).sum();
    checksum = lines.stream().mapToLong(Line::checksum).sum();
    for (int column = 0; column < scales.length; column++) {
      scales[column] =
          sql.amounts().get(column).kind() == Amount.Kind.SUM
              ? sum(lines, column, 1) / Math.max(1, rows)
              : 0;
    }
    for (List<Line> own : sortedBy(lines, Line::stratum)) {
      long count = own.stream().filter(line -> line.place() == 0).mapToLong(Line::rows).sum();
      own.forEach(line -> stratumOfSpelling.put(line.stratumSpelling(), strata.size()));
      strata.add(
          new EstimatedRows.Stratum(
              count,
              count
                  + IntStream.range(0, scales.length)
                      .filter(column -> scales[column] > 0)
                      .mapToDouble(column -> sum(own, column, 1) / scales[column])
                      .sum()));
    }
    for (List<Line> own : sortedBy(lines.stream().filter(Line::passes).toList(), Line::group)) {
      own.forEach(line -> groupOfSpelling.put(line.spelling(), groups.size()));
      labels.add(own.get(0).label());
      IntStream.range(0, scales.length)
          .filter(column -> figures(own, column, 2).findAny().isEmpty())
          .forEach(column -> allNull.set(groups.size() * scales.length + column));
      groups.add(groupOf(own));
    }
    if (groups.size() > MOST_GROUPS) {
      throw tooManyGroups();
    }
  }

  private EstimatedRows.Group groupOf(List<Line> lines) {
    Map<Integer, double[]> sums = new TreeMap<>();
    for (Line line : lines) {
      double[] own =
          sums.computeIfAbsent(
              sql.copies().get(line.place()).scenario(), unused -> new double[scales.length]);
      Arrays.setAll(own, column -> own[column] + line.figures()[column][0]);
    }
    double[] least =
        IntStream.range(0, scales.length)
            .mapToDouble(column -> figures(lines, column, 2).min().orElse(0))
            .toArray();
    double[] most =
        IntStream.range(0, scales.length)
            .mapToDouble(column -> figures(lines, column, 3).max().orElse(0))
            .toArray();
    double[] reach =
        IntStream.range(0, scales.length)
            .mapToDouble(
                column ->
                    Math.min(
                        Math.max(-least[column], most[column]),
                        scales[column] > 0 ? scales[column] : Double.POSITIVE_INFINITY))
            .toArray();
    return new EstimatedRows.Group(
        requireNonNull(stratumOfSpelling.get(lines.get(0).stratumSpelling())),
        sums,
        least,
        most,
        reach);
  }

  private static Collection<List<Line>> sortedBy(List<Line> lines, Function<Line, Object> key) {
    return lines.stream()
        .collect(
            Collectors.groupingBy(
                line -> key.apply(line).toString(), TreeMap::new, Collectors.toList()))
        .values();
  }

  private static double sum(List<Line> lines, int column, int figure) {
    return figures(lines, column, figure).sum();
  }

  private static DoubleStream figures(List<Line> lines, int column, int figure) {
    return lines.stream()
        .mapToDouble(line -> line.figures()[column][figure])
        .filter(value -> !Double.isNaN(value));
  }

  private static WinnowException tooManyGroups() {
    return new WinnowException(
        LIMIT_REACHED,
        String.format(
            Locale.ROOT,
            "An estimate may have %,d groups, and this one has more. Small groups take a call for"
                + " most rows anyway, so group more coarsely, or write /*+ EXACT */. No call was"
                + " made.",
            MOST_GROUPS));
  }
}
