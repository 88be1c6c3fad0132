package dev.winnow.internal.labels;

import dev.winnow.internal.decide.Oracle;
import dev.winnow.internal.decide.Purpose;
import dev.winnow.internal.decide.Verdict;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Turns labels into verdicts: an input matches unless its label differs from a fixed prediction.
 */
final class Marking implements Oracle {
  private final LabelOracle labels;
  private final List<Integer> asked = new ArrayList<>();
  private int @Nullable [] predictions;

  Marking(LabelOracle labels) {
    this.labels = labels;
  }

  /** From now on, a call tests these. */
  void fix(int[] fixed) {
    predictions = fixed;
  }

  /** In the order of their calls. */
  List<Integer> asked() {
    return asked;
  }

  @Override
  public Verdict known(int input) {
    return labels.known(input) == LabelOracle.UNKNOWN ? Verdict.UNKNOWN : Verdict.MATCH;
  }

  @Override
  public boolean[] ask(Purpose purpose, int[] inputs) {
    labels.call(Map.of(purpose, inputs));
    boolean[] right = new boolean[inputs.length];
    for (int i = 0; i < inputs.length; i++) {
      asked.add(inputs[i]);
      right[i] = predictions == null || predictions[inputs[i]] == labels.labelOf(inputs[i]);
    }
    return right;
  }

  @Override
  public void callTogether(Map<Purpose, int[]> inputs) {
    labels.call(inputs);
  }

  @Override
  public long calls() {
    return asked.size();
  }

  @Override
  public void forecast(long furtherCalls) {
    labels.forecast(furtherCalls);
  }
}
