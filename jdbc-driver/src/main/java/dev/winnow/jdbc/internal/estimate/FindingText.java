package dev.winnow.jdbc.internal.estimate;

import dev.winnow.internal.estimate.Interval;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A {@link Finding} as the answer store keeps it. It holds fingerprints and outcomes, and no
 * argument, group key or answer's text.
 */
final class FindingText {
  private static final String NONE = "-";

  private FindingText() {}

  static String write(Finding finding) {
    return String.join(
        " ",
        Long.toString(finding.seed()),
        Long.toString(finding.inputs()),
        joined(
            ";",
            finding.numbers().entrySet(),
            group ->
                group.getKey()
                    + "="
                    + joined(
                        ",",
                        group.getValue(),
                        interval -> interval.map(FindingText::write).orElse(NONE))),
        joined(";", finding.completeGroups(), Object::toString),
        Long.toString(finding.mostMissingRows()),
        joined(";", finding.kept(), FindingText::write),
        joined(";", finding.probes(), FindingText::write));
  }

  /** Its inputs have no answers yet. */
  static Finding read(String text) {
    String[] parts = text.split(" ", -1);
    Map<Integer, List<Optional<Interval>>> numbers = new TreeMap<>();
    split(";", parts[2])
        .map(group -> group.split("=", -1))
        .forEach(
            group ->
                numbers.put(
                    Integer.valueOf(group[0]),
                    split(",", group[1]).map(FindingText::readInterval).toList()));
    return new Finding(
        Long.parseLong(parts[0]),
        Long.parseLong(parts[1]),
        numbers,
        split(";", parts[3]).map(Integer::valueOf).collect(Collectors.toSet()),
        Long.parseLong(parts[4]),
        split(";", parts[5]).map(FindingText::readInput).toList(),
        split(";", parts[6]).map(FindingText::readInput).toList());
  }

  private static String write(Interval interval) {
    return interval.isExact()
        ? Double.toString(interval.estimate())
        : interval.low() + "/" + interval.estimate() + "/" + interval.high();
  }

  private static String write(AnsweredInput input) {
    return input.key() + "=" + joined(",", input.positions(), Object::toString);
  }

  private static Optional<Interval> readInterval(String text) {
    if (text.equals(NONE)) {
      return Optional.empty();
    }
    double[] numbers = split("/", text).mapToDouble(Double::parseDouble).toArray();
    return Optional.of(
        numbers.length == 1
            ? Interval.exactly(numbers[0])
            : new Interval(numbers[0], numbers[1], numbers[2], false));
  }

  private static AnsweredInput readInput(String text) {
    String[] parts = text.split("=", -1);
    return new AnsweredInput(
        Long.valueOf(parts[0]), split(",", parts[1]).map(Double::valueOf).toList(), List.of());
  }

  private static <T> String joined(
      String separator, Collection<T> items, Function<T, String> writer) {
    return items.stream().map(writer).collect(Collectors.joining(separator));
  }

  private static Stream<String> split(String separator, String text) {
    return text.isEmpty() ? Stream.empty() : Arrays.stream(text.split(separator, -1));
  }
}
