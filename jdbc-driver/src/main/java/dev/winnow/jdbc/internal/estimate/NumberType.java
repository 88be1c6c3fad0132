package dev.winnow.jdbc.internal.estimate;

import static dev.winnow.internal.WinnowException.Kind.UNSUPPORTED;

import dev.winnow.calcite.internal.lex.Sql;
import dev.winnow.calcite.internal.summary.AggregateCall;
import dev.winnow.internal.WinnowException;
import dev.winnow.jdbc.internal.dialect.Dialect;
import dev.winnow.jdbc.internal.dialect.ValueKind;
import dev.winnow.jdbc.internal.scan.BlockSql;
import dev.winnow.jdbc.internal.session.Execution;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * The SQL type of a count, a sum or an average.
 *
 * @param step its values are multiples of this; 0 if they need not be
 * @param cast makes a value of it from digits
 */
record NumberType(double step, UnaryOperator<Sql> cast) {
  static NumberType of(
      Execution execution, AggregateCall call, BlockSql rows, List<ScenarioRows.Copy> copies)
      throws SQLException {
    Dialect dialect = execution.dialect();
    NumberType declared =
        execution.query(
            rows.probe(List.of(rows.splice().sql(call.span()))),
            result -> {
              ResultSetMetaData columns = result.getMetaData();
              ValueKind kind = dialect.kindOf(columns, 1);
              if (!kind.isNumeric()) {
                throw new WinnowException(
                    UNSUPPORTED,
                    "%s gives a value of the type %s, and only plain numbers are estimated. Cast its argument to one."
                        .formatted(rows.tokens().text(call.span()), columns.getColumnTypeName(1)));
              }
              return new NumberType(
                  kind == ValueKind.DYNAMIC ? Double.NaN : stepOf(kind, columns),
                  dialect.castingTo(columns, 1));
            });
    if (Double.isNaN(declared.step())) {
      boolean isWhole =
          call.kind() == AggregateCall.Kind.COUNT
              || (call.kind() == AggregateCall.Kind.SUM
                  && addsUpToWhole(execution, call, rows, copies));
      return new NumberType(
          isWhole ? 1 : 0,
          digits -> Sql.fill("CAST({} AS {})", digits, isWhole ? "INTEGER" : "REAL"));
    }
    return declared.step() == 0 && call.kind() == AggregateCall.Kind.SUM
        ? new NumberType(
            execution.query(
                rows.probe(List.of(rows.splice().sql(call.argument()))),
                result -> stepOf(dialect.kindOf(result.getMetaData(), 1), result.getMetaData())),
            declared.cast())
        : declared;
  }

  /** PostgreSQL gives a sum no precision, so there its argument's is taken. */
  private static double stepOf(ValueKind kind, ResultSetMetaData columns) throws SQLException {
    if (kind == ValueKind.INTEGER || kind == ValueKind.WIDE_INTEGER) {
      return 1;
    }
    boolean hasScale =
        kind == ValueKind.DECIMAL
            && columns.getPrecision(1) > 0
            && !columns.getColumnTypeName(1).equalsIgnoreCase("DECFLOAT");
    return hasScale ? Math.pow(10, -columns.getScale(1)) : 0;
  }

  /** SQLite's sum is whole if all its amounts are. */
  private static boolean addsUpToWhole(
      Execution execution, AggregateCall call, BlockSql rows, List<ScenarioRows.Copy> copies)
      throws SQLException {
    Sql isFraction =
        Sql.join(
            " OR ",
            copies.stream()
                .map(
                    copy ->
                        Sql.fill(
                            "typeof({}) NOT IN ('integer', 'null')",
                            copy.text().sql(call.argument())))
                .distinct()
                .toList());
    return !execution.query(
        rows.statement(rows.select(List.of(Sql.of("1")), Sql.fill("({})", isFraction))),
        ResultSet::next);
  }
}
