package dev.winnow.internal.audited;

import dev.winnow.internal.decide.Candidates;
import dev.winnow.internal.decide.Ledger;
import dev.winnow.internal.decide.Verdict;
import dev.winnow.internal.ranking.Order;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Where a run that trusts its ranking stops. The <em>dry stretch</em> is the last two thirds of the
 * ranks before it. It is assumed that the unchecked inputs beyond hold no more matching rows than
 * that stretch does.
 */
final class Horizon {
  static final Horizon NONE = new Horizon(new int[0], new BitSet(), 0);

  /**
   * The horizon lies this many times as deep as the stretch starts, and at least at the least
   * depth.
   */
  private static final int REACH = 3;

  private static final int LEAST_DEPTH = 400;

  /** The stretch starts where no more matches are left than may be missed, or else this many. */
  private static final double LEAST_DRY = 0.5;

  /**
   * Such a stretch would only just do, so it starts up to this much deeper, until this share is
   * left.
   */
  private static final double DEEPER = 1.15;

  private static final double DRIER = 0.4;

  /**
   * An input with this many times the mean weight could break the promise alone, and so is audited.
   */
  private static final double HEAVY = 10;

  private final int[] stretch;
  private final BitSet beyond;
  private final long calledBeyond;

  private Horizon(int[] stretch, BitSet beyond, long calledBeyond) {
    this.calledBeyond = calledBeyond;
    this.stretch = stretch;
    this.beyond = beyond;
  }

  /** Empty if the ranking does not expect to run dry before the inputs end. */
  static Optional<Horizon> of(
      Ledger ledger, float[] chances, int[] tieOrder, double recall, Reliance reliance) {
    Candidates candidates = ledger.candidates();
    int[] order = Order.descending(tieOrder, input -> chances[input]);
    double[] below = new double[order.length + 1];
    for (int rank = order.length - 1; rank >= 0; rank--) {
      int input = order[rank];
      double chance = !ledger.isChecked(input) ? chances[input] : ledger.isMatch(input) ? 1 : 0;
      below[rank] = below[rank + 1] + chance * candidates.weight(input);
    }
    double dry = Math.max(LEAST_DRY, below[0] * (1 - recall) / recall);
    int first = firstDry(below, dry);
    int start = Math.min(firstDry(below, DRIER * dry), (int) (DEEPER * first));
    if ((long) REACH * start >= order.length) {
      return reliance == Reliance.NEAREST
          ? Optional.of(
              new Horizon(
                  Arrays.copyOfRange(order, order.length / REACH, order.length), new BitSet(), 0))
          : Optional.empty();
    }
    double heavy = HEAVY * candidates.rows() / order.length;
    BitSet beyond = new BitSet();
    Arrays.stream(order, REACH * start, order.length)
        .filter(input -> !ledger.isChecked(input) && candidates.weight(input) < heavy)
        .forEach(beyond::set);
    long called =
        Arrays.stream(order, REACH * start, order.length)
            .filter(
                input -> ledger.isChecked(input) && ledger.oracle().known(input) == Verdict.UNKNOWN)
            .count();
    return Optional.of(
        new Horizon(Arrays.copyOfRange(order, start, REACH * start), beyond, called));
  }

  IntStream beyond() {
    return beyond.stream();
  }

  private static int firstDry(double[] below, double matches) {
    int start = LEAST_DEPTH / REACH;
    while ((long) REACH * start < below.length
        && (below[start] > matches || 2 * below[REACH * start] > below[start])) {
      start++;
    }
    return start;
  }

  /** Whether no listed input lies beyond it. */
  boolean isAtEnd() {
    return beyond.isEmpty();
  }

  boolean isAssumed() {
    return stretch.length > 0;
  }

  /**
   * The longest top of a list that holds nothing of the stretch, whose matches the bottom must
   * bound.
   */
  int longestTop(int[] order) {
    BitSet inStretch = new BitSet();
    Arrays.stream(stretch).forEach(inStretch::set);
    return (int) Arrays.stream(order).takeWhile(input -> !inStretch.get(input)).count();
  }

  boolean isBeyond(int input) {
    return beyond.get(input);
  }

  /** The inputs beyond that the run had called when it was drawn. */
  long calledBeyond() {
    return calledBeyond;
  }

  /**
   * The most matching rows beyond, if the assumption holds and the stretch hides at most so many.
   */
  long mostBeyond(Ledger ledger, long hidden) {
    return rows(ledger, ledger::isMatch)
        + Math.min(hidden, rows(ledger, input -> !ledger.isChecked(input)));
  }

  /** What a plan should set aside for the matches that the stretch has shown, and will show. */
  Plan.Assumed forecast(Ledger ledger, Prediction prediction) {
    double unseen =
        Arrays.stream(stretch)
            .filter(input -> !ledger.isChecked(input))
            .mapToDouble(
                input ->
                    prediction.chanceOf(Verdict.MATCH, input) * ledger.candidates().weight(input))
            .sum();
    return new Plan.Assumed(rows(ledger, ledger::isMatch) + unseen / 2, isAssumed() ? 2 : 1);
  }

  private long rows(Ledger ledger, IntPredicate counts) {
    return Arrays.stream(stretch).filter(counts).mapToLong(ledger.candidates()::weight).sum();
  }
}
