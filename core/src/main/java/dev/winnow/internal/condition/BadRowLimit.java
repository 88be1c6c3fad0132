package dev.winnow.internal.condition;

import dev.winnow.internal.WinnowException;
import dev.winnow.internal.calls.DeclaredFunction;
import dev.winnow.internal.calls.Meter;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.ToLongFunction;

/**
 * Fails a statement once more than a fifth of a predicate's inputs are bad rows. The inputs met so
 * far cannot show that, since a ranking or an ORDER BY may put all bad rows first, and a rerun asks
 * for no others. So when they look bad, a small random sample of all inputs decides.
 */
final class BadRowLimit {
  private static final int ONE_IN = 5;

  /** So many pass whatever their share, which says little in a tiny table. */
  private static final int ALWAYS_ALLOWED = 5;

  private static final int FIRST_LOOK = 20;

  /** More than 6 of 30 are bad with chance 0.0006 at a true share of 5%, and 0.9993 at 50%. */
  private static final int SAMPLE = 30;

  private static final int SAMPLE_ROUND = 10;

  private final Inputs inputs;
  private final BitSet needingNoAnswer;
  private final Meter meter;
  private long nextLook = FIRST_LOOK;

  BadRowLimit(Inputs inputs, BitSet needingNoAnswer, Meter meter) {
    this.inputs = inputs;
    this.needingNoAnswer = needingNoAnswer;
    this.meter = meter;
  }

  /** The further bad rows after which calls must pause for {@link #enforce}. */
  long untilNextLook(int bad) {
    return Math.max(1, Math.min(nextLook, mostAllowed() + 1L) - bad);
  }

  /**
   * Throws if there are too many bad rows.
   *
   * @param met the inputs that were decided, with remembered answers or bad rows too
   * @param countBad decides some inputs, and says how many of them are bad
   */
  void enforce(List<DeclaredFunction> functions, int bad, int met, ToLongFunction<int[]> countBad) {
    boolean nothingWorks =
        bad > 1
            && bad >= size()
            && functions.stream().noneMatch(DeclaredFunction::remembersAnything);
    if (bad > mostAllowed() || nothingWorks) {
      throw tooMany(functions, String.format(Locale.ROOT, "%,d of %,d inputs", bad, size()));
    }
    if (bad < nextLook) {
      return;
    }
    if (bad > met / ONE_IN) {
      checkSample(functions, countBad);
      nextLook = Long.MAX_VALUE;
    } else {
      nextLook = bad + Math.max(FIRST_LOOK, bad / 4L);
    }
  }

  /** The seed is fixed, so that a rerun finds the sample's answers remembered. */
  private void checkSample(List<DeclaredFunction> functions, ToLongFunction<int[]> countBad) {
    int[] sample =
        new SplittableRandom(0)
            .ints(0, inputs.size())
            .filter(input -> !needingNoAnswer.get(input))
            .distinct()
            .limit(Math.min(SAMPLE, size()))
            .toArray();
    long bad = 0;
    for (int from = 0; from < sample.length && (from == 0 || bad > 0); from += SAMPLE_ROUND) {
      int to = Math.min(sample.length, from + SAMPLE_ROUND);
      bad += countBad.applyAsLong(Arrays.copyOfRange(sample, from, to));
      if (bad > sample.length / ONE_IN) {
        throw tooMany(functions, bad + " of " + to + " inputs picked at random");
      }
    }
  }

  private int mostAllowed() {
    return Math.max(ALWAYS_ALLOWED, size() / ONE_IN);
  }

  private int size() {
    return inputs.size() - needingNoAnswer.cardinality();
  }

  private WinnowException tooMany(List<DeclaredFunction> functions, String howMany) {
    return meter
        .badRowList()
        .failOnLast(
            functions, howMany + " are bad rows, and onBadRow: skip allows a fifth at most");
  }
}
