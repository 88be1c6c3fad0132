package dev.winnow.jdbc.internal.run;

import dev.winnow.calcite.internal.lex.Splice;
import dev.winnow.calcite.internal.lex.Sql;
import dev.winnow.calcite.internal.plan.GroupIndexScan;
import dev.winnow.jdbc.internal.dialect.Dialect;
import dev.winnow.jdbc.internal.scan.GroupQueries;
import dev.winnow.jdbc.internal.scan.InputKey;
import dev.winnow.jdbc.internal.scan.ScanQuery;
import dev.winnow.jdbc.internal.session.Execution;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import org.apache.calcite.plan.RelOptUtil;
import org.jspecify.annotations.Nullable;

/**
 * {@code EXPLAIN}: the plan, the SQL for the backend and the most calls. It scans, but never calls.
 */
public final class Explanation {
  private final Execution execution;
  private final List<String> lines = new ArrayList<>();

  private Explanation(Execution execution) {
    this.execution = execution;
  }

  public static Table of(Execution execution, QueryRun run) throws SQLException {
    Explanation explanation = new Explanation(execution);
    run.inspect(explanation::explain);
    if (explanation.lines.isEmpty()) {
      explanation.lines.add(
          "Most calls: 0, since the statement reads no row of its expensive filter.");
    }
    explanation.lines.add("Answer: " + run.statement());
    Table.Builder<String> table = new Table.Builder<>(explanation.lines);
    return table.text("plan", line -> line).build();
  }

  private void explain(FilterRun run, Splice statement) {
    PlannedFilter plan = run.plan();
    Dialect dialect = execution.dialect();
    InputKey key = plan.shape().key(dialect, 0);
    lines.addAll(RelOptUtil.toString(plan.operator()).lines().toList());
    if (plan.operator().getInput() instanceof GroupIndexScan) {
      GroupQueries queries = new GroupQueries(dialect, plan.rows(), plan.shape());
      List<@Nullable Object> values = Collections.nCopies(plan.shape().groups().size(), "");
      lines.add("Group sizes: " + queries.sizes());
      lines.add(
          "Group fetch: "
              + queries.fetch(
                  Sql.of("<group>"), values, Sql.of("winnow_place IN (<sample>)"), true));
    } else {
      lines.add("Scan: " + ScanQuery.of(dialect, plan.rows(), plan.shape(), key));
    }
    plan.indexAdvice()
        .ifPresent(
            advice ->
                lines.add(
                    "Advice: with this index, discarded groups stay in the database: " + advice));
    long most =
        Math.min(
            run.evaluation().mostCalls(), plan.operator().hint().budget().orElse(Long.MAX_VALUE));
    lines.add(
        String.format(
            Locale.ROOT,
            "Most calls: %d (%d distinct inputs in %d rows)",
            most,
            run.candidates().size(),
            run.candidates().rows()));
    plan.block().replaceCondition(statement, Sql.fill("{} IN (<matching keys>)", key.sql()));
  }
}
