package dev.winnow.internal.condition;

import dev.winnow.internal.decide.Oracle;
import dev.winnow.internal.decide.Purpose;
import dev.winnow.internal.decide.Verdict;
import java.util.Arrays;

/**
 * Stops paying at a number of calls, for a search that returns only checked matches. Past the cap
 * it finds no match, so the search comes back short; {@link #isSpent} tells that from a true end.
 */
public final class CappedOracle implements Oracle {
  private final Oracle oracle;
  private final long cap;
  private boolean spent;

  public CappedOracle(Oracle oracle, long cap) {
    this.oracle = oracle;
    this.cap = cap;
  }

  public boolean isSpent() {
    return spent;
  }

  @Override
  public Verdict known(int input) {
    return oracle.known(input);
  }

  @Override
  public boolean needsAnswer(int input) {
    return oracle.needsAnswer(input);
  }

  @Override
  public boolean[] ask(Purpose purpose, int[] inputs) {
    boolean[] matches = new boolean[inputs.length];
    int from = 0;
    while (from < inputs.length && !spent) {
      long affordable = oracle.affordable(cap);
      int to = from;
      while (to < inputs.length && (known(inputs[to]) != Verdict.UNKNOWN || affordable-- > 0)) {
        to++;
      }
      boolean[] answers = oracle.ask(purpose, Arrays.copyOfRange(inputs, from, to));
      System.arraycopy(answers, 0, matches, from, answers.length);
      spent = to == from;
      from = to;
    }
    return matches;
  }

  @Override
  public long calls() {
    return oracle.calls();
  }

  @Override
  public int mostCallsPerInput() {
    return oracle.mostCallsPerInput();
  }

  @Override
  public void forecast(long furtherCalls) {
    oracle.forecast(Math.min(furtherCalls, cap - oracle.calls()));
  }
}
