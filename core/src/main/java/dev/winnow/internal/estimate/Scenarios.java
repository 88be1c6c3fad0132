package dev.winnow.internal.estimate;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** Numbers the ways in which all of an input's questions may come out. */
public final class Scenarios {
  private final List<Question> questions;
  private final int[] strides;
  private final int count;
  private final BitSet possible = new BitSet();

  public Scenarios(List<Question> questions) {
    this.questions = List.copyOf(questions);
    strides = new int[questions.size()];
    int product = 1;
    for (int question = 0; question < strides.length; question++) {
      strides[question] = product;
      product *= questions.get(question).outcomes();
    }
    count = product;
    IntStream.range(0, count).filter(this::mayBeCalled).forEach(possible::set);
  }

  public List<Question> questions() {
    return questions;
  }

  public int count() {
    return count;
  }

  public int outcome(int scenario, int question) {
    return scenario / strides[question] % questions.get(question).outcomes();
  }

  /** The scenario that differs from one only in this question's outcome. */
  public int with(int scenario, int question, int outcome) {
    return scenario + (outcome - outcome(scenario, question)) * strides[question];
  }

  /** Whether an input that needs a call may turn out so. */
  boolean isPossible(int scenario) {
    return possible.get(scenario);
  }

  int possibleCount() {
    return possible.cardinality();
  }

  /** With several questions, one may be answered for free while another still needs its call. */
  private boolean mayBeCalled(int scenario) {
    return questions.size() > 1
        || questions.get(0).mayGiveLast()
        || scenario < questions.get(0).last();
  }
}
