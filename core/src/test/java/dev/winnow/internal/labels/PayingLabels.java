package dev.winnow.internal.labels;

import dev.winnow.internal.decide.Candidates;
import dev.winnow.internal.decide.Purpose;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Shows a label only for a call, and charges once for each. */
public final class PayingLabels implements LabelOracle {
  private final int[] truth;
  private final BitSet known;
  private final BitSet paid = new BitSet();
  private final Map<Integer, Integer> numbers = new LinkedHashMap<>();

  public PayingLabels(int[] truth, BitSet known) {
    this.truth = truth;
    this.known = known;
    known.stream().forEach(this::number);
  }

  @Override
  public int known(int input) {
    return known.get(input) ? labelOf(input) : UNKNOWN;
  }

  @Override
  public void call(Map<Purpose, int[]> inputs) {
    new TreeMap<>(inputs)
        .values().stream()
            .flatMapToInt(Arrays::stream)
            .filter(input -> !known.get(input))
            .forEach(
                input -> {
                  paid.set(input);
                  number(input);
                });
  }

  @Override
  public int labelOf(int input) {
    if (!known.get(input) && !paid.get(input)) {
      throw new AssertionError("A label was read with no call");
    }
    return numbers.get(truth[input]);
  }

  public int calls() {
    return paid.cardinality();
  }

  /** The share of the rows that have their own label. */
  public double accuracyOf(Labels labels, Candidates candidates) {
    return (double)
            IntStream.range(0, truth.length)
                .filter(
                    input -> numbers.getOrDefault(truth[input], UNKNOWN) == labels.ofInput()[input])
                .mapToLong(candidates::weight)
                .sum()
        / candidates.rows();
  }

  private void number(int input) {
    numbers.putIfAbsent(truth[input], numbers.size());
  }
}
