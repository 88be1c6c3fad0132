package dev.winnow.jdbc.internal.estimate;

import dev.winnow.GroupEstimate;
import dev.winnow.calcite.internal.lex.Tokens;
import dev.winnow.internal.estimate.Estimates;
import dev.winnow.internal.estimate.Interval;
import dev.winnow.internal.estimate.Measure;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Gives an estimate's numbers the names by which the user knows them. */
record NamedNumbers(Tokens tokens, List<Measures.Measured> measured, Totals totals) {
  private static final int MOST_SO_FAR = 50;

  /** Those of the largest groups. */
  List<GroupEstimate> soFar(Estimates now) {
    return now.groups().entrySet().stream()
        .sorted(
            Comparator.comparingLong(
                group ->
                    -totals.strata().get(totals.groups().get(group.getKey()).stratum()).rows()))
        .limit(MOST_SO_FAR)
        .flatMap(
            group ->
                of(
                    group.getKey(),
                    place ->
                        Optional.ofNullable(group.getValue().get(measured.get(place).measure()))))
        .limit(MOST_SO_FAR)
        .toList();
  }

  List<GroupEstimate> of(Finding finding) {
    return finding.numbers().entrySet().stream()
        .flatMap(group -> of(group.getKey(), group.getValue()::get))
        .toList();
  }

  /** An aggregate that is written twice counts once, and the mean of no rows not at all. */
  private Stream<GroupEstimate> of(int group, IntFunction<Optional<Interval>> intervals) {
    Set<Measure> seen = new HashSet<>();
    return IntStream.range(0, measured.size())
        .filter(place -> seen.add(measured.get(place).measure()))
        .boxed()
        .flatMap(
            place ->
                intervals
                    .apply(place)
                    .filter(interval -> !Double.isNaN(interval.estimate()))
                    .map(
                        interval ->
                            new GroupEstimate(
                                tokens.text(measured.get(place).call().span()),
                                totals.label(group),
                                interval.low(),
                                interval.estimate(),
                                interval.high()))
                    .stream());
  }
}
