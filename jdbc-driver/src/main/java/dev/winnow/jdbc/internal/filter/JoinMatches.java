package dev.winnow.jdbc.internal.filter;

import dev.winnow.internal.decide.Decision;
import dev.winnow.internal.decide.Guarantee;
import dev.winnow.jdbc.internal.dialect.Keys;
import dev.winnow.jdbc.internal.scan.NearestPairs;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A decision on a join's pairs, by their numbers. */
record JoinMatches(
    Keys pairs,
    Keys unchecked,
    Guarantee guarantee,
    long matchedRows,
    long uncheckedRows,
    long seed) {
  static JoinMatches of(NearestPairs listed, Decision decision, long seed) {
    return new JoinMatches(
        listed.keysOf(decision.returned().stream().toArray()),
        listed.keysOf(decision.unchecked().stream().toArray()),
        decision.guarantee(),
        listed.candidates().rows(decision.returned()),
        listed.candidates().rows(decision.unchecked()),
        seed);
  }

  /**
   * Throws {@link IllegalArgumentException} or {@link IndexOutOfBoundsException} for a text that
   * {@link #text} did not write.
   */
  static JoinMatches read(String text) {
    String[] parts = text.split(" ", -1);
    return new JoinMatches(
        keys(parts[0]),
        keys(parts[1]),
        Guarantee.valueOf(parts[2]),
        Long.parseLong(parts[3]),
        Long.parseLong(parts[4]),
        Long.parseLong(parts[5]));
  }

  String text() {
    return Stream.of(
            pairs.commaSeparated(),
            unchecked.commaSeparated(),
            guarantee.name(),
            matchedRows,
            uncheckedRows,
            seed)
        .map(Object::toString)
        .collect(Collectors.joining(" "));
  }

  private static Keys keys(String text) {
    return Keys.ofNumbers(
        text.isEmpty()
            ? new long[0]
            : Stream.of(text.split(",")).mapToLong(Long::parseLong).toArray());
  }
}
