package dev.winnow.jdbc.internal.wrap;

import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.function.Function;

/**
 * What one of the execute methods returns, from a prepared statement or from rows of Winnow's own.
 */
record Expectation<T>(Runner<T> ofPrepared, Function<ResultSet, T> ofRows) {
  static final Expectation<ResultSet> ROWS =
      new Expectation<>(PreparedStatement::executeQuery, rows -> rows);
  static final Expectation<Boolean> EITHER =
      new Expectation<>(PreparedStatement::execute, rows -> true);
  static final Expectation<Integer> COUNT =
      new Expectation<>(PreparedStatement::executeUpdate, rows -> 0);
  static final Expectation<Long> LARGE_COUNT =
      new Expectation<>(PreparedStatement::executeLargeUpdate, rows -> 0L);

  interface Runner<T> {
    T run(PreparedStatement statement) throws SQLException;
  }
}
