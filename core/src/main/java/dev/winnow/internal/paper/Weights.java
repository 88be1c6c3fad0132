package dev.winnow.internal.paper;

import dev.winnow.internal.decide.Candidates;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** The number of some inputs, the sum of their weights, and the sum of the squares. */
record Weights(double inputs, double rows, double squares) {
  static Weights of(Candidates candidates, int[] inputs) {
    return new Weights(
        inputs.length,
        Arrays.stream(inputs).mapToDouble(candidates::weight).sum(),
        Arrays.stream(inputs)
            .mapToDouble(input -> Math.pow((double) candidates.weight(input), 2))
            .sum());
  }

  /** Parts inputs by powers of four of their weight, which stand in for the paper's join values. */
  static List<int[]> classes(Candidates candidates, int[] inputs) {
    return partition(Arrays.stream(inputs), input -> classOf(candidates.weight(input)));
  }

  static int classOf(long weight) {
    return (Long.SIZE - 1 - Long.numberOfLeadingZeros(weight)) / 2;
  }

  /** The inputs of each key that occurs, in the order of the keys. */
  static List<int[]> partition(IntStream inputs, IntUnaryOperator key) {
    Map<Integer, IntStream.Builder> parts = new TreeMap<>();
    inputs.forEach(
        input ->
            parts.computeIfAbsent(key.applyAsInt(input), unused -> IntStream.builder()).add(input));
    return parts.values().stream().map(part -> part.build().toArray()).toList();
  }
}
