package dev.winnow.jdbc.internal.database;

import dev.winnow.FunctionOptions;
import dev.winnow.OnBadRow;
import dev.winnow.internal.calls.Answer;
import dev.winnow.internal.calls.CallFailure;
import dev.winnow.internal.calls.CallResult;
import dev.winnow.internal.calls.Redaction;
import dev.winnow.internal.calls.Transport;
import dev.winnow.internal.calls.Usage;
import dev.winnow.jdbc.internal.dialect.Dialect;
import dev.winnow.jdbc.internal.dialect.JavaValues;
import dev.winnow.jdbc.internal.engine.Reply;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLDataException;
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
  private final Supplier<Lender> lender;

  public DatabaseTransport(
      String sqlName, FunctionOptions options, int batchSize, Supplier<Lender> lender) {
    this.sqlName = sqlName;
    this.options = options;
    this.batchSize = batchSize;
    this.lender = lender;
  }

  @Override
  public int batchSize() {
    return batchSize;
  }

  /** Left to itself, the backend would apply no choices, no range and no skipping. */
  @Override
  public boolean livesInBackend() {
    return options.choices().isEmpty()
        && options.range().isEmpty()
        && options.onBadRow() == OnBadRow.FAIL;
  }

  @Override
  public Reply send(List<List<@Nullable Object>> tuples) throws CallFailure {
    try {
      return lender.get().lend(connection -> ask(connection, tuples));
    } catch (SQLException e) {
      throw failure(e, tuples);
    }
  }

  private Reply ask(Connection connection, List<List<@Nullable Object>> tuples)
      throws SQLException {
    String calls =
        tuples.stream()
            .map(
                tuple ->
                    sqlName + "(" + String.join(", ", Collections.nCopies(tuple.size(), "?")) + ")")
            .collect(Collectors.joining(", "));
    try (PreparedStatement query = connection.prepareStatement("SELECT " + calls)) {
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
      List<CallResult> answers = new ArrayList<>();
      for (int column = 1; column <= tuples.size(); column++) {
        answers.add(Answer.of(JavaValues.of(row.getObject(column)), options.returns()));
      }
      return new Reply(answers, Usage.NONE);
    }
  }

  private static CallFailure failure(SQLException e, List<List<@Nullable Object>> tuples) {
    String state = String.valueOf(e.getSQLState());
    String message = String.valueOf(e.getMessage());
    String said =
        new Redaction(List.of(), tuples).clean(message.replaceFirst("(?s); SQL statement:.*", ""));
    // DuckDB gives no SQLState.
    if (state.startsWith("22")
        || e instanceof SQLDataException
        || message.matches("(?s)(Conversion|Out of Range) Error.*")) {
      String code = e.getSQLState() == null ? "" : " (SQLState " + state + ")";
      return CallFailure.permanent("the database said" + code + ": " + said).ofRow();
    }
    String reason = "the database said: " + said;
    boolean passes = e instanceof SQLTimeoutException || state.matches("08...|40...|53...|57...");
    return (passes ? CallFailure.passing(reason) : CallFailure.permanent(reason)).causedBy(e);
  }
}
