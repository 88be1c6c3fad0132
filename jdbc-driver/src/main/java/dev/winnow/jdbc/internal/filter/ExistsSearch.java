package dev.winnow.jdbc.internal.filter;

import dev.winnow.calcite.internal.lex.Splice;
import dev.winnow.calcite.internal.lex.Sql;
import dev.winnow.calcite.internal.request.ExpensiveBlock;
import dev.winnow.internal.condition.WitnessSearch;
import dev.winnow.internal.decide.Oracle;
import dev.winnow.jdbc.internal.dialect.Dialect;
import dev.winnow.jdbc.internal.dialect.Expression;
import dev.winnow.jdbc.internal.scan.BlockSql;
import dev.winnow.jdbc.internal.scan.FullScan;
import dev.winnow.jdbc.internal.session.Execution;
import dev.winnow.jdbc.internal.session.Setting;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** Answers a correlated EXISTS by finding one match for each row round it. */
final class ExistsSearch implements Search {
  private final List<int[]> sets;
  private final FullScan inputs;
  private final ExpensiveBlock block;
  private final Dialect dialect;

  private ExistsSearch(List<int[]> sets, FullScan inputs, ExpensiveBlock block, Dialect dialect) {
    this.sets = sets;
    this.inputs = inputs;
    this.block = block;
    this.dialect = dialect;
  }

  /** Empty if the pairs of outer row and input are too many to hold, or cannot be told apart. */
  static Optional<Search> of(Execution execution, PlannedFilter plan, FullScan inputs, long room) {
    Dialect dialect = execution.dialect();
    if (inputs.candidates().rows() > execution.settings().limit(Setting.MAX_INPUTS)
        || inputs.charactersOfKeys(inputs.size()) > room
        || dialect.fingerprint(List.of(), 0).isEmpty()) {
      return Optional.empty();
    }
    return execution.attempt(
        () -> {
          BlockSql rows = plan.rows();
          List<Expression> outer =
              plan.scanPlan().source().typesOf(rows.outerValues()).stream()
                  .map(dialect::transport)
                  .toList();
          Sql outerKey =
              outer.isEmpty() ? Sql.of("0") : dialect.fingerprint(outer, 0).orElseThrow().sql();
          Map<Object, Integer> inputOfKey = inputs.inputsByKey();
          Map<String, Set<Integer>> byOuterRow = new TreeMap<>();
          execution.stream(
              rows.statement(
                  rows.select(
                      List.of(
                          Sql.fill("{} AS winnow_row", outerKey),
                          Sql.fill("{} AS winnow_key", inputs.key().sql())))),
              row -> {
                Integer input = inputOfKey.get(inputs.key().read(row, 2));
                if (input != null) {
                  byOuterRow
                      .computeIfAbsent(row.getString(1), unused -> new TreeSet<>())
                      .add(input);
                }
              });
          return new ExistsSearch(
              byOuterRow.values().stream()
                  .map(set -> set.stream().mapToInt(input -> input).toArray())
                  .toList(),
              inputs,
              plan.block(),
              dialect);
        });
  }

  @Override
  public long rowsWanted() {
    return sets.stream().mapToInt(set -> set[0]).distinct().count();
  }

  @Override
  public int[] find(Oracle oracle, long seed) {
    return WitnessSearch.find(sets, oracle);
  }

  @Override
  public boolean mayDoWith(long rows) {
    return false;
  }

  @Override
  public void write(Splice statement, int[] matches) {
    block.replaceCondition(
        statement, Membership.correlated(dialect, inputs.key(), inputs.keysOf(matches)));
  }
}
