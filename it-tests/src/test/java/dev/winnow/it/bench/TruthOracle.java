package dev.winnow.it.bench;

import dev.winnow.internal.decide.Oracle;
import dev.winnow.internal.decide.Purpose;
import dev.winnow.internal.decide.Verdict;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Answers at once, for measurements in which calls are not the subject. */
record TruthOracle(IntPredicate truth) implements Oracle {
  @Override
  public Verdict known(int input) {
    return Verdict.UNKNOWN;
  }

  @Override
  public boolean[] ask(Purpose purpose, int[] inputs) {
    boolean[] answers = new boolean[inputs.length];
    IntStream.range(0, inputs.length).forEach(i -> answers[i] = truth.test(inputs[i]));
    return answers;
  }

  @Override
  public long calls() {
    return 0;
  }
}
