package dev.winnow.internal.decide;

import dev.winnow.internal.RandomStreams;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;

/** The labels that a run holds. Every one was known at the start or came from the oracle. */
public final class Ledger {
  private final Candidates candidates;
  private final Oracle oracle;
  private final BitSet checked = new BitSet();
  private final BitSet matches = new BitSet();
  private long matchedRows;
  private int checkedCount;
  private int knownCount;

  private Ledger(Candidates candidates, Oracle oracle) {
    this.candidates = candidates;
    this.oracle = oracle;
  }

  public static Ledger withKnown(Candidates candidates, Oracle oracle) {
    Ledger ledger = new Ledger(candidates, oracle);
    for (int input = 0; input < candidates.size(); input++) {
      Verdict verdict = oracle.known(input);
      if (verdict != Verdict.UNKNOWN) {
        ledger.enter(input, verdict == Verdict.MATCH);
      }
    }
    ledger.knownCount = ledger.checkedCount;
    return ledger;
  }

  /** For a search whose course must not depend on what happens to be remembered. */
  public static Ledger empty(Candidates candidates, Oracle oracle) {
    return new Ledger(candidates, oracle);
  }

  /**
   * A stream that is independent of the known answers. With the seed alone, a second run would find
   * that the inputs left unknown are exactly those whose coins showed tails.
   */
  public UniformRandomProvider randomStream(long seed) {
    long state = RandomStreams.mix(seed);
    for (int input = 0; input < candidates.size(); input++) {
      if (oracle.known(input) != Verdict.UNKNOWN) {
        state = RandomStreams.mix(state + input + 1);
      }
    }
    return RandomStreams.of(state);
  }

  public Candidates candidates() {
    return candidates;
  }

  public Oracle oracle() {
    return oracle;
  }

  public void ask(Purpose purpose, int[] inputs) {
    int[] open = Arrays.stream(inputs).filter(input -> !checked.get(input)).toArray();
    if (open.length > 0) {
      boolean[] answers = oracle.ask(purpose, open);
      for (int i = 0; i < open.length; i++) {
        enter(open[i], answers[i]);
      }
    }
  }

  /** In one round of calls. */
  public void ask(Map<Purpose, int[]> inputs) {
    Map<Purpose, int[]> ordered = new TreeMap<>(inputs);
    oracle.callTogether(ordered);
    ordered.forEach(this::ask);
  }

  public void askAll(Purpose purpose) {
    int[] open = unchecked().toArray();
    oracle.forecast(open.length);
    ask(purpose, open);
  }

  public boolean isChecked(int input) {
    return checked.get(input);
  }

  public boolean isMatch(int input) {
    return matches.get(input);
  }

  public int checkedCount() {
    return checkedCount;
  }

  /**
   * The labels of this run's own choosing. Those known at the start may be of any one-sided kind.
   */
  public int askedCount() {
    return checkedCount - knownCount;
  }

  /** The inputs that have a label from an answer. */
  public BitSet answered() {
    BitSet answered = new BitSet();
    checked.stream().filter(oracle::needsAnswer).forEach(answered::set);
    return answered;
  }

  public int uncheckedCount() {
    return candidates.size() - checkedCount;
  }

  /** The rows of the checked matches. */
  public long matchedRows() {
    return matchedRows;
  }

  public IntStream unchecked() {
    return IntStream.range(0, candidates.size()).filter(input -> !checked.get(input));
  }

  /** Returns the checked matches, and those of the accepted inputs that were never checked. */
  public Decision decision(IntStream accepted, Guarantee guarantee, List<String> notes) {
    BitSet unchecked = new BitSet();
    accepted.filter(input -> !checked.get(input)).forEach(unchecked::set);
    BitSet returned = (BitSet) matches.clone();
    returned.or(unchecked);
    return new Decision(
        returned, unchecked, uncheckedCount() == 0 ? Guarantee.EXACT : guarantee, notes);
  }

  /**
   * The decision, if all is known already or a target of 0 lets everything be accepted or
   * discarded.
   */
  public Optional<Decision> decisionWithoutCalls(Accuracy accuracy) {
    return accuracy.recall() == 0 || accuracy.precision() == 0 || uncheckedCount() == 0
        ? Optional.of(
            decision(
                accuracy.recall() == 0 ? IntStream.empty() : unchecked(),
                Guarantee.ANY_DATA,
                List.of()))
        : Optional.empty();
  }

  private void enter(int input, boolean match) {
    if (!checked.get(input)) {
      checked.set(input);
      checkedCount++;
      matches.set(input, match);
      matchedRows += match ? candidates.weight(input) : 0;
    }
  }
}
