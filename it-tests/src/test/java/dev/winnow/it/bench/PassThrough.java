package dev.winnow.it.bench;

import dev.winnow.Winnow;
import dev.winnow.it.support.Engine;
import dev.winnow.it.support.TestDatabase;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.HashSet;
import java.util.Set;

/**
 * Statements that are none of Winnow's business, on PostgreSQL, with a function declared. Winnow
 * and the bare driver take short turns on one session.
 */
final class PassThrough {
  private static final int ROWS = 1_000_000;
  private static final int PAIRS = 200;
  private static final int POINT_QUERIES = 500;

  private interface Work {
    long on(Connection connection) throws SQLException;
  }

  private PassThrough() {}

  static void run() throws Exception {
    Winnow.register("credit_ok", arguments -> true);
    try (TestDatabase database =
        new TestDatabase(Engine.POSTGRESQL)
            .withNumbers(ROWS)
            .with("ALTER TABLE t ADD PRIMARY KEY (id)", "VACUUM ANALYZE t")) {
      database.connection().setAutoCommit(false);
      Benchmarks.head(
          "Work", "Bare, microseconds", "Winnow, microseconds", "Median ratio", "Its quartiles");
      compare("a point query", database, PassThrough::pointQueries, POINT_QUERIES);
      compare("a million rows", database, PassThrough::allRows, 1);
    }
  }

  private static void compare(String name, TestDatabase database, Work work, int repeats)
      throws Exception {
    Connection[] connections = {database.bare(), database.connection()};
    Set<Long> sums = new HashSet<>();
    Turns turns =
        Turns.take(
            PAIRS / 4,
            PAIRS,
            side -> {
              long start = System.nanoTime();
              long sum = work.on(connections[side]);
              double micros = (System.nanoTime() - start) / 1e3 / repeats;
              if (sums.add(sum) && sums.size() > 1) {
                throw new IllegalStateException("The two drivers read other rows");
              }
              return micros;
            });
    Benchmarks.print(
        name, turns.median(0), turns.median(1), turns.medianRatio(), turns.quartiles());
  }

  private static long pointQueries(Connection connection) throws SQLException {
    long sum = 0;
    for (int id = 1; id <= POINT_QUERIES; id++) {
      try (PreparedStatement query =
          connection.prepareStatement("SELECT id, grp FROM t WHERE id = ?")) {
        query.setInt(1, id);
        sum += read(query);
      }
    }
    return sum;
  }

  private static long allRows(Connection connection) throws SQLException {
    try (PreparedStatement query = connection.prepareStatement("SELECT id, grp FROM t")) {
      query.setFetchSize(10_000);
      return read(query);
    }
  }

  private static long read(PreparedStatement query) throws SQLException {
    long sum = 0;
    try (ResultSet rows = query.executeQuery()) {
      while (rows.next()) {
        sum += rows.getInt(1) + rows.getInt(2);
      }
    }
    return sum;
  }
}
