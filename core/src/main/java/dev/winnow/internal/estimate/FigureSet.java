package dev.winnow.internal.estimate;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * All figures of an estimate: those that are shown, each mean's count, and each group's rows, by
 * which it may be missing.
 */
final class FigureSet {
  /** A mean's count need only be known roughly, and gets this part of a shown figure's delta. */
  private static final double COUNT_ERROR = 0.25;

  private static final double HELPER_DELTA = 0.15;

  /** About the calls that a figure needs, times the square of its error. */
  private static final double TYPICAL_CALLS = 8;

  private final Demand demand;
  private final List<Map<Measure, Figure>> byGroup = new ArrayList<>();
  private final BitSet found = new BitSet();

  private FigureSet(Demand demand) {
    this.demand = demand;
  }

  static FigureSet of(EstimatedRows table, Demand demand) {
    return of(table, demand, delta -> -Math.log(delta));
  }

  /**
   * Splits 1 - rho over both ends of all figures. A small group gets less, since most of it is
   * called anyway.
   */
  static FigureSet of(EstimatedRows table, Demand demand, DoubleUnaryOperator firstDebt) {
    Map<Measure, Double> parts = new LinkedHashMap<>();
    if (demand.mayLackGroups()) {
      parts.put(Measure.count(Measure.ROWS), HELPER_DELTA);
    }
    for (Measure measure : demand.estimated()) {
      if (measure.kind() == Measure.Kind.MEAN) {
        parts.putIfAbsent(Measure.count(measure.countColumn()), HELPER_DELTA);
      }
      parts.put(measure, 1.0);
    }
    double typical = TYPICAL_CALLS / Math.pow(demand.tolerance().error(), 2);
    double[] weights =
        table.groups().stream()
            .mapToDouble(group -> table.strata().get(group.stratum()).rows())
            .map(rows -> Math.pow(rows / (rows + typical), 2))
            .toArray();
    double unit =
        (1 - demand.tolerance().rho())
            / (2
                * Arrays.stream(weights).sum()
                * parts.values().stream().mapToDouble(part -> part).sum());
    FigureSet figures = new FigureSet(demand);
    for (int group = 0; group < weights.length; group++) {
      Map<Measure, Figure> own = new LinkedHashMap<>();
      for (Map.Entry<Measure, Double> part : parts.entrySet()) {
        Measure measure = part.getKey();
        own.put(
            measure,
            new Figure(
                group,
                table.groups().get(group),
                measure,
                measure.kind() == Measure.Kind.MEAN
                    ? own.get(Measure.count(measure.countColumn()))
                    : null,
                firstDebt.applyAsDouble(unit * weights[group] * part.getValue())));
      }
      figures.byGroup.add(own);
    }
    return figures;
  }

  /** A mean comes after its count. */
  Collection<Figure> of(int group) {
    return byGroup.get(group).values();
  }

  int groups() {
    return byGroup.size();
  }

  void markFound(int group) {
    found.set(group);
  }

  /** For a prediction: takes for found the groups that a run would surely come upon. */
  void expectLikelyGroups() {
    IntStream.range(0, groups())
        .filter(
            group ->
                !isShown(group)
                    && get(group, Measure.count(Measure.ROWS)).guess()
                        > Math.max(1, demand.tolerance().margin()))
        .forEach(found::set);
  }

  /** Whether the statement will have a row for the group. */
  boolean isShown(int group) {
    return !demand.mayLackGroups() || found.get(group);
  }

  /** The figures that do not keep the promise yet, each with the width that would do. */
  Map<Figure, Double> wanted() {
    Tolerance tolerance = demand.tolerance();
    Map<Figure, Double> widths = new LinkedHashMap<>();
    for (int group = 0; group < groups(); group++) {
      if (!isShown(group)) {
        Figure rows = get(group, Measure.count(Measure.ROWS));
        if (rows.interval(tolerance).high() > tolerance.margin()) {
          widths.put(rows, Math.max(Math.floor(tolerance.margin()), rows.guess()));
        }
        continue;
      }
      for (Measure measure : demand.estimated()) {
        Figure figure = get(group, measure);
        Figure count = figure.count();
        if (!figure.keeps(tolerance)) {
          Interval now = figure.interval(tolerance);
          double allowed =
              Math.min(
                  2 * tolerance.allowance(figure.guess()),
                  tolerance.allowance(now.low()) + tolerance.allowance(now.high()));
          widths.put(
              figure,
              Math.max(allowed - measure.step(), measure.step() / 2)
                  * figure.scale()
                  / figure.inflation());
          if (count != null && count.interval(tolerance).error(0) > COUNT_ERROR) {
            widths.merge(count, 2 * COUNT_ERROR * count.guess(), Math::min);
          }
        }
      }
    }
    return widths;
  }

  /** Each figure gets a closing of its own. */
  Estimates estimates(Supplier<Closing> closings, BitSet settled) {
    Map<Integer, Map<Measure, Interval>> shown = new TreeMap<>();
    double mostMissing = 0;
    for (int group = 0; group < groups(); group++) {
      if (isShown(group)) {
        Map<Measure, Interval> intervals = new LinkedHashMap<>();
        for (Measure measure : demand.estimated()) {
          intervals.put(measure, get(group, measure).interval(demand.tolerance(), closings.get()));
        }
        shown.put(group, intervals);
      } else {
        mostMissing =
            Math.max(
                mostMissing,
                get(group, Measure.count(Measure.ROWS)).interval(demand.tolerance()).high());
      }
    }
    return new Estimates(shown, (long) mostMissing, settled);
  }

  private Figure get(int group, Measure measure) {
    return requireNonNull(byGroup.get(group).get(measure));
  }
}
