package dev.winnow.internal.estimate;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Chooses how densely each draw lists the strata of a table that is too large to list whole. */
final class Rates {
  /**
   * The rows that all draws of a run should list together. More rows let the ranking save more
   * calls.
   */
  private static final double ALLOWANCE = 240_000;

  private static final double MOST_PER_DRAW = 120_000;
  private static final double MOST_ENTRIES = 2_000_000;
  private static final double FIRST_DRAW = 10_000;
  private static final double LEAST_OF_STRATUM = 40;
  private static final double LEAST_ROWS_PER_CALL = 2;
  private static final double MOST_ROWS_PER_CALL = 30;

  /** From this rate on, a stratum is listed whole, so that its figures can become exact. */
  private static final double DENSE = 0.3;

  /** For a stratum whose draws have not shown what a figure depends on. */
  private static final double BLIND_GROWTH = 8;

  private final EstimatedRows table;
  private final double[] highest;
  private double listed;

  Rates(EstimatedRows table) {
    this.table = table;
    highest = new double[table.strata().size()];
  }

  double[] first() {
    double each = Math.max(LEAST_OF_STRATUM, FIRST_DRAW / highest.length);
    return settled(
        table.strata().stream()
            .mapToDouble(stratum -> table.isListed() ? 1 : each / stratum.size())
            .toArray());
  }

  double rowsPerCall(double plannedCalls) {
    return Interval.clamp(
        (ALLOWANCE - listed) / Math.max(1, plannedCalls), LEAST_ROWS_PER_CALL, MOST_ROWS_PER_CALL);
  }

  double mostCalls(double rowsPerCall) {
    return table.isListed()
        ? Double.POSITIVE_INFINITY
        : Math.min(MOST_PER_DRAW, MOST_ENTRIES / table.scenarios().count()) / rowsPerCall;
  }

  /** Each rate is high enough for the bets on the draw's own coins, whatever a row holds. */
  double[] next(Aims plan, List<Play> plays, Set<Figure> wanted, double part, double rowsPerCall) {
    double[] calls = plan.callsByStratum(table, part);
    double[] inAll = plan.callsByStratum(table, 1);
    double[] rates = new double[calls.length];
    Arrays.setAll(
        rates,
        stratum ->
            table.isListed()
                ? 1
                : Math.max(
                    inAll[stratum] > DENSE * rows(stratum) && rows(stratum) <= table.mostRows()
                        ? DENSE
                        : 0,
                    rowsPerCall * calls[stratum] / table.strata().get(stratum).size()));
    Set<Figure> blind = new HashSet<>(wanted);
    for (Play play : plays) {
      blind.remove(play.figure());
      EstimatedRows.Group group = table.groups().get(play.figure().group());
      for (Stake bet : play.bets()) {
        double reach = bet.form().reach(group) * (1 + Arrays.stream(play.usual()).sum());
        rates[group.stratum()] =
            Math.max(rates[group.stratum()], bet.raise() * reach / Aim.MOST_RISK);
      }
    }
    blind.stream()
        .mapToInt(figure -> table.groups().get(figure.group()).stratum())
        .forEach(
            stratum -> rates[stratum] = Math.max(rates[stratum], BLIND_GROWTH * highest[stratum]));
    return settled(rates);
  }

  /** Whether the plan calls for most of a stratum that is too large to list. */
  boolean isOutOfReach(Aims plan) {
    double[] calls = plan.callsByStratum(table, 1);
    return !table.isListed()
        && IntStream.range(0, calls.length)
            .anyMatch(
                stratum ->
                    rows(stratum) > table.mostRows() && calls[stratum] > 0.9 * rows(stratum));
  }

  private long rows(int stratum) {
    return table.strata().get(stratum).rows();
  }

  private double[] settled(double[] rates) {
    long room = table.mostRows();
    for (int stratum = 0; stratum < rates.length; stratum++) {
      boolean isDense = rates[stratum] >= DENSE || (rates[stratum] > 0 && highest[stratum] >= 1);
      if (rates[stratum] >= 1 || (isDense && rows(stratum) <= room)) {
        rates[stratum] = 1;
        room -= rows(stratum);
      }
      highest[stratum] = Math.max(highest[stratum], rates[stratum]);
      listed +=
          Math.min((double) rows(stratum), rates[stratum] * table.strata().get(stratum).size());
    }
    return rates;
  }
}
