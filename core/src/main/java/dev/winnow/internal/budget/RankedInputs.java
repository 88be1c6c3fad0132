package dev.winnow.internal.budget;

import dev.winnow.internal.decide.Candidates;
import dev.winnow.internal.decide.Ledger;
import dev.winnow.internal.ranking.ExpectedMatches;
import dev.winnow.internal.ranking.Learner;
import dev.winnow.internal.ranking.LogisticModel;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The unchecked inputs from the safest to accept to the safest to discard, with what the ranking
 * predicts of every stretch. Places are fractional, and count inputs from the top.
 */
final class RankedInputs {
  private static final double[] PIVOTS = {0.5, 0.05, 0.25, 0.75, 1.1};

  private static final int KNOTS_PER_DOUBLING = 12;
  private static final int MOST_EVEN_KNOTS = 300;

  /** The share of the matches that may lie anywhere, whatever the ranking says. */
  private static final double STRAY_SHARE = 0.01;

  /** Of the rarer kind. */
  private static final double LABELS_FOR_HALF_TRUST = 4;

  private final int[] order;
  private final double[] places;
  private final double[] rows;
  private final double[] matches;
  private final double[] errors;
  private final double knownMatches;

  /**
   * Orders the inputs by the rows that a wrong decision would cost, which puts heavy ones in the
   * middle.
   *
   * @param pivot the chance above which an input is on the side of those to accept
   * @param shuffled the inputs to consider, in the order that breaks ties
   */
  private RankedInputs(Ledger ledger, float[] chances, double pivot, int[] shuffled) {
    Candidates candidates = ledger.candidates();
    order = sort(ledger, chances, pivot, shuffled);
    knownMatches = (double) ledger.matchedRows();

    places = knots(order.length);
    rows = new double[places.length];
    matches = new double[places.length];
    for (int knot = 1; knot < places.length; knot++) {
      rows[knot] = rows[knot - 1];
      matches[knot] = matches[knot - 1];
      for (int i = (int) places[knot - 1]; i < places[knot]; i++) {
        rows[knot] += candidates.weight(order[i]);
        matches[knot] += candidates.weight(order[i]) * (double) chances[order[i]];
      }
    }
    double strayChance = ExpectedMatches.of(ledger, chances).strayChance(STRAY_SHARE);
    Arrays.setAll(
        matches,
        knot ->
            (1 - strayChance) * (1 - STRAY_SHARE / 2) * matches[knot] + strayChance * rows[knot]);
    errors =
        IntStream.range(0, rows.length).mapToDouble(knot -> rows[knot] - matches[knot]).toArray();
  }

  /** The ways to order the unchecked inputs. With equal weights they are all the same. */
  static Stream<RankedInputs> all(Ledger ledger, Learner learner) {
    Candidates candidates = ledger.candidates();
    boolean weighted =
        IntStream.range(0, candidates.size())
            .anyMatch(input -> candidates.weight(input) != candidates.weight(0));
    long matches = ledger.answered().stream().filter(ledger::isMatch).count();
    float[] chances =
        doubted(learner.chances(), Math.min(matches, ledger.answered().cardinality() - matches));
    return Arrays.stream(PIVOTS)
        .limit(weighted ? PIVOTS.length : 1)
        .mapToObj(pivot -> new RankedInputs(ledger, chances, pivot, learner.tieOrder()));
  }

  /** The inputs that a ranking of few labels puts first are those that it overrates most. */
  private static float[] doubted(float[] chances, long rarerLabels) {
    double usual =
        logOdds(
            IntStream.range(0, chances.length).mapToDouble(i -> chances[i]).average().orElse(0.5));
    double trust = (rarerLabels + 1) / (rarerLabels + 1 + LABELS_FOR_HALF_TRUST);
    float[] doubted = new float[chances.length];
    for (int input = 0; input < chances.length; input++) {
      doubted[input] =
          (float) LogisticModel.chance(usual + trust * (logOdds(chances[input]) - usual));
    }
    return doubted;
  }

  private static double logOdds(double chance) {
    return Math.log(chance / (1 - chance));
  }

  int size() {
    return order.length;
  }

  int[] inputs(int from, int to) {
    return Arrays.copyOfRange(order, from, to);
  }

  double knownMatches() {
    return knownMatches;
  }

  double rowsAbove(double place) {
    return interpolate(places, rows, place);
  }

  double matchesAbove(double place) {
    return interpolate(places, matches, place);
  }

  double errorsAbove(double place) {
    return interpolate(places, errors, place);
  }

  double placeWithRowsAbove(double count) {
    return interpolate(rows, places, count);
  }

  private static int[] sort(Ledger ledger, float[] chances, double pivot, int[] shuffled) {
    long[] keys = new long[ledger.uncheckedCount()];
    int count = 0;
    for (int i = 0; i < shuffled.length; i++) {
      int input = shuffled[i];
      if (!ledger.isChecked(input)) {
        double chance = chances[input];
        float stake =
            (float) (ledger.candidates().weight(input) * (chance >= pivot ? 1 - chance : chance));
        int bits = Float.floatToIntBits(stake); // ordered like the stake, as that is not negative
        keys[count++] =
            (long) (chance >= pivot ? bits - Integer.MAX_VALUE : Integer.MAX_VALUE - bits) << 32
                | i;
      }
    }
    Arrays.sort(keys, 0, count);
    return Arrays.stream(keys, 0, count).mapToInt(key -> shuffled[(int) key]).toArray();
  }

  /** Dense at the top, where rare matches are. */
  private static double[] knots(int size) {
    DoubleStream.Builder knots = DoubleStream.builder();
    for (int place = 0;
        place < size;
        place += Math.max(1, Math.min(place / KNOTS_PER_DOUBLING, size / MOST_EVEN_KNOTS))) {
      knots.add(place);
    }
    return knots.add(size).build().toArray();
  }

  private static double interpolate(double[] xs, double[] ys, double x) {
    if (x <= 0 || x >= xs[xs.length - 1]) {
      return x <= 0 ? 0 : ys[ys.length - 1];
    }
    int low = 0;
    int high = xs.length - 1;
    while (high - low > 1) {
      int middle = (low + high) >>> 1;
      if (xs[middle] <= x) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return ys[low] + (ys[high] - ys[low]) * (x - xs[low]) / (xs[high] - xs[low]);
  }
}
