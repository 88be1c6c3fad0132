package dev.winnow.internal.audited;

import dev.winnow.internal.decide.Candidates;
import dev.winnow.internal.decide.Clues;
import dev.winnow.internal.decide.Ledger;
import dev.winnow.internal.decide.Oracle;
import dev.winnow.internal.decide.Purpose;
import dev.winnow.internal.decide.Verdict;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * One group's inputs as a filter of their own. What they are asked goes into the whole filter's
 * ledger.
 */
final class Slice implements Oracle {
  private final Ledger ledger;
  private final int[] inputs;
  private final long laterInputs;
  private final Verdict[] known;

  /** The later inputs are those of the groups that are still to come. */
  Slice(Ledger ledger, int[] inputs, long laterInputs) {
    this.ledger = ledger;
    this.inputs = inputs;
    this.laterInputs = laterInputs;
    known =
        Arrays.stream(inputs)
            .mapToObj(
                input ->
                    !ledger.isChecked(input)
                        ? Verdict.UNKNOWN
                        : ledger.isMatch(input) ? Verdict.MATCH : Verdict.NON_MATCH)
            .toArray(Verdict[]::new);
  }

  Candidates candidates(float[] chances) {
    return new Candidates(
        Arrays.stream(inputs).mapToLong(ledger.candidates()::weight).toArray(),
        new Clues.Scored(Arrays.stream(inputs).mapToDouble(input -> chances[input]).toArray()));
  }

  @Override
  public Verdict known(int input) {
    return known[input];
  }

  @Override
  public boolean needsAnswer(int input) {
    return ledger.oracle().needsAnswer(inputs[input]);
  }

  @Override
  public boolean[] ask(Purpose purpose, int[] asked) {
    int[] whole = inWhole(asked);
    ledger.ask(purpose, whole);
    boolean[] matches = new boolean[asked.length];
    IntStream.range(0, asked.length).forEach(i -> matches[i] = ledger.isMatch(whole[i]));
    return matches;
  }

  @Override
  public void callTogether(Map<Purpose, int[]> asked) {
    Map<Purpose, int[]> whole = new EnumMap<>(Purpose.class);
    asked.forEach((purpose, some) -> whole.put(purpose, inWhole(some)));
    ledger.ask(whole);
  }

  @Override
  public long calls() {
    return ledger.oracle().calls();
  }

  /** Later groups are expected to take the share of calls that those so far did. */
  @Override
  public void forecast(long furtherCalls) {
    double share =
        (double) (ledger.askedCount() + furtherCalls)
            / Math.max(1, ledger.askedCount() + ledger.uncheckedCount() - laterInputs);
    ledger.oracle().forecast(furtherCalls + Math.round(Math.min(1, share) * laterInputs));
  }

  private int[] inWhole(int[] own) {
    return Arrays.stream(own).map(input -> inputs[input]).toArray();
  }
}
