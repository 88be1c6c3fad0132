package dev.winnow.jdbc.internal.estimate;

import static java.util.Objects.requireNonNull;

import dev.winnow.internal.estimate.Estimates;
import dev.winnow.internal.estimate.Interval;
import dev.winnow.internal.estimate.Measure;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * An estimate's outcome, which can be shown again for the same rows.
 *
 * @param numbers by group that is shown, an interval for each aggregate that is measured; none for
 *     an extreme
 * @param completeGroups those of whose rows the statement sees all that matter, so that its own
 *     aggregates are right
 * @param kept the inputs whose rows the statement must see
 * @param probes further inputs, to tell later whether the same answers would be judged alike
 */
record Finding(
    long seed,
    long inputs,
    Map<Integer, List<Optional<Interval>>> numbers,
    Set<Integer> completeGroups,
    long mostMissingRows,
    List<AnsweredInput> kept,
    List<AnsweredInput> probes) {
  private static final int MOST_PROBES = 300;

  /**
   * A count's digits are all in its number. A sum's or an average's may not be, so its group is
   * kept complete where there is room.
   *
   * @param room for kept inputs, beyond the witnesses and the groups with extremes
   */
  static Finding of(
      Estimates estimates,
      List<Measures.Measured> measured,
      BackendRows rows,
      long seed,
      long room) {
    BackendDraw draw = requireNonNull(rows.latest());
    Map<Object, AnsweredInput> kept = new LinkedHashMap<>();
    rows.asked().witnesses().forEach(witness -> kept.put(witness.key(), witness));
    Map<Integer, List<Optional<Interval>>> numbers = new TreeMap<>();
    Set<Integer> complete = new TreeSet<>();
    boolean hasExtremes =
        measured.stream().anyMatch(each -> each.measure().kind() == Measure.Kind.EXTREME);
    boolean hasFractions =
        measured.stream()
            .anyMatch(
                each ->
                    Set.of(Measure.Kind.SUM, Measure.Kind.MEAN).contains(each.measure().kind()));
    estimates
        .groups()
        .forEach(
            (group, intervals) -> {
              numbers.put(
                  group,
                  measured.stream()
                      .map(each -> Optional.ofNullable(intervals.get(each.measure())))
                      .toList());
              int[] passing =
                  draw.listing()
                      .inputsIn(group)
                      .filter(estimates.settled()::get)
                      .filter(draw::passesFilter)
                      .toArray();
              if (hasFractions
                  && rows.isListed()
                  && draw.listing().inputsIn(group).allMatch(estimates.settled()::get)
                  && kept.size() + passing.length <= room) {
                complete.add(group);
              }
              if (hasExtremes || complete.contains(group)) {
                Arrays.stream(passing)
                    .forEach(input -> kept.put(draw.inputs().key(input), draw.answersOf(input)));
              }
            });
    if (rows.isListed()) { // a witness may have had further answers since
      IntStream.range(0, draw.inputs().size())
          .filter(input -> kept.containsKey(draw.inputs().key(input)))
          .forEach(input -> kept.put(draw.inputs().key(input), draw.answersOf(input)));
    }
    List<AnsweredInput> probes =
        IntStream.range(0, draw.inputs().size())
            .filter(draw::isOwn)
            .limit(MOST_PROBES)
            .mapToObj(draw::answersOf)
            .toList();
    return new Finding(
        seed,
        rows.account().inputs(),
        numbers,
        complete,
        estimates.mostMissingRows(),
        List.copyOf(kept.values()),
        probes);
  }

  Stream<Interval> intervals() {
    return numbers.values().stream().flatMap(List::stream).flatMap(Optional::stream);
  }

  boolean isExact() {
    return mostMissingRows == 0 && intervals().allMatch(Interval::isExact);
  }

  Finding withKept(List<AnsweredInput> answered) {
    return new Finding(seed, inputs, numbers, completeGroups, mostMissingRows, answered, probes);
  }
}
