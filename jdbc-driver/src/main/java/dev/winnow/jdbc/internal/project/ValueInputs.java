package dev.winnow.jdbc.internal.project;

import dev.winnow.internal.calls.Meter;
import dev.winnow.internal.condition.Condition;
import dev.winnow.internal.condition.Evaluation;
import dev.winnow.internal.decide.Oracle;
import dev.winnow.internal.decide.Purpose;
import dev.winnow.internal.decide.Verdict;
import dev.winnow.jdbc.internal.operator.KeptAnswers;
import dev.winnow.jdbc.internal.scan.FullScan;
import java.util.Arrays;
import java.util.Set;
import java.util.stream.IntStream;

/** A value's inputs as one scan found them, and the way to their answers. */
final class ValueInputs implements AutoCloseable {
  /** Between rounds, the answers so far are checked. */
  private static final int ROUND = 4096;

  private final FullScan scan;
  private final KeptAnswers answers;

  private ValueInputs(FullScan scan, KeptAnswers answers) {
    this.scan = scan;
    this.answers = answers;
  }

  static ValueInputs of(FullScan scan, Condition.CallSite site, Meter meter) {
    return new ValueInputs(scan, KeptAnswers.recalling(site, scan, meter));
  }

  FullScan scan() {
    return scan;
  }

  Evaluation evaluation() {
    return answers.evaluation();
  }

  KeptAnswers answers() {
    return answers;
  }

  /** The inputs that have no answer yet. */
  IntStream open() {
    return IntStream.range(0, scan.size())
        .filter(input -> evaluation().verdict(input) == Verdict.UNKNOWN);
  }

  /** Of all but those whose keys have a prediction. */
  void answerAll(long calls, Set<Object> predicted, Answers into) {
    Oracle oracle = evaluation().oracle();
    oracle.forecast(calls);
    for (int from = 0; from < scan.size(); from += ROUND) {
      int[] round =
          IntStream.range(from, Math.min(scan.size(), from + ROUND))
              .filter(input -> !predicted.contains(scan.keys().get(input)))
              .toArray();
      oracle.ask(Purpose.BAND, round);
      Arrays.stream(round).forEach(input -> into.add(scan.keys().get(input), answers.of(input)));
      into.checkRoom();
    }
  }

  @Override
  public void close() {
    scan.close();
  }
}
