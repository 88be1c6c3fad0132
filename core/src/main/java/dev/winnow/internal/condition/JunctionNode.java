package dev.winnow.internal.condition;

import dev.winnow.internal.decide.Verdict;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** AND or OR. It tries first the part that is likeliest to settle the whole for the money. */
final class JunctionNode extends Node {
  /** Rounds start small, so that the order is learnt before much is paid in the wrong one. */
  private static final int FIRST_ROUND = 64;

  private final Verdict decisive;
  private final List<Node> parts;
  private long seen;

  /** The decisive verdict is the one that a single part can force on the whole. */
  JunctionNode(Verdict decisive, List<Node> parts) {
    this.decisive = decisive;
    this.parts = parts;
  }

  List<Node> conjuncts() {
    return decisive == Verdict.NON_MATCH ? parts : List.of(this);
  }

  @Override
  Verdict verdict(int input, boolean frozen) {
    boolean open = false;
    for (Node part : parts) {
      Verdict verdict = part.verdict(input, frozen);
      if (verdict == decisive) {
        return decisive;
      }
      open |= verdict == Verdict.UNKNOWN;
    }
    if (open) {
      return Verdict.UNKNOWN;
    }
    return decisive == Verdict.MATCH ? Verdict.NON_MATCH : Verdict.MATCH;
  }

  @Override
  Stream<TestNode> tests() {
    return parts.stream().flatMap(Node::tests);
  }

  /** Not if a part with a true answer forces the verdict by itself. */
  @Override
  boolean restsOnBadRow(int input) {
    return parts.stream().anyMatch(part -> part.restsOnBadRow(input))
        && parts.stream()
            .noneMatch(
                part -> part.verdict(input, false) == decisive && !part.restsOnBadRow(input));
  }

  @Override
  double call(int[] inputs) {
    double price = 0;
    for (int from = 0; from < inputs.length; ) {
      int to = (int) Math.min(inputs.length, from + Math.max(FIRST_ROUND, seen));
      int[] round = Arrays.copyOfRange(inputs, from, to);
      tests().forEach(test -> test.settleForFree(open(round)));
      List<Node> order =
          parts.stream()
              .sorted(Comparator.comparingDouble(part -> part.priceOf(decisive)))
              .toList();
      for (Node part : order) {
        price += part.settle(open(round));
      }
      seen += round.length;
      from = to;
    }
    return price;
  }
}
