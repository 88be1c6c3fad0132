package dev.winnow.jdbc.internal.wrap;

import dev.winnow.calcite.internal.lex.Sql;
import dev.winnow.jdbc.internal.engine.Claim;
import dev.winnow.jdbc.internal.forward.ForwardingCallableStatement;
import dev.winnow.jdbc.internal.forward.ForwardingPreparedStatement;
import dev.winnow.jdbc.internal.forward.Reflection;
import dev.winnow.jdbc.internal.forward.SqlErrors;
import dev.winnow.jdbc.internal.parameter.Parameters;
import java.lang.reflect.Method;
import java.sql.CallableStatement;
import java.sql.ParameterMetaData;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A prepared statement whose SQL is not known until it runs. A plain statement of the backend's
 * holds its settings, and its parameters are recorded for the queries that will need them.
 */
class RewrittenStatement extends WrappedStatement implements ForwardingPreparedStatement {
  private final Claim claim;
  private final WithSql<PreparedStatement> prepare;
  private final int parameterCount;
  private final Parameters parameters = new Parameters();
  private final List<Parameters> batch = new ArrayList<>();
  final CallableStatement recorder = Reflection.proxy(CallableStatement.class, this::record);

  /** The statement with no matches, which has the same columns. */
  private @Nullable PreparedStatement probe;

  RewrittenStatement(
      WrappedConnection connection,
      Claim claim,
      WithSql<PreparedStatement> prepare,
      Statement settings) {
    super(connection, settings);
    this.claim = claim;
    this.prepare = prepare;
    parameterCount = claim.parameterCount();
  }

  @Override
  public final PreparedStatement prepared() {
    return recorder;
  }

  @Override
  public final ResultSet executeQuery() throws SQLException {
    return wrap(answer(claim, parameters, Expectation.ROWS, null, prepare));
  }

  @Override
  public final boolean execute() throws SQLException {
    return answer(claim, parameters, Expectation.EITHER, null, prepare);
  }

  @Override
  public final int executeUpdate() throws SQLException {
    return answer(claim, parameters, Expectation.COUNT, null, prepare);
  }

  @Override
  public final long executeLargeUpdate() throws SQLException {
    return answer(claim, parameters, Expectation.LARGE_COUNT, null, prepare);
  }

  @Override
  public final void clearParameters() {
    parameters.clear();
  }

  @Override
  public final void addBatch() throws SQLException {
    parameters.requireAll(parameterCount);
    batch.add(parameters.copy());
  }

  @Override
  public final void clearBatch() {
    batch.clear();
  }

  @Override
  final List<SqlErrors.Work<Integer>> takeBatch() {
    List<SqlErrors.Work<Integer>> steps =
        batch.stream()
            .<SqlErrors.Work<Integer>>map(
                values -> () -> answer(claim, values, Expectation.COUNT, null, prepare))
            .toList();
    batch.clear();
    return steps;
  }

  /** Null for Winnow's own commands, which JDBC allows where the columns are not known yet. */
  @Override
  public final @Nullable ResultSetMetaData getMetaData() throws SQLException {
    Sql sql = connection.engine().describe(claim);
    return sql.isEmpty() ? null : probe(sql).getMetaData();
  }

  @Override
  public final ParameterMetaData getParameterMetaData() throws SQLException {
    Sql sql = connection.engine().describe(claim);
    List<Sql.Part> described = sql.bindings();
    return ParameterDescriptions.of(
        parameterCount, described, described.isEmpty() ? null : probe(sql).getParameterMetaData());
  }

  @Override
  public final void close() throws SQLException {
    try {
      if (probe != null) {
        probe.close();
      }
    } finally {
      super.close();
    }
  }

  private PreparedStatement probe(Sql sql) throws SQLException {
    if (probe == null) {
      probe = prepare.apply(sql.preparedText());
    }
    return probe;
  }

  private @Nullable Object record(Object proxy, Method method, @Nullable Object[] arguments)
      throws SQLException {
    if (method.getDeclaringClass() != PreparedStatement.class
        || !(arguments[0] instanceof Integer index)) {
      throw new SQLFeatureNotSupportedException(
          "A statement with an expensive function has neither named nor OUT parameters. Set"
              + " parameters by position.",
          "0A000");
    }
    if (index < 1 || index > parameterCount) {
      throw new SQLException(
          "There is no parameter " + index + "; the statement has " + parameterCount + ".",
          "07009");
    }
    parameters.record(method, arguments);
    return null;
  }

  /** For tools that send every query through {@code prepareCall}. */
  static final class Callable extends RewrittenStatement implements ForwardingCallableStatement {
    Callable(
        WrappedConnection connection,
        Claim claim,
        WithSql<PreparedStatement> prepare,
        Statement settings) {
      super(connection, claim, prepare, settings);
    }

    @Override
    public CallableStatement callable() {
      return recorder;
    }
  }
}
