package dev.winnow.jdbc.internal.project;

import dev.winnow.internal.condition.Condition;
import dev.winnow.internal.decide.Oracle;
import dev.winnow.internal.decide.Purpose;
import dev.winnow.internal.labels.LabelOracle;
import dev.winnow.jdbc.internal.operator.KeptAnswers;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A value's answers as labels. NULL is one like any other. */
final class KeptLabels implements LabelOracle {
  private final KeptAnswers answers;
  private final Oracle oracle;
  private final BitSet open = new BitSet();
  private final Map<@Nullable Object, Integer> numbers = new HashMap<>();
  private final List<@Nullable Object> distinct = new ArrayList<>();

  /** Answers that need no call, as a model's for NULL, count as known. */
  KeptLabels(ValueInputs inputs, Condition.CallSite site) {
    answers = inputs.answers();
    oracle = answers.evaluation().oracle();
    oracle.ask(
        Purpose.BAND,
        inputs
            .open()
            .filter(
                input ->
                    site.function()
                        .transport()
                        .isNullFor(site.arguments().apply(inputs.scan().values(input))))
            .toArray());
    inputs.open().forEach(open::set);
  }

  @Override
  public int known(int input) {
    return open.get(input) ? UNKNOWN : labelOf(input);
  }

  @Override
  public void call(Map<Purpose, int[]> inputs) {
    oracle.callTogether(new TreeMap<>(inputs));
  }

  @Override
  public int labelOf(int input) {
    return numbers.computeIfAbsent(
        answers.of(input),
        answer -> {
          distinct.add(answer);
          return distinct.size() - 1;
        });
  }

  @Override
  public void forecast(long furtherCalls) {
    oracle.forecast(furtherCalls);
  }

  /** By their labels. */
  List<@Nullable Object> distinct() {
    return distinct;
  }
}
