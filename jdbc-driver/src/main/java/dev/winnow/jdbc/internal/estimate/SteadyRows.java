package dev.winnow.jdbc.internal.estimate;

import static java.util.Objects.requireNonNull;

import dev.winnow.calcite.internal.block.Block;
import dev.winnow.calcite.internal.block.BlockTree;
import dev.winnow.calcite.internal.block.Clause;
import dev.winnow.calcite.internal.flow.SourceRows;
import dev.winnow.calcite.internal.lex.Sql;
import dev.winnow.calcite.internal.summary.Summary;
import dev.winnow.jdbc.internal.dialect.Keys;
import dev.winnow.jdbc.internal.operator.Draft;
import dev.winnow.jdbc.internal.scan.BlockSql;
import dev.winnow.jdbc.internal.scan.InputKey;
import dev.winnow.jdbc.internal.session.Execution;
import java.sql.SQLException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Checks a source that may give other rows each time that it runs, such as a view. */
final class SteadyRows {
  private static final int SAMPLE = 300;

  /** Other transactions may delete a few rows meanwhile. */
  private static final double LEAST_FOUND = 0.9;

  private SteadyRows() {}

  /** Whether inputs that one run gives are found by the next. */
  static boolean comeAgain(Execution execution, RowSql sql) throws SQLException {
    Sql keys = Sql.fill("{} AS winnow_key", sql.carriedKey());
    Set<Object> first = new HashSet<>();
    execution.fetchWhole(
        sql.rows()
            .statement(
                Sql.fill(
                    "SELECT * FROM ({} {}) winnow_first",
                    sql.rows().select(List.of(keys)),
                    execution.dialect().page(0, SAMPLE))),
        row -> first.add(requireNonNull(sql.key().read(row, 1))));
    if (first.isEmpty()) {
      return true;
    }
    Sql again =
        sql.rows()
            .select(
                List.of(Sql.fill("COUNT(DISTINCT {})", sql.carriedKey())),
                execution
                    .dialect()
                    .membership(sql.carriedKey(), Keys.of(sql.key().type(), List.copyOf(first))));
    return execution.query(
        sql.rows().statement(again),
        row -> row.next() && row.getLong(1) >= LEAST_FOUND * first.size());
  }

  /** Whether the statement, with the finding in it, has just the groups that were found. */
  static boolean makeTheGroups(Draft draft, PlannedEstimate plan, Totals totals, Finding finding)
      throws SQLException {
    Summary summary = plan.questions().summary();
    if (summary.keys().isEmpty()) {
      return true;
    }
    BlockTree tree = draft.query().tree();
    Block block = summary.aggregator();
    BlockSql rows =
        new BlockSql(
            tree,
            block,
            draft.statement(),
            SourceRows.where(block, tree.conjuncts(block.get(Clause.WHERE))),
            null);
    InputKey spelling = plan.sql().groups().spelling(draft.statement());
    Set<Integer> groups = new HashSet<>();
    draft
        .execution()
        .forEachRow(
            rows.statement(
                rows.select(List.of(Sql.fill("DISTINCT {} AS winnow_key", spelling.sql())))),
            row -> groups.add(totals.groupOfSpelling().getOrDefault(spelling.read(row, 1), -1)));
    return groups.equals(finding.numbers().keySet());
  }
}
