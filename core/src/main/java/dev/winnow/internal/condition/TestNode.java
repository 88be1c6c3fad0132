package dev.winnow.internal.condition;

import dev.winnow.internal.calls.Answer;
import dev.winnow.internal.calls.DeclaredFunction;
import dev.winnow.internal.condition.Condition.CallSite;
import dev.winnow.internal.condition.Condition.Case;
import dev.winnow.internal.decide.Verdict;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One predicate, and its verdict on each input. */
final class TestNode extends Node {
  private final Condition.Test test;
  private final Inputs inputs;
  private final RunAnswers answers;
  private final BadRowLimit limit;
  private final BitSet skipped = new BitSet();
  private final BitSet decided = new BitSet();
  private final BitSet holds = new BitSet();
  private BitSet decidedWhenFrozen = new BitSet();
  private boolean priced;

  TestNode(Condition.Test test, Inputs inputs, RunAnswers answers, BadRowLimit limit) {
    this.limit = limit;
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

  @Override
  boolean restsOnBadRow(int input) {
    return skipped.get(input);
  }

  IntStream skippedInputs() {
    return skipped.stream();
  }

  /** Decides those of the inputs whose answers the run already holds. */
  void settleForFree(int[] candidates) {
    List<Case> cases = new ArrayList<>();
    for (int input : open(candidates)) {
      List<@Nullable Object> values = inputs.values(input);
      addIfAnswered(cases, input, values, site -> answers.held(calls().get(site), values));
    }
    check(cases);
    enforceLimit();
  }

  @Override
  double call(int[] open) {
    double price = 0;
    for (int[] left = open; left.length > 0; left = open(left)) {
      price += call(left, limit.untilNextLook(skipped.cardinality()));
      enforceLimit();
    }
    return price;
  }

  /** Decides the inputs, or some of them if this many bad rows turn up. */
  private double call(int[] open, long mostBadRows) {
    List<List<@Nullable Object>> values = Arrays.stream(open).mapToObj(inputs::values).toList();
    List<List<@Nullable Answer>> bySite = new ArrayList<>();
    double price = 0;
    for (CallSite site : calls()) {
      long before = answers.calls();
      bySite.add(answers.obtain(site, values, mostBadRows));
      price += (answers.calls() - before) * price(site);
    }
    List<Case> cases = new ArrayList<>();
    for (int i = 0; i < open.length; i++) {
      int place = i;
      addIfAnswered(cases, open[i], values.get(i), site -> bySite.get(site).get(place));
    }
    check(cases);
    return price;
  }

  private void addIfAnswered(
      List<Case> cases,
      int input,
      List<@Nullable Object> values,
      IntFunction<@Nullable Answer> answerOfSite) {
    List<@Nullable Object> known = new ArrayList<>(calls().size());
    boolean isSkipped = false;
    for (int site = 0; site < calls().size(); site++) {
      Answer answer = answerOfSite.apply(site);
      if (answer == null) {
        return;
      }
      known.add(answer.value());
      isSkipped |= answer.isSkipped();
    }
    if (isSkipped) {
      skipped.set(input);
    }
    cases.add(new Case(input, values, known));
  }

  private void enforceLimit() {
    if (!skipped.isEmpty()) {
      List<DeclaredFunction> functions = calls().stream().map(CallSite::function).toList();
      limit.enforce(functions, skipped.cardinality(), decided.cardinality(), this::countBad);
    }
  }

  private long countBad(int[] sample) {
    int[] open = open(sample);
    inputs.fetch(open);
    call(open, Long.MAX_VALUE);
    return Arrays.stream(sample).filter(skipped::get).count();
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
