package dev.winnow.jdbc.internal.project;

import dev.winnow.internal.calls.Meter;
import dev.winnow.internal.condition.Condition;
import dev.winnow.internal.condition.Evaluation;
import dev.winnow.internal.decide.Oracle;
import dev.winnow.internal.decide.Purpose;
import dev.winnow.jdbc.internal.scan.FullScan;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A value's inputs as one scan found them, and the way to their answers. */
final class ValueInputs implements AutoCloseable {
  /** Between rounds, the answers so far are checked. */
  private static final int ROUND = 4096;

  private final FullScan scan;
  private final Evaluation evaluation;
  private final @Nullable Object[] answers;

  private ValueInputs(FullScan scan, Evaluation evaluation, @Nullable Object[] answers) {
    this.scan = scan;
    this.evaluation = evaluation;
    this.answers = answers;
  }

  /**
   * Takes the call for a condition that always holds, so that it gets what a filter's calls get.
   */
  static ValueInputs of(FullScan scan, Condition.CallSite site, Meter meter) {
    @Nullable Object[] answers = new Object[scan.size()];
    Condition.Check keeping =
        Condition.Check.each(
            each -> {
              answers[each.input()] = each.answers().get(0);
              return true;
            });
    return new ValueInputs(
        scan,
        Evaluation.recalling(new Condition.Test(List.of(site), keeping), scan, meter),
        answers);
  }

  FullScan scan() {
    return scan;
  }

  Evaluation evaluation() {
    return evaluation;
  }

  void answerAll(long calls, Answers into) {
    Oracle oracle = evaluation.oracle();
    oracle.forecast(calls);
    for (int from = 0; from < scan.size(); from += ROUND) {
      int[] round = IntStream.range(from, Math.min(scan.size(), from + ROUND)).toArray();
      oracle.ask(Purpose.BAND, round);
      Arrays.stream(round).forEach(input -> into.add(scan.keys().get(input), answers[input]));
      into.checkRoom();
    }
  }

  @Override
  public void close() {
    scan.close();
  }
}
