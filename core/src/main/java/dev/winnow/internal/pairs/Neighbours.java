package dev.winnow.internal.pairs;

import dev.winnow.internal.RandomStreams;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Lists each row's nearest rows in the other table, and lists more where those were too few. */
public final class Neighbours {
  private static final int FIRST_COUNT = 8;
  private static final int GROWTH = 4;

  /**
   * A search gives this many candidates for each neighbour, and those are then measured exactly.
   */
  private static final int CANDIDATES = 3;

  /** Hears of each row of a join, by the row that it has of each table. */
  @FunctionalInterface
  public interface PairVisitor {
    void visit(int left, int right);
  }

  /**
   * The pairs, in the order of their left and then their right rows.
   *
   * @param visits how often each was visited; nothing for a search
   */
  @SuppressWarnings("ArrayRecordComponent") // never compared
  public record Listed(Pairs pairs, long[] visits) {}

  private final Comparison comparison;
  private final int leftRows;
  private final int[] wanted;

  /** The rows that may have further neighbours than were last listed. */
  private final BitSet cut = new BitSet();

  public Neighbours(Comparison comparison) {
    this.comparison = comparison;
    leftRows = comparison.leftRows();
    wanted = new int[leftRows + comparison.rightRows()];
    Arrays.setAll(wanted, row -> Math.min(FIRST_COUNT, others(row)));
  }

  /** At least as many as the next list will have. */
  public long mostPairs() {
    return Math.min(
        (long) leftRows * comparison.rightRows(),
        comparison.views().size() * Arrays.stream(wanted).asLongStream().sum());
  }

  /** Whether the last list was of all pairs. */
  public boolean areAllListed() {
    return cut.nextSetBit(leftRows) < 0 || cut.nextSetBit(0) >= leftRows;
  }

  /**
   * For tables of which every row is paired with every other. The check may throw, to stop the
   * search.
   */
  public Listed search(Runnable check) {
    LongStream.Builder found = LongStream.builder();
    for (List<Likeness> view : comparison.views()) {
      for (int row = 0; row < wanted.length; row++) {
        check.run();
        cut.set(row, wanted[row] < others(row));
        Best best = new Best(wanted[row], row);
        IntToDoubleFunction likeness = likeness(view, row);
        candidates(view, row)
            .forEach(other -> best.offer(other, (float) likeness.applyAsDouble(other)));
        for (int other : best.rows()) {
          found.add(number(row, other));
        }
      }
    }
    return new Listed(pairsOf(distinct(found)), new long[0]);
  }

  /** For a join that allows only some pairs, which the source goes through. */
  public Listed among(Consumer<PairVisitor> source) {
    List<List<Likeness>> views = comparison.views();
    List<Best[]> lists =
        views.stream()
            .map(
                view ->
                    IntStream.range(0, wanted.length)
                        .mapToObj(row -> new Best(wanted[row], row))
                        .toArray(Best[]::new))
            .toList();
    source.accept(
        (left, right) -> {
          for (int view = 0; view < views.size(); view++) {
            float score = (float) likeness(views.get(view), left).applyAsDouble(leftRows + right);
            lists.get(view)[left].offer(leftRows + right, score);
            lists.get(view)[leftRows + right].offer(left, score);
          }
        });
    LongStream.Builder found = LongStream.builder();
    forEach(lists, (number, visits) -> found.add(number));
    long[] numbers = distinct(found);
    long[] counts = new long[numbers.length];
    forEach(lists, (number, visits) -> counts[Arrays.binarySearch(numbers, number)] = visits);
    IntStream.range(0, wanted.length)
        .forEach(row -> cut.set(row, lists.get(0)[row].isFull() && wanted[row] < others(row)));
    return new Listed(pairsOf(numbers), counts);
  }

  public void widenAll() {
    cut.stream().forEach(this::widen);
  }

  /**
   * A row whose neighbours mostly pass may have further matches. A pair is missing only if both its
   * rows are such, so this lists more, and says so, only if both tables have one.
   */
  public boolean widenWhereMostPass(Pairs pairs, BitSet passed) {
    int[] counts = new int[wanted.length];
    passed.stream()
        .forEach(
            pair -> {
              counts[pairs.left()[pair]]++;
              counts[leftRows + pairs.right()[pair]]++;
            });
    int[] crowded = cut.stream().filter(row -> 2 * counts[row] > wanted[row]).toArray();
    boolean mayMiss =
        crowded.length > 0 && crowded[0] < leftRows && crowded[crowded.length - 1] >= leftRows;
    if (mayMiss) {
      Arrays.stream(crowded).forEach(this::widen);
    }
    return mayMiss;
  }

  private void widen(int row) {
    wanted[row] = (int) Math.min(others(row), (long) GROWTH * wanted[row]);
  }

  private int others(int row) {
    return row < leftRows ? wanted.length - leftRows : leftRows;
  }

  /**
   * A row that resembles too few others is filled up with any, so that the labels can show if
   * likeness is no guide.
   */
  private IntStream candidates(List<Likeness> view, int row) {
    int first = row < leftRows ? leftRows : 0;
    long start = Math.floorMod(RandomStreams.mix(row), Math.max(1, others(row)));
    IntStream filling =
        IntStream.range(0, wanted[row]).map(i -> first + (int) ((start + i) % others(row)));
    return wanted[row] == others(row)
        ? filling
        : IntStream.concat(
            view.stream()
                .flatMapToInt(
                    likeness -> Arrays.stream(likeness.near(row, CANDIDATES * wanted[row]))),
            filling);
  }

  private static IntToDoubleFunction likeness(List<Likeness> view, int row) {
    IntToDoubleFunction sum = other -> 0;
    for (Likeness each : view) {
      IntToDoubleFunction before = sum;
      IntToDoubleFunction own = each.to(row);
      sum = other -> before.applyAsDouble(other) + own.applyAsDouble(other);
    }
    return sum;
  }

  private void forEach(List<Best[]> lists, BiConsumer<Long, Long> action) {
    for (Best[] ofView : lists) {
      for (int row = 0; row < ofView.length; row++) {
        int[] others = ofView[row].rows();
        for (int place = 0; place < others.length; place++) {
          action.accept(number(row, others[place]), ofView[row].timesOffered(place));
        }
      }
    }
  }

  private long number(int row, int other) {
    return (long) Math.min(row, other) << Integer.SIZE | (Math.max(row, other) - leftRows);
  }

  private static long[] distinct(LongStream.Builder numbers) {
    long[] sorted = numbers.build().sorted().toArray();
    return IntStream.range(0, sorted.length)
        .filter(i -> i == 0 || sorted[i] != sorted[i - 1])
        .mapToLong(i -> sorted[i])
        .toArray();
  }

  private Pairs pairsOf(long[] numbers) {
    return new Pairs(
        Arrays.stream(numbers).mapToInt(number -> (int) (number >>> Integer.SIZE)).toArray(),
        Arrays.stream(numbers).mapToInt(number -> (int) number).toArray(),
        leftRows,
        wanted.length - leftRows);
  }
}
