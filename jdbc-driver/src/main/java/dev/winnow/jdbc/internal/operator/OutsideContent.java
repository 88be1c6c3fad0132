package dev.winnow.jdbc.internal.operator;

import dev.winnow.calcite.internal.block.Term;
import dev.winnow.calcite.internal.lex.Sql;
import dev.winnow.calcite.internal.source.OutsideValues;
import dev.winnow.internal.calls.Digest;
import dev.winnow.jdbc.internal.dialect.JavaValues;
import dev.winnow.jdbc.internal.scan.BlockSql;
import dev.winnow.jdbc.internal.session.Execution;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What the predicates that the backend judges read besides answers and inputs, such as a subquery.
 *
 * @param hashes one for each such value; null where it cannot be had
 * @param isComplete false if some value cannot be had, as when a function takes the answer
 */
public record OutsideContent(List<@Nullable Object> hashes, boolean isComplete) {
  public static OutsideContent of(Execution execution, BlockSql rows, List<Term.Test> tests) {
    Optional<List<Sql>> queries = queries(rows, tests);
    List<@Nullable Object> hashes = new ArrayList<>();
    queries
        .orElse(List.of())
        .forEach(
            query ->
                hashes.add(
                    execution
                        .attempt(() -> hashOf(execution, rows.withCommonTables(query)))
                        .orElse(null)));
    return new OutsideContent(hashes, queries.isPresent() && !hashes.contains(null));
  }

  /** Whether the predicates are known to read nothing else. */
  public static boolean isNone(BlockSql rows, List<Term.Test> tests) {
    return queries(rows, tests).filter(List::isEmpty).isPresent();
  }

  /** A hash of a result that ignores the order of its rows. */
  public static long hashOf(Execution execution, Sql query) throws SQLException {
    long[] sum = {0};
    execution.stream(
        query,
        row -> {
          List<@Nullable Object> cells = new ArrayList<>();
          for (int column = 1; column <= row.getMetaData().getColumnCount(); column++) {
            cells.add(JavaValues.of(row.getObject(column)));
          }
          sum[0] += Digest.ofValues(cells).high();
        });
    return sum[0];
  }

  private static Optional<List<Sql>> queries(BlockSql rows, List<Term.Test> tests) {
    List<Sql> all = new ArrayList<>();
    for (Term.Test test : tests) {
      Optional<List<Sql>> queries = OutsideValues.queries(rows.tokens(), test, rows.splice());
      if (queries.isEmpty()) {
        return queries;
      }
      all.addAll(queries.get());
    }
    return Optional.of(all);
  }
}
