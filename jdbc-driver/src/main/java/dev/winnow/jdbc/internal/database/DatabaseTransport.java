package dev.winnow.jdbc.internal.database;

import dev.winnow.FunctionOptions;
import dev.winnow.internal.calls.Answer;
import dev.winnow.internal.calls.CallFailure;
import dev.winnow.internal.calls.Transport;
import dev.winnow.internal.calls.Usage;
import dev.winnow.jdbc.internal.dialect.Dialect;
import dev.winnow.jdbc.internal.dialect.JavaValues;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLTimeoutException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** {@code kind: database}: a function of the backend's own, called several times in each query. */
public final class DatabaseTransport implements Transport {
  private final String sqlName;
  private final FunctionOptions options;
  private final int batchSize;
  private final Supplier<ConnectionPool> pool;

  public DatabaseTransport(
      String sqlName, FunctionOptions options, int batchSize, Supplier<ConnectionPool> pool) {
    this.sqlName = sqlName;
    this.options = options;
    this.batchSize = batchSize;
    this.pool = pool;
  }

  @Override
  public int batchSize() {
    return batchSize;
  }

  @Override
  public boolean livesInBackend() {
    return true;
  }

  @Override
  public Reply send(List<List<@Nullable Object>> tuples) throws CallFailure {
    String calls =
        tuples.stream()
            .map(
                tuple ->
                    sqlName + "(" + String.join(", ", Collections.nCopies(tuple.size(), "?")) + ")")
            .collect(Collectors.joining(", "));
    try (Connection connection = pool.get().connection();
        PreparedStatement query = connection.prepareStatement("SELECT " + calls)) {
      query.setQueryTimeout((int) ((options.timeout().toMillis() + 999) / 1000));
      Dialect dialect = Dialect.of(connection.getMetaData());
      int index = 1;
      for (List<@Nullable Object> tuple : tuples) {
        for (Object argument : tuple) {
          dialect.bindArgument(query, index++, argument);
        }
      }
      ResultSet row = query.executeQuery();
      row.next();
      List<Answer> answers = new ArrayList<>();
      for (int column = 1; column <= tuples.size(); column++) {
        answers.add(Answer.of(JavaValues.of(row.getObject(column)), options.returns()));
      }
      return new Reply(answers, Usage.NONE);
    } catch (SQLException e) {
      String reason = "the database said: " + e.getMessage();
      boolean passes =
          e instanceof SQLTimeoutException
              || String.valueOf(e.getSQLState()).matches("08...|40...|53...|57...");
      throw (passes ? CallFailure.passing(reason) : CallFailure.permanent(reason)).causedBy(e);
    }
  }
}
