package dev.winnow.jdbc.internal.operator;

import dev.winnow.calcite.internal.flow.Obstacle;
import dev.winnow.jdbc.internal.session.Report;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** The sentences that an operator's report gathers while it is planned and run. */
public final class Notes {
  private final Set<String> notes = new LinkedHashSet<>();
  private final Set<String> cautions = new LinkedHashSet<>();

  public void note(String sentence) {
    notes.add(sentence);
  }

  /** A note that the statement's warning repeats. */
  public void caution(String sentence) {
    cautions.add(sentence);
  }

  public List<String> cautions() {
    return List.copyOf(cautions);
  }

  /** Says why an operator dealt with rows that the statement may not use. */
  public void noteUnmoved(Obstacle obstacle) {
    note(
        "Calls may have gone to rows that the statement leaves out later, since "
            + obstacle.reason()
            + ".");
  }

  public Report.Remarks after(List<String> first) {
    return new Report.Remarks(
        Stream.of(first, notes, cautions).flatMap(Collection::stream).toList(), cautions());
  }
}
