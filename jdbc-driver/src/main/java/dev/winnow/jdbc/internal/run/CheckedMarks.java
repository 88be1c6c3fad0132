package dev.winnow.jdbc.internal.run;

import dev.winnow.calcite.internal.block.Clause;
import dev.winnow.calcite.internal.block.SelectItem;
import dev.winnow.calcite.internal.lex.Tokens;
import dev.winnow.calcite.internal.request.CheckedMark;
import dev.winnow.calcite.internal.request.Request;
import dev.winnow.jdbc.internal.operator.Draft;
import java.util.List;
import java.util.stream.Stream;

/** Gives {@code winnow_checked()} its meaning, once the operators have run. */
final class CheckedMarks {
  private CheckedMarks() {}

  /** Refuses what only the backend's columns, or the plan, can show to be misplaced. */
  static void check(Draft draft) {
    Tokens tokens = draft.query().tokens();
    for (CheckedMark mark : draft.query().marks()) {
      SelectItem item = mark.itemIn(tokens);
      String alias = item == null || item.alias() == null ? CheckedMark.NAME : item.alias();
      boolean isInCondition =
          Stream.of(Clause.FROM, Clause.WHERE)
                  .flatMapToInt(clause -> mark.block().get(clause).indexes())
                  .anyMatch(i -> tokens.isBareName(i) && tokens.get(i).name().equals(alias))
              && !draft.facts().isColumn(mark.block(), alias);
      if (isInCondition || !draft.summaries().all().isEmpty()) {
        throw CheckedMark.misplaced();
      }
    }
  }

  /** Else a scan would take the mark's stand-in for its value, and list the wrong rows. */
  static boolean allowNarrowing(Request.Query query) {
    return query.marks().stream().allMatch(mark -> mark.isOnlyShown(query.tree()));
  }

  static void write(Draft draft, List<Task> tasks) {
    for (CheckedMark mark : draft.query().marks()) {
      mark.write(
          draft.statement(),
          tasks.stream().flatMap(task -> task.runner().unchecked().stream()).toList());
    }
  }
}
