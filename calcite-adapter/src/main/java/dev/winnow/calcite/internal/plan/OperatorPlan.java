package dev.winnow.calcite.internal.plan;

import static java.util.Objects.requireNonNull;

import dev.winnow.calcite.internal.flow.Obstacle;
import dev.winnow.calcite.internal.flow.Step;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.SingleRel;
import org.jspecify.annotations.Nullable;

/**
 * One operator, with all that stands between it and the statement's result.
 *
 * @param operator null if nothing reads its result
 * @param left the steps that did not move into its scan, nearest first
 */
public record OperatorPlan(RelNode root, @Nullable SingleRel operator, List<Step> left) {
  static OperatorPlan of(RelNode root) {
    Deque<Step> left = new ArrayDeque<>();
    RelNode node = root;
    for (; node instanceof StepNode step; node = step.getInput()) {
      left.addFirst(step.step());
    }
    return new OperatorPlan(
        root, node instanceof SingleRel operator ? operator : null, List.copyOf(left));
  }

  public CandidateScan scan() {
    return (CandidateScan) requireNonNull(operator).getInput();
  }

  /** Why the steps from an operator to an aggregate did not all move, so that it is no estimate. */
  public Obstacle obstacleToEstimate() {
    Step next = left.get(0);
    if (scan().moved().limit().isPresent() || next instanceof Step.Limit) {
      return Obstacle.LIMIT;
    }
    if (next instanceof Step.Barrier barrier) {
      return barrier.obstacle();
    }
    return next instanceof Step.Join ? Obstacle.NULL_SIDE : Obstacle.OPEN_CONDITION;
  }

  /** Why the scan may list rows that the statement does not use, if it may. */
  public Optional<Obstacle> obstacle() {
    MovedSteps moved = scan().moved();
    if (left.stream().noneMatch(Step::narrows)) {
      return Optional.empty();
    }
    Step next = left.get(0);
    if (moved.limit().isPresent()
        && !(next instanceof Step.Barrier barrier && barrier.obstacle() == Obstacle.HINT)) {
      return Optional.of(Obstacle.LIMIT);
    }
    if (next instanceof Step.Barrier barrier) {
      return Optional.of(barrier.obstacle());
    }
    if (next instanceof Step.Join) {
      return Optional.of(Obstacle.NULL_SIDE);
    }
    return Optional.of(moved.hasOpenConditions() ? Obstacle.OPEN_CONDITION : Obstacle.OPEN_ORDER);
  }

  /**
   * Whether a filter that a promise should cover stayed outside the scan. One that follows an
   * aggregate, a window or a LIMIT does not count, since those use all the rows that come to them.
   */
  public boolean leavesSlice() {
    if (scan().moved().hasOpenConditions()) {
      return true;
    }
    return scan().moved().limit().isEmpty()
        && left.stream()
            .takeWhile(
                step ->
                    !(step instanceof Step.Limit)
                        && !(step instanceof Step.Barrier barrier
                            && (barrier.obstacle().usesAllRows()
                                || barrier.obstacle() == Obstacle.HINT)))
            .anyMatch(Step::narrows);
  }

  /**
   * Whether a filter or a join that a promise would cover follows an aggregate, a window or a
   * LIMIT.
   */
  public boolean filtersLater() {
    return left.stream()
        .takeWhile(
            step -> !(step instanceof Step.Barrier barrier && barrier.obstacle() == Obstacle.HINT))
        .anyMatch(step -> step instanceof Step.Filter || step instanceof Step.Join);
  }

  public List<String> lines() {
    return RelOptUtil.toString(root).lines().toList();
  }
}
