package dev.winnow.cli.internal.output;

import dev.winnow.FilterReport;
import dev.winnow.GroupEstimate;
import dev.winnow.cli.internal.mistake.Mistake;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the first rows of a result, and finds in them the bars to draw. A column gets intervals if
 * its cells are an estimate's numbers.
 */
public final class ChartedRows {
  private static final int MOST_BARS = 60;

  /** A number has passed through its SQL type, which may be a float. */
  private static final double ROUNDING = 1e-6;

  private final List<String> names;
  private final List<List<@Nullable Object>> rows = new ArrayList<>();
  private long count;

  public ChartedRows(List<String> names) {
    this.names = names;
  }

  public void add(List<@Nullable Object> row) {
    if (count++ < MOST_BARS) {
      rows.add(row);
    }
  }

  public BarChart chart(List<FilterReport> reports) {
    Collection<List<GroupEstimate>> byAggregate =
        reports.stream()
            .flatMap(report -> report.estimates().stream())
            .collect(Collectors.groupingBy(GroupEstimate::aggregate))
            .values();
    Map<Integer, List<GroupEstimate>> drawn = new TreeMap<>();
    for (int column : numberColumns()) {
      byAggregate.stream()
          .filter(estimates -> shows(column, estimates))
          .findFirst()
          .ifPresent(estimates -> drawn.put(column, estimates));
    }
    boolean hasIntervals = !drawn.isEmpty();
    if (!hasIntervals) {
      Arrays.stream(numberColumns())
          .filter(column -> column > 0 || names.size() == 1)
          .forEach(column -> drawn.put(column, List.of()));
    }
    if (drawn.isEmpty()) {
      throw nothingToDraw();
    }
    int labels = Collections.min(drawn.keySet());
    return new BarChart(
        drawn.entrySet().stream()
            .map(
                column ->
                    new BarChart.Panel(
                        names.get(column.getKey()),
                        rows.stream()
                            .map(row -> bar(row, labels, column.getKey(), column.getValue()))
                            .toList()))
            .toList(),
        caption(reports, hasIntervals));
  }

  public static Mistake nothingToDraw() {
    return new Mistake(
        "There is nothing to draw: --chart needs rows with a label, and then a number.");
  }

  private int[] numberColumns() {
    return IntStream.range(0, names.size())
        .filter(
            column ->
                rows.stream().anyMatch(row -> row.get(column) instanceof Number)
                    && rows.stream()
                        .allMatch(
                            row -> row.get(column) == null || row.get(column) instanceof Number))
        .toArray();
  }

  private boolean shows(int column, List<GroupEstimate> estimates) {
    return rows.stream()
        .allMatch(
            row ->
                !(row.get(column) instanceof Number number)
                    || estimates.stream()
                        .anyMatch(estimate -> isSame(number.doubleValue(), estimate.value())));
  }

  /**
   * Where several groups have the number and the label does not tell which is meant, the interval
   * spans them all.
   */
  private static BarChart.Bar bar(
      List<@Nullable Object> row, int labels, int column, List<GroupEstimate> estimates) {
    String label =
        row.subList(0, labels).stream()
            .map(cell -> cell == null ? "NULL" : cell.toString())
            .collect(Collectors.joining(", "));
    double value = row.get(column) instanceof Number number ? number.doubleValue() : Double.NaN;
    List<GroupEstimate> alike =
        estimates.stream().filter(estimate -> isSame(value, estimate.value())).toList();
    List<GroupEstimate> meant =
        alike.stream()
            .filter(estimate -> estimate.group().equals(label))
            .findFirst()
            .map(List::of)
            .orElse(alike);
    return new BarChart.Bar(
        label,
        meant.stream().mapToDouble(GroupEstimate::low).min().orElse(value),
        value,
        meant.stream().mapToDouble(GroupEstimate::high).max().orElse(value));
  }

  private String caption(List<FilterReport> reports, boolean hasIntervals) {
    Optional<FilterReport> approximate =
        reports.stream().filter(report -> !report.guarantee().equals("exact")).findFirst();
    String promise =
        approximate
            .map(
                report ->
                    hasIntervals && report.guarantee().equals("any data")
                        ? "With probability "
                            + report.rho()
                            + ", every true value lies within its line."
                        : "These numbers are approximate, and their intervals are not known.")
            .orElse("");
    return (promise
            + (count > rows.size()
                ? " The first " + rows.size() + " of " + Figures.count(count) + " rows."
                : ""))
        .strip();
  }

  private static boolean isSame(double one, double other) {
    return Math.abs(one - other) <= ROUNDING * Math.abs(other);
  }
}
