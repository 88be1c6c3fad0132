package dev.winnow.jdbc.internal.estimate;

import static dev.winnow.internal.WinnowException.Kind.UNSUPPORTED;

import dev.winnow.calcite.internal.block.Block;
import dev.winnow.calcite.internal.block.BlockTree;
import dev.winnow.calcite.internal.block.Call;
import dev.winnow.calcite.internal.block.Clause;
import dev.winnow.calcite.internal.flow.SourceRows;
import dev.winnow.calcite.internal.hint.Hint;
import dev.winnow.calcite.internal.lex.Span;
import dev.winnow.calcite.internal.lex.Splice;
import dev.winnow.calcite.internal.lex.Sql;
import dev.winnow.calcite.internal.lex.Tokens;
import dev.winnow.calcite.internal.plan.SkeletonTranslator;
import dev.winnow.calcite.internal.summary.Summary;
import dev.winnow.calcite.internal.summary.Unknown;
import dev.winnow.internal.WinnowException;
import dev.winnow.jdbc.internal.dialect.Dialect;
import dev.winnow.jdbc.internal.dialect.Expression;
import dev.winnow.jdbc.internal.dialect.ValueKind;
import dev.winnow.jdbc.internal.operator.BackendContext;
import dev.winnow.jdbc.internal.operator.Draft;
import dev.winnow.jdbc.internal.operator.Notes;
import dev.winnow.jdbc.internal.operator.Planned;
import dev.winnow.jdbc.internal.operator.Runner;
import dev.winnow.jdbc.internal.scan.BlockSql;
import dev.winnow.jdbc.internal.scan.ScanShape;
import dev.winnow.jdbc.internal.scan.SourceColumns;
import dev.winnow.jdbc.internal.session.Execution;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One aggregate to estimate, planned by Calcite and typed by the backend. */
public final class PlannedEstimate implements Planned {
  /** The user's own mistake, which H2 notices only as it reads rows. */
  private static final String H2_UNGROUPED_COLUMN = "90016";

  private final Draft draft;
  private final Questions questions;
  private final BlockSql sourceRows;
  private final RowSql sql;
  private final Measures measures;
  private final AggregateItems items;
  private final Outcomes outcomes;
  private final Sql totalsQuery;

  private PlannedEstimate(
      Draft draft,
      Questions questions,
      BlockSql sourceRows,
      RowSql sql,
      Measures measures,
      AggregateItems items,
      Sql totalsQuery) {
    this.draft = draft;
    this.questions = questions;
    this.sourceRows = sourceRows;
    this.sql = sql;
    this.measures = measures;
    this.items = items;
    this.totalsQuery = totalsQuery;
    outcomes = new Outcomes(draft.execution(), sourceRows);
  }

  /** The splice must have a stand-in for every other operator that has not run. */
  public static Planned of(Draft draft, Summary summary, Splice splice) throws SQLException {
    Execution execution = draft.execution();
    if (!execution.dialect().has(Dialect.Trait.WINDOW_FUNCTIONS)
        || execution
            .dialect()
            .fingerprint(List.of(new Expression(Sql.of("1"), ValueKind.INTEGER)), 0)
            .isEmpty()) {
      throw new WinnowException(
          UNSUPPORTED,
          "error needs a database on which Winnow can hash values: PostgreSQL, MariaDB, H2, DuckDB,"
              + " SQLite or Trino. Here, write precision and recall, or /*+ EXACT */.");
    }
    try {
      return execution.shielded(() -> plan(draft, summary, splice));
    } catch (SQLException e) { // the statement itself has been checked by now
      execution.meter().throwIfStopped();
      if (H2_UNGROUPED_COLUMN.equals(e.getSQLState())) {
        throw e;
      }
      throw new WinnowException(
          UNSUPPORTED,
          "The rows of this aggregate cannot be listed for an estimate. Select its keys and amounts"
              + " in a subquery, and aggregate those columns. The database said: "
              + e.getMessage(),
          e);
    }
  }

