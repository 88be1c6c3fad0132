package dev.winnow.jdbc.internal.scan;

import static java.util.Objects.requireNonNull;

import dev.winnow.internal.calls.ArgumentCodec;
import dev.winnow.internal.decide.Clues;
import dev.winnow.internal.decide.Groups;
import dev.winnow.internal.features.Features;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Gathers what the inputs are ranked by, and the groups of {@code per}. */
public final class ClueCollector {
  private final ScanShape shape;
  private final DoubleStream.Builder scores = DoubleStream.builder();
  private final Features.Builder features;
  private final Numbering groups = new Numbering();
  private final Numbering perGroups = new Numbering();

  public ClueCollector(ScanShape shape) {
    this.shape = shape;
    features = Features.builder(shape.featureNames());
  }

  /** Takes one input's {@link ScanRow#cells}. */
  public void add(List<@Nullable Object> cells) {
    int firstPer = shape.values().size() + shape.groups().size();
    int firstFeature = firstPer + shape.per().size();
    features.add(cells.subList(firstFeature, cells.size() - 1).toArray());
    if (shape.score() != null) {
      scores.add((Double) requireNonNull(cells.get(cells.size() - 1)));
    }
    groups.add(cells.subList(shape.values().size(), firstPer));
    perGroups.add(cells.subList(firstPer, firstFeature));
  }

  public Clues clues() {
    if (!shape.groups().isEmpty()) {
      return new Clues.Grouped(groups.build());
    }
    return shape.score() != null
        ? new Clues.Scored(scores.build().toArray())
        : new Clues.Learned(features.build());
  }

  List<List<@Nullable Object>> groupValues() {
    return groups.values;
  }

  Groups perGroups() {
    return perGroups.build();
  }

  /** Numbers tuples as they first come, byte for byte. */
  private static final class Numbering {
    private final Map<ByteBuffer, Integer> numbers = new HashMap<>();
    private final List<List<@Nullable Object>> values = new ArrayList<>();
    private final IntStream.Builder ofInput = IntStream.builder();

    void add(List<@Nullable Object> tuple) {
      if (!tuple.isEmpty()) {
        int number =
            numbers.computeIfAbsent(
                ByteBuffer.wrap(ArgumentCodec.encode(tuple)), unused -> values.size());
        if (number == values.size()) {
          values.add(new ArrayList<>(tuple));
        }
        ofInput.add(number);
      }
    }

    Groups build() {
      return new Groups(ofInput.build().toArray(), values.size());
    }
  }
}
