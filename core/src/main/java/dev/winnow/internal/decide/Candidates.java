package dev.winnow.internal.decide;

import java.util.Arrays;
import java.util.BitSet;
import org.apache.commons.numbers.core.ArithmeticUtils;

/**
 * The distinct inputs of one filter, numbered from 0 in an order that does not depend on the
 * backend's row order. It may follow a key, so it is not random.
 */
public final class Candidates {
  private final long[] weights;
  private final Clues clues;

  /** Takes over the array, which holds the number of rows that share each input. */
  public Candidates(long[] weights, Clues clues) {
    this.weights = weights;
    this.clues = clues;
  }

  public int size() {
    return weights.length;
  }

  public long weight(int input) {
    return weights[input];
  }

  public Candidates with(Clues others) {
    return new Candidates(weights, others);
  }

  public Clues clues() {
    return clues;
  }

  /**
   * With the weights divided by their common factor, which changes neither precision nor recall.
   */
  public Candidates inLowestTerms() {
    long factor = Arrays.stream(weights).reduce(0, ArithmeticUtils::gcd);
    return factor <= 1
        ? this
        : new Candidates(Arrays.stream(weights).map(weight -> weight / factor).toArray(), clues);
  }

  public long rows() {
    return Arrays.stream(weights).sum();
  }

  public long rows(BitSet inputs) {
    return inputs.stream().mapToLong(this::weight).sum();
  }
}