  private static PlannedEstimate plan(Draft draft, Summary summary, Splice splice)
      throws SQLException {
    Execution execution = draft.execution();
    Dialect dialect = execution.dialect();
    BlockTree tree = draft.query().tree();
    Block block = summary.source();
    BlockSql sourceRows =
        new BlockSql(
            tree,
            block,
            splice,
            SourceRows.where(
                block,
                tree.conjuncts(block.get(Clause.WHERE)).stream()
                    .filter(condition -> !draft.pending().touches(condition))
                    .toList()),
            null);
    SourceColumns source = new SourceColumns(execution, sourceRows);
    Questions questions = Questions.of(draft, summary, new BackendContext(execution, source));
    ScanShape shape =
        ScanShape.ofEstimate(
            dialect,
            draft.hintOf(summary.parts().get(0)),
            questions.scanned(),
            questions.filter() == null
                ? List.of()
                : SkeletonTranslator.comparedColumns(questions.filter()),
            sourceRows,
            source,
            draft.facts(),
            (summary.filter() != null && draft.sources().mergeRows(summary.filter()))
                || summary.values().stream().anyMatch(draft.sources()::mergeRows));
    ScenarioRows rows = ScenarioRows.of(draft, questions, splice);
    Measures measures = Measures.of(execution, summary, rows);
    RowSql sql =
        RowSql.of(
            dialect, rows, shape, GroupSpellings.of(execution, summary, rows), measures.amounts());
    PlannedEstimate planned =
        new PlannedEstimate(
            draft,
            questions,
            sourceRows,
            sql,
            measures,
            AggregateItems.of(draft, summary, sql.rows().splice()),
            TotalsQuery.of(execution, sql));
    execution.validate(planned.totalsQuery);
    execution.validate(ListingQuery.whole(dialect, sql).sql());
    return planned;
  }

  @Override
  public Runner scan(Notes notes) throws SQLException {
    Summary summary = questions.summary();
    List<Span> further = new ArrayList<>(summary.keys());
    summary
        .levels()
        .forEach(
            level -> {
              further.addAll(level.block().sources());
              further.add(level.block().get(Clause.WHERE));
            });
    boolean isSure =
        summary.parts().stream().allMatch(part -> draft.sources().isSure(part, further))
            && sql.groups().fixed().length == sql.groups().size();
    return new EstimateRunner(
        draft, this, Totals.read(draft.execution(), sql, totalsQuery), isSure, notes);
  }

  /** It has no shorter scan to fall back on. */
  @Override
  public boolean isNarrowed() {
    return false;
  }

  Hint hint() {
    return draft.hintOf(questions.summary().parts().get(0));
  }

  Questions questions() {
    return questions;
  }

  /** The rows of the block with the calls. */
  BlockSql sourceRows() {
    return sourceRows;
  }

  RowSql sql() {
    return sql;
  }

  Sql totalsQuery() {
    return totalsQuery;
  }

  Measures measures() {
    return measures;
  }

  AggregateItems items() {
    return items;
  }

  Outcomes outcomes() {
    return outcomes;
  }

  /** All that the statement asks, but for the rows. */
  List<@Nullable Object> question() {
    Summary summary = questions.summary();
    Tokens tokens = draft.query().tokens();
    Stream<Span> expensive =
        Stream.concat(
            summary.parts().stream()
                .flatMap(
                    part ->
                        Stream.concat(
                            part.calls().stream().map(Call::span), part.operands().stream())),
            summary.unknowns().stream()
                .flatMap(
                    unknown ->
                        unknown instanceof Unknown.Comparison comparison
                            ? comparison.places().stream()
                            : Stream.empty()));
    List<@Nullable Object> parts =
        new ArrayList<>(
            List.of(
                "estimate",
                hint().meaning(),
                summary.text(tokens),
                sql.shape().valueTypes(),
                measures.measured().stream().map(each -> each.measure().toString()).toList(),
                totalsQuery.toString()));
    expensive
        .flatMapToInt(Span::indexes)
        .mapToObj(tokens::get)
        .forEach(
            token ->
                parts.add(
                    token.parameter() > 0
                        ? draft.facts().parameter(token.parameter())
                        : token.text()));
    return parts;
  }
}
