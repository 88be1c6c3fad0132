package dev.winnow.jdbc.internal.operator;

import dev.winnow.internal.condition.Evaluation;
import dev.winnow.internal.decide.Candidates;
import dev.winnow.internal.decide.Purpose;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;

/**
 * What an operator has dealt with so far.
 *
 * @param recalled the answers that were at hand
 */
public record Account(
    long rows, long inputs, long recalled, Map<Purpose, Long> paidFor, Duration timeCalling) {
  public static Account of(Candidates candidates, Evaluation evaluation) {
    return new Account(
        candidates.rows(),
        candidates.size(),
        evaluation.recalled(),
        evaluation.paidFor(),
        evaluation.timeCalling());
  }

  /** With the calls of a further evaluation. */
  public Account plus(Evaluation evaluation, boolean withRecalled) {
    Map<Purpose, Long> all = new HashMap<>(paidFor);
    evaluation.paidFor().forEach((purpose, calls) -> all.merge(purpose, calls, Long::sum));
    return new Account(
        rows,
        inputs,
        recalled + (withRecalled ? evaluation.recalled() : 0),
        all,
        timeCalling.plus(evaluation.timeCalling()));
  }
}
