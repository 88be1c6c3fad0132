package dev.winnow.internal.estimate;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * What some inputs would add to each group in each scenario. An <em>entry</em> holds the amounts of
 * one listed row in one scenario, and a <em>share</em> is an input's entries in one group.
 */
public final class Listing {
  /**
   * One entry.
   *
   * @param row tells the input's listed rows apart. One may stand for many, if it was sure to be
   *     listed
   * @param chance that the row had of being listed
   */
  @SuppressWarnings("ArrayRecordComponent") // never compared
  public record Entry(int group, int row, int scenario, double chance, double[] amounts) {}

  private final int columns;
  private final int[] firstShare;
  private final int[] inputOfShare;
  private final int[] groupOfShare;
  private final int[] firstEntry;
  private final int[] rows;
  private final int[] scenarios;
  private final double[] chances;
  private final double[] amounts;
  private final int[][] sharesOfGroup;

  private Listing(Builder built, int groups) {
    columns = built.columns;
    firstShare = built.firstShare.add(built.shares).build().toArray();
    inputOfShare = built.inputOfShare.build().toArray();
    groupOfShare = built.groupOfShare.build().toArray();
    firstEntry = built.firstEntry.add(built.entries).build().toArray();
    rows = built.rows.build().toArray();
    scenarios = built.scenarios.build().toArray();
    chances = built.chances.build().toArray();
    amounts = built.amounts.build().toArray();
    int[] left = new int[groups];
    Arrays.stream(groupOfShare).forEach(group -> left[group]++);
    sharesOfGroup = Arrays.stream(left).mapToObj(int[]::new).toArray(int[][]::new);
    for (int share = groupOfShare.length - 1; share >= 0; share--) {
      sharesOfGroup[groupOfShare[share]][--left[groupOfShare[share]]] = share;
    }
  }

  public int inputs() {
    return firstShare.length - 1;
  }

  /** The inputs that may add to a group. */
  public IntStream inputsIn(int group) {
    return Arrays.stream(sharesOfGroup[group]).map(this::input);
  }

  int[] sharesOf(int group) {
    return sharesOfGroup[group];
  }

  int input(int share) {
    return inputOfShare[share];
  }

  int group(int share) {
    return groupOfShare[share];
  }

  /** The input's last share is the one before the next input's first. */
  int firstShare(int input) {
    return firstShare[input];
  }

  /** A share's entries follow each other, row by row. */
  int firstEntry(int share) {
    return firstEntry[share];
  }

  int row(int entry) {
    return rows[entry];
  }

  int scenario(int entry) {
    return scenarios[entry];
  }

  double chance(int entry) {
    return chances[entry];
  }

  double amount(int entry, int column) {
    return amounts[entry * columns + column];
  }

  boolean haveSameAmounts(int entry, int other) {
    return Arrays.equals(
        amounts,
        entry * columns,
        (entry + 1) * columns,
        amounts,
        other * columns,
        (other + 1) * columns);
  }

  /** Takes the inputs in the order of their numbers. */
  public static final class Builder {
    private static final Comparator<Entry> ORDER =
        Comparator.comparingInt(Entry::group)
            .thenComparingInt(Entry::row)
            .thenComparingInt(Entry::scenario);

    private final int columns;
    private final IntStream.Builder firstShare = IntStream.builder();
    private final IntStream.Builder inputOfShare = IntStream.builder();
    private final IntStream.Builder groupOfShare = IntStream.builder();
    private final IntStream.Builder firstEntry = IntStream.builder();
    private final IntStream.Builder rows = IntStream.builder();
    private final IntStream.Builder scenarios = IntStream.builder();
    private final DoubleStream.Builder chances = DoubleStream.builder();
    private final DoubleStream.Builder amounts = DoubleStream.builder();
    private int inputs;
    private int shares;
    private int entries;

    public Builder(int columns) {
      this.columns = columns;
    }

    /** An input with no entry serves only to learn from. */
    public Builder addInput(List<Entry> all) {
      firstShare.add(shares);
      int group = -1;
      for (Entry entry : all.size() < 2 ? all : all.stream().sorted(ORDER).toList()) {
        if (entry.group() != group) {
          group = entry.group();
          inputOfShare.add(inputs);
          groupOfShare.add(group);
          firstEntry.add(entries);
          shares++;
        }
        rows.add(entry.row());
        scenarios.add(entry.scenario());
        chances.add(entry.chance());
        Arrays.stream(entry.amounts()).forEach(amounts);
        entries++;
      }
      inputs++;
      return this;
    }

    public Listing build(int groups) {
      return new Listing(this, groups);
    }
  }
}
