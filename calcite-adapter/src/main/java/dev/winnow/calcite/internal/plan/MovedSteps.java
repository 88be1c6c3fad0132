package dev.winnow.calcite.internal.plan;

import dev.winnow.calcite.internal.flow.Step;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The steps that a scan runs besides its own block, so that it lists only the inputs that are used.
 */
public record MovedSteps(List<Step> all) {
  public static final MovedSteps NONE = new MovedSteps(List.of());

  MovedSteps plus(Step step) {
    return new MovedSteps(Stream.concat(all.stream(), Stream.of(step)).toList());
  }

  public MovedSteps withoutLimit() {
    return new MovedSteps(all.stream().filter(step -> !(step instanceof Step.Limit)).toList());
  }

  /** Without subqueries that were entered to no purpose. */
  public MovedSteps useful() {
    int end = all.size();
    while (end > 0 && !isUseful(all.get(end - 1), all.subList(0, end))) {
      end--;
    }
    return new MovedSteps(all.subList(0, end));
  }

  public <T extends Step> List<T> ofKind(Class<T> kind) {
    return all.stream().filter(kind::isInstance).map(kind::cast).toList();
  }

  public Optional<Step.Limit> limit() {
    return ofKind(Step.Limit.class).stream().findFirst();
  }

  /** Whether a join could not be run, so that the scan has only the operator's own side of it. */
  public boolean skipsJoin() {
    return ofKind(Step.Join.class).stream().anyMatch(join -> !join.isKnown());
  }

  /** Whether the statement may still leave out rows that the scan lists. */
  public boolean hasOpenConditions() {
    return skipsJoin()
        || ofKind(Step.Filter.class).stream().anyMatch(filter -> !filter.open().isEmpty());
  }

  private static boolean isUseful(Step step, List<Step> upToIt) {
    return step instanceof Step.Limit
        || (step instanceof Step.Join join && join.isKnown())
        || (step instanceof Step.Filter filter
            && (!filter.known().isEmpty()
                || upToIt.stream().noneMatch(Step.Entry.class::isInstance)));
  }
}
