package dev.winnow.jdbc.internal.engine;

import dev.winnow.calcite.internal.lex.Splice;
import dev.winnow.calcite.internal.lex.Sql;
import dev.winnow.jdbc.internal.operator.Runner;
import dev.winnow.jdbc.internal.run.StatementRun;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * {@code EXPLAIN}: the plan, the SQL for the backend and the most calls. It scans, but never calls.
 */
final class Explanation implements StatementRun.Visitor {
  private final List<String> lines = new ArrayList<>();

  private Explanation() {}

  static OwnRows of(StatementRun run) throws SQLException {
    Explanation explanation = new Explanation();
    List<String> lines = explanation.lines;
    Sql answer = run.inspect(explanation);
    run.reports()
        .forEach(
            unread ->
                lines.add("Most calls: 0 for " + unread.filter() + ", since nothing reads it."));
    if (lines.isEmpty()) {
      lines.add("Most calls: 0, since the statement reads no row of its expensive filter.");
    }
    lines.add("Answer: " + answer);
    return table(lines);
  }

  static OwnRows table(List<String> lines) {
    return new OwnRows.Builder<>(lines).text("plan", line -> line).build();
  }

  @Override
  public void visit(String text, Runner runner, Splice statement) throws SQLException {
    runner.explain(lines, statement);
    long most = Math.min(runner.mostCalls(), runner.hint().budget().orElse(Long.MAX_VALUE));
    lines.add(
        String.format(
            Locale.ROOT,
            "Most calls: %d (%d distinct inputs in %d rows)",
            most,
            runner.account().inputs(),
            runner.account().rows()));
  }

  @Override
  public void visitUnscanned(String text, String awaited) {
    lines.add("Most calls: not known for " + text + " until " + awaited + " has its answers.");
  }
}
