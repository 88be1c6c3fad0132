package dev.winnow.jdbc.internal.operator;

import static dev.winnow.internal.WinnowException.Kind.UNSUPPORTED;

import dev.winnow.calcite.internal.flow.Route;
import dev.winnow.calcite.internal.request.Expensive;
import dev.winnow.calcite.internal.request.ExpensiveBlock;
import dev.winnow.internal.WinnowException;
import dev.winnow.jdbc.internal.session.Execution;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** An operator that Calcite has planned and the backend has typed. Making one costs no call. */
public interface Planned {
  /** Lists the inputs, and still makes no call. */
  Runner scan(Notes notes) throws SQLException;

  /** Whether the scan runs more of the statement than the operator's own tables and conditions. */
  boolean isNarrowed();

  /** Makes a plan that goes only so far. */
  @FunctionalInterface
  interface Attempt<T> {
    T within(Route.Reach reach) throws SQLException;
  }

  /** The plan that reaches furthest among those that the backend accepts. */
  static <T> T furthest(Draft draft, Expensive part, List<Route.Reach> reaches, Attempt<T> attempt)
      throws SQLException {
    Execution execution = draft.execution();
    for (Route.Reach reach : reaches.subList(0, reaches.size() - 1)) {
      Optional<T> planned = execution.attempt(() -> attempt.within(reach));
      if (planned.isPresent()) {
        return planned.get();
      }
    }
    try {
      return execution.shielded(() -> attempt.within(reaches.get(reaches.size() - 1)));
    } catch (SQLException e) {
      // The whole statement has been checked by now, so a name that is missing belongs to its
      // surroundings.
      boolean isOutermost =
          part instanceof ExpensiveBlock
              && draft.query().tokens().enclosing(part.block().keyword()) < 0;
      if (isOutermost || !isUnknownName(e)) {
        throw e;
      }
      throw new WinnowException(
          UNSUPPORTED,
          "The rows that "
              + part.calls().get(0).function()
              + " is called for cannot be listed apart from the query round them. Call it in a WITH"
              + " entry of its own, and refer to that. The database said: "
              + e.getMessage(),
          e);
    }
  }

  private static boolean isUnknownName(SQLException failure) {
    return Set.of("42703", "42P01", "42S22", "42S02", "42122")
            .contains(String.valueOf(failure.getSQLState()))
        || String.valueOf(failure.getMessage())
            .matches("(?is).*(not found|no such column|cannot be resolved).*");
  }
}
