package dev.winnow.jdbc.internal.scan;

import static java.util.Objects.requireNonNull;

import dev.winnow.internal.calls.ArgumentCodec;
import dev.winnow.internal.decide.Clues;
import dev.winnow.internal.decide.Groups;
import dev.winnow.internal.pairs.Pairs;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Gathers what the inputs are ranked by, and the groups of {@code per}. */
public final class ClueCollector implements AutoCloseable {
  /**
   * A join with more rows in a table is by a key, and comparing their texts would take much memory
   * for little.
   */
  private static final int MOST_COMPARED = 100_000;

  private final ScanShape shape;
  private final DoubleStream.Builder scores = DoubleStream.builder();
  private final Map<JoinSide, TableClues> tables = new EnumMap<>(JoinSide.class);
  private final Map<JoinSide, SideRows> sides = new EnumMap<>(JoinSide.class);
  private final Numbering groups = new Numbering();
  private final Numbering perGroups = new Numbering();

  public ClueCollector(ScanShape shape, boolean mayEmbed) {
    this(shape, mayEmbed, 0);
  }

  /** Keeps what to compare the inputs by, if they are no more than these. */
  ClueCollector(ScanShape shape, boolean mayEmbed, int mostCompared) {
    this.shape = shape;
    for (JoinSide side :
        shape.rankedBy().join() == null ? List.of(JoinSide.NEITHER) : List.of(JoinSide.values())) {
      TableClues table =
          new TableClues(
              shape.rankedBy().columns().stream().filter(column -> column.side() == side).toList(),
              mayEmbed,
              side == JoinSide.NEITHER ? mostCompared : MOST_COMPARED);
      tables.put(side, table);
      if (side != JoinSide.NEITHER) {
        sides.put(side, new SideRows(table));
      }
    }
  }

  /** Takes one input's {@link ScanRow#cells}. */
  public void add(List<@Nullable Object> cells) {
    int firstPer = shape.values().size() + shape.groups().size();
    List<@Nullable Object> columns =
        cells.subList(cells.size() - 1 - shape.rankedBy().columns().size(), cells.size() - 1);
    table(JoinSide.NEITHER).add(sides.isEmpty() ? columns : of(JoinSide.NEITHER, columns));
    sides.forEach((side, rows) -> rows.add(of(side, columns)));
    if (shape.score() != null) {
      scores.add((Double) requireNonNull(cells.get(cells.size() - 1)));
    }
    groups.add(cells.subList(shape.values().size(), firstPer));
    perGroups.add(cells.subList(firstPer, firstPer + shape.per().size()));
  }

  /** Closing the result closes all that this holds. */
  public ScannedClues clues() {
    if (!shape.groups().isEmpty()) {
      return ScannedClues.of(new Clues.Grouped(groups.build()));
    }
    if (shape.score() != null) {
      return ScannedClues.of(new Clues.Scored(scores.build().toArray()));
    }
    return sides.isEmpty()
        ? ScannedClues.of(table(JoinSide.NEITHER))
        : ScannedClues.ofPairs(
            tables,
            ScannedClues.compare(table(JoinSide.LEFT), table(JoinSide.RIGHT)),
            new Pairs(
                requireNonNull(sides.get(JoinSide.LEFT)).rowOfPair(),
                requireNonNull(sides.get(JoinSide.RIGHT)).rowOfPair(),
                table(JoinSide.LEFT).size(),
                table(JoinSide.RIGHT).size()));
  }

  @Override
  public void close() {
    tables.values().forEach(TableClues::close);
  }

  List<List<@Nullable Object>> groupValues() {
    return groups.values;
  }

  Groups perGroups() {
    return perGroups.build();
  }

  private TableClues table(JoinSide side) {
    return requireNonNull(tables.get(side));
  }

  private List<@Nullable Object> of(JoinSide side, List<@Nullable Object> cells) {
    List<@Nullable Object> own = new ArrayList<>(cells.size());
    for (int i = 0; i < cells.size(); i++) {
      if (shape.rankedBy().columns().get(i).side() == side) {
        own.add(cells.get(i));
      }
    }
    return own;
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
