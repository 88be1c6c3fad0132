package dev.winnow.internal.estimate;

import java.util.List;

/**
 * What an estimate is asked for.
 *
 * @param mayLackGroups whether a group is shown only if a call finds a row of it
 * @param budget the most calls
 */
public record Demand(
    List<Measure> measures, boolean mayLackGroups, Tolerance tolerance, long budget) {
  List<Measure> estimated() {
    return measures.stream()
        .filter(measure -> measure.kind() != Measure.Kind.EXTREME)
        .distinct()
        .toList();
  }

  List<Measure> extremes() {
    return measures.stream()
        .filter(measure -> measure.kind() == Measure.Kind.EXTREME)
        .distinct()
        .toList();
  }
}
