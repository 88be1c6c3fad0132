package dev.winnow.internal.condition;

import dev.winnow.internal.calls.Answer;
import dev.winnow.internal.condition.Condition.CallSite;
import dev.winnow.internal.condition.Condition.Case;
import dev.winnow.internal.decide.Verdict;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One predicate, and its verdict on each input. */
final class TestNode extends Node {
  private final Condition.Test test;
  private final Inputs inputs;
  private final RunAnswers answers;
  private final BitSet decided = new BitSet();
  private final BitSet holds = new BitSet();
  private BitSet decidedWhenFrozen = new BitSet();
  private boolean priced;

  TestNode(Condition.Test test, Inputs inputs, RunAnswers answers) {
    this.test = test;
    this.inputs = inputs;
    this.answers = answers;
  }

  List<CallSite> calls() {
    return test.calls();
  }

  /** Prices can be compared only if every function has one; else each call counts as 1. */
  void usePrices(boolean priced) {
    this.priced = priced;
  }

  double priceOfCalls() {
    return calls().stream().mapToDouble(this::price).sum();
  }

  void freeze() {
    decidedWhenFrozen = (BitSet) decided.clone();
  }

  @Override
  Verdict verdict(int input, boolean frozen) {
    if (!(frozen ? decidedWhenFrozen : decided).get(input)) {
      return Verdict.UNKNOWN;
    }
    return holds.get(input) ? Verdict.MATCH : Verdict.NON_MATCH;
  }

  @Override
  Stream<TestNode> tests() {
    return Stream.of(this);
  }

  /** Decides those of the inputs whose answers the run already holds. */
  void settleForFree(int[] candidates) {
    List<Case> cases = new ArrayList<>();
    for (int input : open(candidates)) {
      List<@Nullable Object> values = inputs.values(input);
      List<@Nullable Object> known = new ArrayList<>();
      for (CallSite site : calls()) {
        Answer answer = answers.held(site, values);
        if (answer != null) {
          known.add(answer.value());
        }
      }
      if (known.size() == calls().size()) {
        cases.add(new Case(input, values, known));
      }
    }
    check(cases);
  }

  @Override
  double call(int[] open) {
    List<List<@Nullable Object>> values = Arrays.stream(open).mapToObj(inputs::values).toList();
    List<Case> cases = new ArrayList<>();
    for (int i = 0; i < open.length; i++) {
      cases.add(new Case(open[i], values.get(i), new ArrayList<>(calls().size())));
    }
    double price = 0;
    for (CallSite site : calls()) {
      long before = answers.calls();
      List<Answer> obtained = answers.obtain(site, values);
      price += (answers.calls() - before) * price(site);
      for (int i = 0; i < open.length; i++) {
        cases.get(i).answers().add(obtained.get(i).value());
      }
    }
    check(cases);
    return price;
  }

  private void check(List<Case> cases) {
    boolean[] outcomes = test.check().holds(cases);
    for (int i = 0; i < outcomes.length; i++) {
      decided.set(cases.get(i).input());
      holds.set(cases.get(i).input(), outcomes[i]);
    }
  }

  private double price(CallSite site) {
    return priced ? site.function().costPerCall() : 1;
  }
}
