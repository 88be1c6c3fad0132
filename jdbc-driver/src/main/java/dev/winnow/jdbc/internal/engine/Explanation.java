package dev.winnow.jdbc.internal.engine;

import dev.winnow.jdbc.internal.operator.Runner;
import dev.winnow.jdbc.internal.run.StatementRun;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * {@code EXPLAIN}: the plan, the SQL for the backend and the most calls. It scans, but never calls.
 */
final class Explanation {
  private Explanation() {}

  static OwnRows of(StatementRun run) throws SQLException {
    List<String> lines = new ArrayList<>();
    run.inspect(
        (runner, statement) -> {
          runner.explain(lines, statement);
          lines.add(mostCalls(runner));
        });
    if (lines.isEmpty()) {
      lines.add("Most calls: 0, since the statement reads no row of its expensive filter.");
    }
    lines.add("Answer: " + run.statement());
    return new OwnRows.Builder<>(lines).text("plan", line -> line).build();
  }

  private static String mostCalls(Runner runner) {
    long most =
        Math.min(runner.evaluation().mostCalls(), runner.hint().budget().orElse(Long.MAX_VALUE));
    return String.format(
        Locale.ROOT,
        "Most calls: %d (%d distinct inputs in %d rows)",
        most,
        runner.candidates().size(),
        runner.candidates().rows());
  }
}
