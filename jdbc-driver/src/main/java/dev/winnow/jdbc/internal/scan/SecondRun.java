package dev.winnow.jdbc.internal.scan;

import dev.winnow.calcite.internal.block.Clause;
import dev.winnow.calcite.internal.lex.Sql;
import dev.winnow.calcite.internal.lex.Tokens;
import dev.winnow.internal.RandomStreams;
import dev.winnow.jdbc.internal.dialect.Dialect;
import dev.winnow.jdbc.internal.session.Execution;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Runs a block again, to see whether it gives the inputs that its scan gave. A backend picks its
 * plan by the columns that are read, so this reads those that the statement will.
 */
public final class SecondRun {
  /** How the second run compares with the scan. */
  public enum Finding {
    /** The same inputs, but for those that were only added, or only removed. */
    AGREES,
    /** Some inputs went and others came, as when another transaction updates rows. */
    DRIFTS,
    /** Most inputs went and others came, as when they hold the time. */
    TURNS_OVER,
    /** The source gives other rows at one and the same moment, by its plan or by chance. */
    DIFFERS
  }

  private static final int MOST_COLUMNS = 200;
  private static final int MOST_FETCHED_WHOLE = 100_000;
  private static final Sql NO_COLUMN = Sql.of("0");

  private final Execution execution;
  private final UsedRows used;
  private final FullScan scan;
  private final SourceColumns source;

  /** Expressions that each make the backend read some of the source's columns. */
  private final Set<Sql> readings = new LinkedHashSet<>();

  private SecondRun(Execution execution, UsedRows used, SourceColumns source, FullScan scan) {
    this.execution = execution;
    this.used = used;
    this.source = source;
    this.scan = scan;
  }

  public static SecondRun of(Execution execution, ScanPlan plan, FullScan scan) {
    SecondRun run = new SecondRun(execution, plan.used(), plan.source(), scan);
    run.readings.add(run.reading(columnsInUse(plan.rows(), plan.source())));
    if (plan.shape().readsFurtherColumns()) {
      run.readings.add(NO_COLUMN); // a query round the block may need less than the block selects
    }
    return run;
  }

  public Finding compare() throws SQLException {
    Finding worst = Finding.AGREES;
    for (Sql reading : readings) {
      Tally tally = new Tally(scan);
      run(keysAndWeights(reading, 0), row -> tally.add(keyOf(row), row.getLong(2)));
      if (tally.isSame()) {
        continue;
      }
      if (differsAtOneMoment()) {
        return Finding.DIFFERS;
      }
      if (tally.hasNew() && tally.lost() > 0 && worst != Finding.TURNS_OVER) {
        worst = 2 * tally.lost() > scan.size() ? Finding.TURNS_OVER : Finding.DRIFTS;
      }
    }
    return worst;
  }

  /**
   * For rows of which any will do, as under a LIMIT with an open order: whether there still are
   * enough.
   */
  public Finding findsAtLeast(long rows) throws SQLException {
    for (Sql reading : readings) {
      Sql count =
          used.unguarded()
              .query(
                  Map.of("winnow_read", reading),
                  select ->
                      Sql.fill("SELECT COUNT(*), SUM(winnow_read) FROM ({}) winnow_rows", select));
      if (execution.query(count, row -> row.next() ? row.getLong(1) : 0) < rows) {
        return Finding.DIFFERS;
      }
    }
    return Finding.AGREES;
  }

  /** One statement sees one state of the tables, so no other transaction can be the cause. */
  private boolean differsAtOneMoment() {
    List<Sql> all = List.of(readings.iterator().next(), NO_COLUMN, reading(source.all().stream()));
    Sql runs =
        Sql.join(
            " UNION ALL ",
            IntStream.range(0, all.size())
                .mapToObj(
                    run ->
                        Sql.fill(
                            "SELECT * FROM ({}) winnow_run_{}",
                            keysAndWeights(all.get(run), run),
                            run))
                .toList());
    long[] sums = new long[all.size()];
    return execution
        .attempt(
            () -> {
              run(
                  runs,
                  row -> sums[row.getInt(3)] += RandomStreams.mix(keyOf(row)) * row.getLong(2));
              return Arrays.stream(sums).distinct().count() > 1;
            })
        .orElse(false);
  }

  /** Behind a cursor PostgreSQL uses no parallel plan, whose order is just what may differ. */
  private void run(Sql query, Execution.RowVisitor visitor) throws SQLException {
    if (scan.size() <= MOST_FETCHED_WHOLE
        && execution.dialect().has(Dialect.Trait.STREAMS_BY_CURSOR)) {
      execution.fetchWhole(query, visitor);
    } else {
      execution.stream(query, visitor);
    }
  }

  /** The user may not be allowed to read them all. */
  private Sql reading(Stream<SourceColumns.Column> columns) {
    Sql nulls =
        Sql.join(
            " + ",
            columns
                .limit(MOST_COLUMNS)
                .map(column -> Sql.fill("CASE WHEN {} IS NULL THEN 1 ELSE 0 END", column.sql()))
                .toList());
    // Such a scan has the block's own select list, and so reads what the statement will.
    return !nulls.isEmpty()
            && !used.isOutput()
            && execution
                .attempt(
                    () ->
                        execution.query(used.probe(Map.of("winnow_read", nulls)), ResultSet::next))
                .isPresent()
        ? nulls
        : NO_COLUMN;
  }

  /** The key, its rows, the run's number, and a sum that makes the backend read the columns. */
  private Sql keysAndWeights(Sql reading, int run) {
    Map<String, Sql> columns = new LinkedHashMap<>();
    columns.put("winnow_key", scan.key().sql());
    columns.put("winnow_weight", Sql.of("1"));
    columns.put("winnow_run", Sql.of(Integer.toString(run)));
    columns.put("winnow_read", reading);
    return used.query(
        columns,
        select ->
            execution.dialect().has(Dialect.Trait.GROUPS_IN_BACKEND)
                ? Sql.fill(
                    "SELECT winnow_key, COUNT(*) AS winnow_weight, {} AS winnow_run,"
                        + " SUM(winnow_read) AS winnow_sum FROM ({}) winnow_rows GROUP BY"
                        + " winnow_key",
                    run,
                    select)
                : select);
  }

  private long keyOf(ResultSet row) throws SQLException {
    return Tally.number(scan.key().read(row, 1));
  }

  private static Stream<SourceColumns.Column> columnsInUse(BlockSql block, SourceColumns source) {
    Tokens tokens = block.tokens();
    boolean usesAll =
        block.block().changesRows()
            || block.block().has(Clause.TAIL)
            || block.block().get(Clause.SELECT).isEmpty()
            || block
                .block()
                .get(Clause.SELECT)
                .indexes()
                .anyMatch(
                    i ->
                        tokens.get(i).is("*")
                            && !tokens.get(i - 1).is("(")
                            && !tokens.endsOperand(i - 1));
    Set<String> names =
        block
            .block()
            .span()
            .indexes()
            .mapToObj(i -> tokens.get(i).name())
            .collect(Collectors.toSet());
    return source.all().stream()
        .filter(column -> usesAll || names.contains(column.name().toLowerCase(Locale.ROOT)));
  }
}
