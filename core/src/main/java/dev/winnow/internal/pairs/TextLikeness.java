package dev.winnow.internal.pairs;

import dev.winnow.internal.RandomStreams;
import dev.winnow.internal.ranking.Order;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The cosine of two texts' runs of three and four letters, each weighted by its rarity. Letter
 * case, accents and punctuation do not count, so {@code KX-TG1032} is {@code kxtg1032}.
 */
final class TextLikeness implements Likeness {
  private static final int BUCKETS = 1 << 20;

  /**
   * A search follows a row's rarest runs to this many rows, so that its time does not grow with the
   * table.
   */
  private static final int MOST_VISITS = 3000;

  private final int leftRows;

  /** Each row's runs that both tables have, numbered from the rarest. */
  private final int[][] runs;

  private final float[] squaredWeights;
  private final float[] inverseLengths;
  private final float[] aimedWeights;
  private int aimed = -1;

  /** For each run, the rows that have it, in their order. Made for the first search. */
  private int[][] holders = new int[0][];

  private float[] sums = new float[0];

  TextLikeness(List<String> left, List<String> right) {
    leftRows = left.size();
    runs =
        Stream.concat(left.stream(), right.stream())
            .map(TextLikeness::runsOf)
            .toArray(int[][]::new);
    int[] counts = new int[BUCKETS];
    BitSet onLeft = new BitSet();
    BitSet shared = new BitSet();
    for (int row = 0; row < runs.length; row++) {
      for (int run : runs[row]) {
        counts[run]++;
        if (row < leftRows) {
          onLeft.set(run);
        } else if (onLeft.get(run)) {
          shared.set(run);
        }
      }
    }
    int[] rarestFirst =
        Order.descending(shared.stream().toArray(), run -> runs.length - counts[run]);
    int[] numbers = new int[BUCKETS];
    squaredWeights = new float[rarestFirst.length];
    for (int number = 0; number < rarestFirst.length; number++) {
      numbers[rarestFirst[number]] = number;
      squaredWeights[number] = (float) squaredWeight(counts[rarestFirst[number]]);
    }
    inverseLengths = new float[runs.length];
    for (int row = 0; row < runs.length; row++) {
      inverseLengths[row] =
          (float)
              (1
                  / Math.sqrt(
                      1e-6
                          + Arrays.stream(runs[row])
                              .mapToDouble(run -> squaredWeight(counts[run]))
                              .sum()));
      runs[row] =
          Arrays.stream(runs[row]).filter(shared::get).map(run -> numbers[run]).sorted().toArray();
    }
    aimedWeights = new float[rarestFirst.length];
  }

  @Override
  public IntToDoubleFunction to(int row) {
    if (row != aimed) {
      aimAt(row);
    }
    return other -> {
      double sum = 0;
      for (int run : runs[other]) {
        sum += aimedWeights[run];
      }
      return sum * (inverseLengths[row] * inverseLengths[other]);
    };
  }

  @Override
  public int[] near(int row, int count) {
    if (sums.length == 0) {
      index();
    }
    IntStream.Builder met = IntStream.builder();
    long visits = Math.max(MOST_VISITS, 10L * count);
    for (int i = 0; i < runs[row].length && visits > 0; i++) {
      int[] rows = holders[runs[row][i]];
      int found = Arrays.binarySearch(rows, leftRows);
      int firstRight = found < 0 ? -found - 1 : found;
      int end = row < leftRows ? rows.length : firstRight;
      for (int place = row < leftRows ? firstRight : 0; place < end && visits-- > 0; place++) {
        if (sums[rows[place]] == 0) {
          met.add(rows[place]);
        }
        sums[rows[place]] += squaredWeights[runs[row][i]];
      }
    }
    Best best = new Best(count);
    met.build()
        .forEach(
            other -> {
              best.offer(other, sums[other] * inverseLengths[other]);
              sums[other] = 0;
            });
    return best.rows();
  }

  private void aimAt(int row) {
    for (int run : aimed < 0 ? new int[0] : runs[aimed]) {
      aimedWeights[run] = 0;
    }
    aimed = row;
    for (int run : runs[row]) {
      aimedWeights[run] = squaredWeights[run];
    }
  }

  private void index() {
    sums = new float[runs.length];
    int[] counts = new int[squaredWeights.length];
    Arrays.stream(runs).flatMapToInt(Arrays::stream).forEach(run -> counts[run]++);
    holders = Arrays.stream(counts).mapToObj(int[]::new).toArray(int[][]::new);
    for (int row = runs.length - 1; row >= 0; row--) {
      for (int run : runs[row]) {
        holders[run][--counts[run]] = row;
      }
    }
  }

  private double squaredWeight(int rows) {
    double weight = Math.log((runs.length + 1.0) / rows);
    return weight * weight;
  }

  private static int[] runsOf(String text) {
    StringBuilder plain = new StringBuilder(" ");
    Normalizer.normalize(text + " ", Normalizer.Form.NFKD)
        .chars()
        .forEach(
            c -> {
              if (Character.isLetterOrDigit(c)) {
                plain.append((char) Character.toLowerCase(c));
              } else if (Character.isWhitespace(c) && plain.charAt(plain.length() - 1) != ' ') {
                plain.append(' ');
              }
            });
    int[] runs = new int[2 * plain.length()];
    int count = 0;
    for (int from = 0; from < plain.length(); from++) {
      long run = 0;
      for (int length = 1; length <= 4 && from + length <= plain.length(); length++) {
        run = run << Character.SIZE | plain.charAt(from + length - 1);
        // Two ideographs say as much as a word.
        if (length == 3 || length == (Character.isIdeographic(plain.charAt(from)) ? 2 : 4)) {
          runs[count++] = (int) RandomStreams.mix(run) & (BUCKETS - 1);
        }
      }
    }
    Arrays.sort(runs, 0, count);
    return IntStream.range(0, count)
        .filter(i -> i == 0 || runs[i] != runs[i - 1])
        .map(i -> runs[i])
        .toArray();
  }
}
