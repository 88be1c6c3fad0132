package dev.winnow.internal.condition;

import dev.winnow.internal.decide.Verdict;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** A part of a condition during a run, with what has been learnt about it. */
abstract sealed class Node permits TestNode, JunctionNode {
  private long tried;
  private long held;
  private double spent;

  static Node of(Condition condition, Function<Condition.Test, TestNode> testNode) {
    if (condition instanceof Condition.Test test) {
      return testNode.apply(test);
    }
    List<Condition> parts =
        condition instanceof Condition.All all ? all.parts() : ((Condition.Any) condition).parts();
    return new JunctionNode(
        condition instanceof Condition.All ? Verdict.NON_MATCH : Verdict.MATCH,
        parts.stream().map(part -> of(part, testNode)).toList());
  }

  /**
   * What the answers so far say of an input.
   *
   * @param frozen whether to look only at those that were at hand before the first call
   */
  abstract Verdict verdict(int input, boolean frozen);

  abstract Stream<TestNode> tests();

  /** Whether the verdict on an input might be another if its bad rows had answers. */
  abstract boolean restsOnBadRow(int input);

  /**
   * Makes the calls that decide these inputs, none of which is decided, and returns their price.
   */
  abstract double call(int[] inputs);

  /** Decides those of the inputs that are still open, and returns the price. */
  final double settle(int[] inputs) {
    int[] open = open(inputs);
    if (open.length == 0) {
      return 0;
    }
    double price = call(open);
    spent += price;
    tried += open.length;
    held += Arrays.stream(open).filter(i -> verdict(i, false) == Verdict.MATCH).count();
    return price;
  }

  final int[] open(int[] inputs) {
    return Arrays.stream(inputs).filter(i -> verdict(i, false) == Verdict.UNKNOWN).toArray();
  }

  /** The price of deciding one input with no help from shared arguments. */
  final double listPrice() {
    return tests().mapToDouble(TestNode::priceOfCalls).sum();
  }

  /** The expected price of getting this outcome once, by Laplace's rule on what has been seen. */
  final double priceOf(Verdict outcome) {
    double chance = ((outcome == Verdict.MATCH ? held : tried - held) + 1.0) / (tried + 2.0);
    return (spent + listPrice()) / (tried + 1.0) / chance;
  }
}
